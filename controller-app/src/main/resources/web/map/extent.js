// @ts-check
// How much of a network the map shows: all of it, or a neighbourhood where that would be too slow or too dense to read.

import { naturally } from '../core/format.js';
import { vertexOf } from '../model/network.js';

const MOST_ROUTERS = 1200;
const MOST_LINES = 6000;
const NEIGHBOURHOOD = 40;
const MOST_AROUND_ONE = 120;
const MOST_SEEDS = 300;

/** @param {import('../model/network.js').Network} network */
export function isTooLarge({ routers, lines }) {
  return routers.size > MOST_ROUTERS || lines.length > MOST_LINES;
}

/**
 * @param {import('../model/network.js').Network} network
 * @returns {Graph}
 */
export function whole({ linesAt, lines }) {
  return { vertices: [...linesAt.keys()], lines };
}

/**
 * The seeds, and the vertices that are fewest hops from them. A single seed gets all its neighbours.
 * @param {import('../model/network.js').Network} network
 * @param {string[]} seeds
 * @returns {Graph}
 */
export function neighbourhood({ linesAt }, seeds) {
  const chosen = new Set([...new Set(seeds)].slice(0, MOST_SEEDS));
  const most = chosen.size === 1
    ? Math.min(Math.max(NEIGHBOURHOOD, 1 + (linesAt.get(seeds[0])?.length ?? 0)), MOST_AROUND_ONE)
    : NEIGHBOURHOOD;
  for (const vertex of chosen) {
    const neighbours = (linesAt.get(vertex) ?? []).map(({ a, b }) => a === vertex ? b : a).sort(naturally);
    neighbours.forEach(neighbour => chosen.size < most && chosen.add(neighbour));
  }
  const lines = [...chosen].flatMap(vertex => (linesAt.get(vertex) ?? []).filter(({ a, b }) => a === vertex && chosen.has(b)));
  return { vertices: [...chosen], lines };
}

/**
 * @param {import('../model/network.js').Network} network
 * @param {Overlay} overlay
 * @returns {string[]} The vertices that it draws on.
 */
export function touchedBy(network, { strokes = [], routers = [], links = [] }) {
  const ids = [...strokes.flatMap(stroke => stroke.link ?? []), ...links.map(([id]) => id)];
  const names = [...routers.map(([name]) => name), ...strokes.flatMap(stroke => stroke.to ?? [])];
  const ends = ids.flatMap(id => network.course(id)).flatMap(({ line }) => [line.a, line.b]);
  return [...new Set([...names.map(vertexOf), ...ends])].filter(vertex => network.linesAt.has(vertex));
}
