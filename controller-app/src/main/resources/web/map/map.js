// @ts-check
// Decides what the map shows and where, and what a click on it means.

import { byId, show } from '../core/dom.js';
import { redraw } from '../core/redraw.js';
import { details, go, param } from '../core/route.js';
import { onThemeChange } from '../core/theme.js';
import { drains } from '../model/data.js';
import { marked } from '../model/journey.js';
import { routerAt, vertexOf } from '../model/network.js';
import { idsOf, toggled } from '../model/scenario.js';
import { Canvas } from './canvas.js';
import { controls, legend } from './controls.js';
import { elementsOf } from './elements.js';
import { isTooLarge, neighbourhood, touchedBy, whole } from './extent.js';
import { press } from './keys.js';
import { Places } from './places.js';

/**
 * @typedef {object} Scene
 * @property {import('../model/network.js').Network} network
 * @property {Graph} graph
 * @property {Places} places
 * @property {string[]} seeds What a neighbourhood is around. None where all is shown.
 */

const remembered = new Places('places');
const canvas = new Canvas({
  tap,
  doubleTap: vertex => scene?.seeds.length && go({ around: routerAt(vertex) }),
  drag: (vertex, to) => scene?.places.move(vertex, to),
});

/** @type {Scene | undefined} */
let scene;
let drawn = { key: '', subject: '', around: '', states: new Set(['']) };

onThemeChange(() => canvas.restyle());
byId('map').addEventListener('keydown', event => {
  if (scene && !event.altKey && !event.ctrlKey && !event.metaKey && press(event, scene, canvas)) {
    event.preventDefault();
  }
});

/**
 * @param {import('../model/network.js').Network} network
 * @param {Overlay} overlay
 */
export function drawMap(network, overlay) {
  const full = withDrains(overlay);
  const lineLabel = param('labels') || 'IGP';
  const key = JSON.stringify([full, lineLabel, param('around')]);
  if (network !== scene?.network || key !== drawn.key) {
    const touched = touchedBy(network, overlay);
    const before = scene;
    scene = sceneOf(network, touched, overlay);
    const afresh = scene.graph !== before?.graph && scene.graph.vertices.length > 0 && scene.places.settle(scene.graph);
    const elements = elementsOf(network, scene.graph, full, lineLabel);
    canvas.draw(elements, scene.places);
    const subject = overlay.subject ?? '';
    if (afresh || scene.places !== before?.places || !before.graph.vertices.length
      || (subject !== drawn.subject && overlay.strokes?.length)) {
      canvas.frame(touched);
    } else if (subject !== drawn.subject && touched.length) {
      canvas.reveal(touched);
    }
    drawn = { key, subject, around: param('around'), states: new Set(elements.flatMap(element => element.classes.split(' '))) };
  }
  show(byId('map-controls'), controls(scene, canvas, arrange));
  show(byId('legend'), legend(drawn.states));
}

/**
 * A neighbourhood stays as it is for as long as it has all that is to be drawn.
 * @param {import('../model/network.js').Network} network
 * @param {string[]} touched
 * @param {Overlay} overlay
 * @returns {Scene}
 */
function sceneOf(network, touched, overlay) {
  const around = [vertexOf(param('around'))].filter(vertex => network.linesAt.has(vertex));
  if (!around.length && !isTooLarge(network)) {
    const graph = scene?.network === network && !scene.seeds.length ? scene.graph : whole(network);
    // A look at a past in which the network was another must not cost the present its places.
    const passing = param('at') && !remembered.knows(graph);
    return { network, graph, seeds: [], places: !passing ? remembered : graph === scene?.graph ? scene.places : new Places() };
  }
  const holds = (/** @type {Graph} */ graph) => touched.every(vertex => graph.vertices.includes(vertex));
  if (scene?.seeds.length && param('around') === drawn.around && scene.seeds.every(seed => network.linesAt.has(seed))) {
    const graph = scene.network === network ? scene.graph : neighbourhood(network, scene.seeds);
    if (holds(graph) || overlay.subject === drawn.subject && touched.length > graph.vertices.length) {
      return { ...scene, network, graph };
    }
  }
  const seeds = around.length && holds(neighbourhood(network, around)) ? around : touched.length ? touched : [busiest(network)];
  return { network, graph: neighbourhood(network, seeds), seeds, places: new Places() };
}

/** @param {import('../model/network.js').Network} network */
function busiest({ linesAt }) {
  return [...linesAt].reduce((best, each) => each[1].length > best[1].length ? each : best)[0];
}

/**
 * @param {Overlay} overlay
 * @returns {Overlay}
 */
function withDrains(overlay) {
  const stored = param('at') ? [] : drains().value ?? [];
  return {
    ...overlay,
    routers: [...marked(stored.flatMap(drain => drain.nodes ?? []), 'drained'), ...overlay.routers ?? []],
    links: [...marked(stored.flatMap(drain => drain.status.links ?? []), 'drained'), ...overlay.links ?? []],
  };
}

/** Forgets what was dragged and what has grown, for the picture that anyone would get of the network as it is. */
function arrange() {
  if (scene) {
    scene.places.forget();
    scene = { ...scene, graph: { ...scene.graph } };
    scene.places.settle(scene.graph);
    drawn.key = '';
    redraw();
    requestAnimationFrame(() => canvas.frame([]));
  }
}

/** @param {{vertex?: string, link?: string}} thing */
function tap({ vertex, link }) {
  byId('map').focus({ preventScroll: true });
  const router = vertex && routerAt(vertex);
  const line = link ? scene?.network.lineOf.get(link) : vertex && !router ? scene?.network.linesAt.get(vertex)?.[0] : undefined;
  const verb = param('click') === 'drain' ? 'drain' : 'fail';
  if (param('panel') === 'what-if') {
    router && go(toggled(`${verb}-router`, [router]));
    link && line && go(toggled(`${verb}-link`, idsOf(line), line.links.map(each => each.id)));
  } else if (param('panel') === 'path') {
    router && go(param('from') && !param('to') ? { to: router } : { from: router, to: '' });
  } else if (router || line || !param('panel')) {
    go(details({ router, link: line?.links[0].id }));
  }
}
