// @ts-check
// How far apart the layout wants each pair of vertices.

import { routerAt } from '../model/network.js';

/** A small network reads best with even lines. A large one is a tangle unless its delays give it its geography. */
const MOST_EVEN_VERTICES = 150;
const SPOKE = 0.65;

/**
 * @param {Graph} graph
 * @returns {Float32Array[]} In the order of the vertices.
 */
export function distances({ vertices, lines }) {
  const index = new Map(vertices.map((vertex, i) => [vertex, i]));
  const delays = lines.flatMap(line => line.links[0].delayUs || []).sort((one, other) => one - other);
  const usual = vertices.length > MOST_EVEN_VERTICES ? delays[delays.length >> 1] : undefined;
  /** @type {{to: number, length: number}[][]} */
  const arcs = vertices.map(() => []);
  for (const { a, b, links: [{ delayUs }] } of lines) {
    const [from, to] = [index.get(a) ?? 0, index.get(b) ?? 0];
    // Eighths add up exactly in any order, and a measured delay that wavers seldom changes them.
    const wanted = routerAt(b) === undefined ? SPOKE : usual && delayUs ? Math.min(Math.max(delayUs / usual, 0.75), 30) : 1;
    const length = Math.round(wanted * 8) / 8;
    arcs[from].push({ to, length });
    arcs[to].push({ to: from, length });
  }
  const apart = vertices.map((_, source) => from(source, arcs));
  const widest = apart.reduce((most, row) => row.reduce((far, each) => each < Infinity && each > far ? each : far, most), 1);
  return apart.map(row => row.map(each => Math.min(each, Math.max(widest, 1.5))));
}

/**
 * Dial's algorithm: lengths are eighths, so the queue is an array of buckets.
 * @param {number} source
 * @param {{to: number, length: number}[][]} arcs
 */
function from(source, arcs) {
  const distance = new Float32Array(arcs.length).fill(Infinity);
  distance[source] = 0;
  const buckets = [[source]];
  for (let eighths = 0; eighths < buckets.length; eighths++) {
    for (const vertex of buckets[eighths] ?? []) {
      for (const { to, length } of distance[vertex] * 8 === eighths ? arcs[vertex] : []) {
        if (distance[vertex] + length < distance[to]) {
          distance[to] = distance[vertex] + length;
          (buckets[distance[to] * 8] ??= []).push(to);
        }
      }
    }
  }
  return distance;
}
