// @ts-check
// The one place that holds Cytoscape: it keeps the elements in step with a list, and moves the camera.

import { byId, h } from '../core/dom.js';
import cytoscape from '../lib/cytoscape.esm.min.mjs';
import { styleSheet } from './style.js';

const CLOSEST_FIT = 1.5;
const MARGIN = 56;
/** Zoomed out further than this, what is marked stops shrinking. */
const READABLE_ZOOM = 0.8;
/** And further than this, a stack is shown only on a link that is long enough for it, in pixels. */
const FARTHEST_STACKS = 0.3;
const ROOM_FOR_STACK = 120;

export class Canvas {
  /** @type {Map<string, string>} What each element was last given. */
  #given = new Map();
  /** @type {string[] | undefined} What the camera keeps in view, until the user moves it. Empty for everything. */
  #framed = [];
  #probe = document.body.appendChild(h('span', { hidden: true }));
  #cy;

  /**
   * @param {object} handlers
   * @param {(thing: {vertex?: string, link?: string}) => void} handlers.tap
   * @param {(vertex: string) => void} handlers.doubleTap
   * @param {(vertex: string, to: Point) => void} handlers.drag
   */
  constructor({ tap, doubleTap, drag }) {
    const cy = this.#cy = cytoscape({
      container: byId('map'), style: styleSheet(this.#probe), layout: { name: 'preset' }, minZoom: 0.02, maxZoom: 3,
      boxSelectionEnabled: false, autounselectify: true,
    });
    cy.on('tap', ({ target }) => tap(target === cy ? {} : target.isNode() ? { vertex: target.id() } : { link: target.data('link') }));
    cy.on('dbltap', 'node', ({ target }) => doubleTap(target.id()));
    cy.on('dragfree', 'node', ({ target }) => drag(target.id(), target.position()));
    cy.on('mouseover mouseout', '*', ({ type }) => byId('map').classList.toggle('pointing', type === 'mouseover'));
    cy.on('dragpan scrollzoom pinchzoom', () => this.#framed = undefined);
    let settling = 0;
    cy.on('zoom', () => {
      clearTimeout(settling);
      settling = setTimeout(() => this.#rescale(), 120);
    });
    new ResizeObserver(() => {
      cy.resize();
      this.#framed && this.frame(this.#framed);
    }).observe(byId('map'));
  }

  restyle() {
    this.#cy.style(styleSheet(this.#probe));
  }

  /**
   * @param {import('./elements.js').MapElement[]} elements
   * @param {import('./places.js').Places} places
   */
  draw(elements, places) {
    const cy = this.#cy;
    const wanted = new Map(elements.map(element => [element.data.id, JSON.stringify(element)]));
    const ends = new Map(elements.map(({ data }) => [data.id, `${data.source}\n${data.target}`]));
    cy.batch(() => {
      cy.elements().filter(old => ends.get(old.id()) !== `${old.data('source')}\n${old.data('target')}`).remove();
      const added = [];
      for (const { data, classes } of elements) {
        const old = cy.getElementById(data.id);
        const position = data.source ? undefined : { ...places.of(data.id) };
        if (old.empty()) {
          added.push({ data, classes, position });
          continue;
        }
        if (this.#given.get(data.id) !== wanted.get(data.id)) {
          old.data({ ...data, scale: 1 }).classes(classes);
        }
        if (position && !old.grabbed() && (old.position('x') !== position.x || old.position('y') !== position.y)) {
          old.position(position);
        }
      }
      cy.add(added);
    });
    this.#given = wanted;
    // While a large map is moved, a picture of it stands in for its elements.
    Object.assign(Reflect.get(cy, 'renderer').call(cy), { textureOnViewport: elements.length > 1000 });
    this.#rescale();
  }

  /**
   * Brings vertices into view. Of a map that is readable as a whole, it shows all.
   * @param {string[]} vertices None stands for all.
   */
  frame(vertices) {
    const cy = this.#cy;
    const all = this.#fitting(cy.nodes().map(node => node.position()));
    const part = vertices.map(vertex => cy.getElementById(vertex)).filter(node => node.nonempty()).map(node => node.position());
    const { zoom, x, y } = part.length && all.zoom < 0.5 ? this.#fitting(part, READABLE_ZOOM) : all;
    cy.viewport({ zoom, pan: { x: cy.width() / 2 - x * zoom, y: cy.height() / 2 - y * zoom } });
    this.#framed = vertices;
    this.#rescale();
  }

  /**
   * Moves the camera only if one of the vertices is out of sight, or too small to read.
   * @param {string[]} vertices
   */
  reveal(vertices) {
    const { x1, x2, y1, y2 } = this.#cy.extent();
    const inSight = (/** @type {Point} */ { x, y } = { x: x1, y: y1 }) => x > x1 && x < x2 && y > y1 && y < y2;
    if (this.#cy.zoom() < 0.3 || !vertices.every(vertex => inSight(this.#cy.getElementById(vertex).position()))) {
      this.frame(vertices);
    }
  }

  /** @param {number} factor */
  zoomBy(factor) {
    const cy = this.#cy;
    this.#framed = undefined;
    cy.zoom({ level: cy.zoom() * factor, renderedPosition: { x: cy.width() / 2, y: cy.height() / 2 } });
  }

  /** @param {Point} pixels */
  panBy(pixels) {
    this.#framed = undefined;
    this.#cy.panBy(pixels);
  }

  /**
   * @param {Point[]} points
   * @param {number} [closest]
   * @returns {Point & {zoom: number}} The middle of the points, and the zoom at which all are in view.
   */
  #fitting(points, closest = CLOSEST_FIT) {
    const [xs, ys] = points.length ? [points.map(point => point.x), points.map(point => point.y)] : [[0], [0]];
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const room = { x: Math.max(this.#cy.width() - 3 * MARGIN, MARGIN), y: Math.max(this.#cy.height() - 2 * MARGIN, MARGIN) };
    const zoom = Math.max(this.#cy.minZoom(), Math.min(closest, room.x / (right - left), room.y / (bottom - top)));
    return { zoom, x: (left + right) / 2, y: (top + bottom) / 2 };
  }

  #rescale() {
    const scale = Math.max(1, READABLE_ZOOM / this.#cy.zoom());
    this.#cy.edges('.stroke').forEach(edge => {
      const [from, to] = [edge.source().renderedPosition(), edge.target().renderedPosition()];
      edge.toggleClass('far', this.#cy.zoom() < FARTHEST_STACKS && Math.hypot(to.x - from.x, to.y - from.y) < ROOM_FOR_STACK);
    });
    this.#cy.elements('.marked').filter(element => element.data('scale') !== scale).data('scale', scale);
  }
}
