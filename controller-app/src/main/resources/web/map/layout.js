// @ts-check
// Places a graph so that distances on the page follow distances along its lines: pivot MDS (Brandes and Pich) for a start, then
// stress majorisation. Nothing is random, and vertices are taken in the order of their names, so the result depends on the graph alone.

import { naturally } from '../core/format.js';
import { distances } from './distances.js';

const PIVOTS = 40;
const PAIRS_TO_VISIT = 4e7;
const CLEARANCE = 0.6;
const SHAPE = 1.8;
const MOST_STRETCH = 1.6;

/** @typedef {{x: Float64Array, y: Float64Array}} Coordinates */

/**
 * @param {Graph} graph
 * @returns {Map<string, Point>} A typical line is about 1 long.
 */
export function layOut({ vertices, lines }) {
  const ordered = [...vertices].sort().sort(naturally);
  const apart = distances({ vertices: ordered, lines });
  const at = project(apart);
  relax(at, apart);
  separate(at);
  orient(at);
  widen(at);
  return new Map(ordered.map((vertex, i) => [vertex, { x: at.x[i], y: at.y[i] }]));
}

/**
 * The two main axes of the distances to a few pivots.
 * @param {Float32Array[]} apart
 * @returns {Coordinates}
 */
function project(apart) {
  const stride = Math.ceil(apart.length / PIVOTS);
  const rows = apart.filter((_, i) => i % stride === 0).map(row => centred(Float64Array.from(row, distance => distance * distance)));
  apart.forEach((_, i) => {
    const mean = rows.reduce((sum, row) => sum + row[i], 0) / rows.length;
    rows.forEach(row => row[i] -= mean);
  });
  /** @type {Float64Array[]} */
  const axes = [];
  for (const step of [7, 11]) {
    let axis = Float64Array.from(apart, (_, i) => (i * step) % 17 - 8);
    for (let round = 0; round < 60; round++) {
      const next = new Float64Array(apart.length);
      rows.forEach(row => addTo(next, row, dot(row, axis)));
      axes.forEach(earlier => addTo(next, earlier, -dot(next, earlier)));
      const length = Math.sqrt(dot(next, next)) || 1;
      axis = next.map(value => value / length);
    }
    axes.push(axis);
  }
  // Twins have the same distances to all pivots, and must not start on one spot.
  const [x, y] = axes.map((axis, k) => axis.map((value, i) => value * apart.length ** 0.5 + (i * (5 + k * 8)) % 23 / 500));
  return { x, y };
}

/**
 * Moves each vertex in turn to where its distances fit best. Near pairs count most.
 * @param {Coordinates} at
 * @param {Float32Array[]} apart
 */
function relax({ x, y }, apart) {
  const size = apart.length;
  for (let round = Math.min(400, PAIRS_TO_VISIT / size / size); round > 0 && size > 1; round--) {
    for (let i = 0; i < size; i++) {
      const row = apart[i];
      let sumX = 0, sumY = 0, weights = 0;
      for (let j = 0; j < size; j++) {
        if (j !== i) {
          const dx = x[i] - x[j], dy = y[i] - y[j];
          const weight = 1 / (row[j] * row[j]);
          const stretch = row[j] / (Math.sqrt(dx * dx + dy * dy) || 1);
          sumX += weight * (x[j] + dx * stretch);
          sumY += weight * (y[j] + dy * stretch);
          weights += weight;
        }
      }
      x[i] = sumX / weights;
      y[i] = sumY / weights;
    }
  }
}

/**
 * Pushes apart the vertices whose names would overlap.
 * @param {Coordinates} at
 */
function separate({ x, y }) {
  for (let round = 0, crowded = true; crowded && round < 20; round++) {
    crowded = false;
    for (let i = 0; i < x.length; i++) {
      for (let j = 0; j < i; j++) {
        const dx = x[i] - x[j], dy = y[i] - y[j];
        if (dx * dx + dy * dy < CLEARANCE * CLEARANCE * 0.95) {
          const push = (CLEARANCE / (Math.sqrt(dx * dx + dy * dy) || 1) - 1) / 2;
          [x[i], y[i], x[j], y[j]] = [x[i] + dx * push, y[i] + dy * push, x[j] - dx * push, y[j] - dy * push];
          crowded = true;
        }
      }
    }
  }
}

/**
 * Lays the long side across the screen, with the first names towards the top left.
 * @param {Coordinates} at
 */
function orient(at) {
  const [x, y] = [centred(at.x), centred(at.y)];
  const angle = Math.atan2(2 * dot(x, y), dot(x, x) - dot(y, y)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const earliness = x.map((_, i) => 1 / (i + 2));
  [at.x, at.y] = [x.map((_, i) => x[i] * cos + y[i] * sin), x.map((_, i) => y[i] * cos - x[i] * sin)]
    .map(axis => dot(axis, earliness) > 0 ? axis.map(value => -value) : axis);
}

/**
 * Stretches the picture, within reason, towards the shape of a screen.
 * @param {Coordinates} at
 */
function widen(at) {
  const shape = Math.sqrt(dot(at.x, at.x) / dot(at.y, at.y)) / SHAPE || 1;
  at.x = at.x.map(value => value * Math.min(Math.max(1 / shape, 1), MOST_STRETCH));
  at.y = at.y.map(value => value * Math.min(Math.max(shape, 1), MOST_STRETCH));
}

/** @param {Float64Array} values */
function centred(values) {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.map(value => value - mean);
}

/**
 * @param {Float64Array} one
 * @param {Float64Array} other
 */
function dot(one, other) {
  let sum = 0;
  for (let i = 0; i < one.length; i++) {
    sum += one[i] * other[i];
  }
  return sum;
}

/**
 * @param {Float64Array} sum
 * @param {Float64Array} values
 * @param {number} factor
 */
function addTo(sum, values, factor) {
  for (let i = 0; i < sum.length; i++) {
    sum[i] += values[i] * factor;
  }
}
