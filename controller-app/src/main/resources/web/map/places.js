// @ts-check
// Where each vertex is drawn. A network is laid out once; after that nothing moves unless it is dragged, and a newcomer gets a free
// spot beside its neighbours.

import { recall, remember } from '../core/storage.js';
import { layOut } from './layout.js';

/** The length of a typical line. Names are wider than high. */
const UNIT = { x: 185, y: 150 };
const MOST_REMEMBERED = 20_000;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

export class Places {
  /** @type {Map<string, Point>} */
  #points = new Map();
  /** @type {Set<string>} The pairs of vertices that have been joined, by which the network is known again. */
  #joined = new Set();
  #name;

  /** @param {string} [name] Under which the browser remembers them. */
  constructor(name) {
    this.#name = name;
    try {
      const { points, joined } = /** @type {{points: [string, number, number][], joined: string[]}} */ (name && recall(name));
      this.#points = new Map(points.map(([vertex, x, y]) => [vertex, { x: x | 0, y: y | 0 }]));
      this.#joined = new Set(joined);
    } catch {
      // Nothing is remembered, or nothing that can be read.
    }
  }

  /**
   * Whether most of the graph has been placed here.
   * @param {Graph} graph
   */
  knows({ vertices, lines }) {
    return this.#points.size > 0 && (lines.length
      ? lines.filter(line => this.#joined.has(pair(line))).length >= lines.length / 2
      : vertices.every(vertex => this.#points.has(vertex)));
  }

  /**
   * Gives every vertex a place.
   * @param {Graph} graph
   * @returns {boolean} Whether that took a new layout.
   */
  settle(graph) {
    const afresh = !this.knows(graph);
    if (afresh) {
      this.#points = new Map([...layOut(graph)].map(([vertex, { x, y }]) => [vertex, rounded(x * UNIT.x, y * UNIT.y)]));
      this.#joined.clear();
    } else if (this.#joined.size + this.#points.size > MOST_REMEMBERED) {
      const present = new Set(graph.vertices);
      this.#points = new Map([...this.#points].filter(([vertex]) => present.has(vertex)));
      this.#joined.clear();
    }
    const before = this.#points.size + this.#joined.size;
    graph.vertices.filter(vertex => !this.#points.has(vertex)).sort().forEach(vertex => this.#admit(vertex, graph));
    graph.lines.forEach(line => this.#joined.add(pair(line)));
    if (this.#points.size + this.#joined.size > before) {
      this.#save();
    }
    return afresh;
  }

  /**
   * @param {string} vertex
   * @returns {Point}
   */
  of(vertex) {
    return this.#points.get(vertex) ?? { x: 0, y: 0 };
  }

  /**
   * @param {string} vertex
   * @param {Point} to
   */
  move(vertex, { x, y }) {
    this.#points.set(vertex, rounded(x, y));
    this.#save();
  }

  forget() {
    this.#points.clear();
  }

  /**
   * Searches along a spiral from the middle of its neighbours.
   * @param {string} vertex
   * @param {Graph} graph
   */
  #admit(vertex, { vertices, lines }) {
    const near = lines.flatMap(({ a, b }) => (a === vertex && this.#points.get(b)) || (b === vertex && this.#points.get(a)) || []);
    const taken = vertices.flatMap(other => this.#points.get(other) ?? []);
    const middle = near.reduce((sum, { x, y }) => ({ x: sum.x + x / near.length, y: sum.y + y / near.length }), { x: 0, y: 0 });
    for (let turn = 0; !this.#points.has(vertex); turn++) {
      const radius = Math.sqrt(turn) / 6;
      const spot = rounded(
        middle.x + Math.cos(turn * GOLDEN_ANGLE) * radius * UNIT.x,
        middle.y + Math.sin(turn * GOLDEN_ANGLE) * radius * UNIT.y);
      if (taken.every(({ x, y }) => Math.hypot((x - spot.x) / UNIT.x, (y - spot.y) / UNIT.y) > 0.6)) {
        this.#points.set(vertex, spot);
      }
    }
  }

  #save() {
    if (this.#name) {
      remember(this.#name, { points: [...this.#points].map(([vertex, { x, y }]) => [vertex, x, y]), joined: [...this.#joined] });
    }
  }
}

/** @param {Line} line */
function pair({ a, b }) {
  return a < b ? `${a}\n${b}` : `${b}\n${a}`;
}

/**
 * @param {number} x
 * @param {number} y
 */
function rounded(x, y) {
  return { x: Math.round(x), y: Math.round(y) };
}
