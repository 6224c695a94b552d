// @ts-check
// The buttons and the legend that lie on the map.

import { h } from '../core/dom.js';
import { count, number } from '../core/format.js';
import { anchor, go, param } from '../core/route.js';
import { routerAt } from '../model/network.js';
import { choice } from '../parts/forms.js';
import { LINE_LABELS } from './elements.js';
import { isTooLarge } from './extent.js';

const LEGEND = [
  ['path', 'Path, with the stack on each link'], ['segment', 'Segment, as signalled'], ['before', 'Before'], ['after', 'After'],
  ['repair', 'Egress repair'], ['failed', '✕ Failed'], ['lost', '✕ Lost'], ['drained', '⊘ Drained'], ['added', '+ Added'],
  ['changed', 'Δ Changed'], ['overloaded', 'Overloaded'],
];

/**
 * @param {import('./map.js').Scene} scene
 * @param {import('./canvas.js').Canvas} canvas
 * @param {() => void} arrange
 * @returns {Child}
 */
export function controls({ network, graph, seeds }, canvas, arrange) {
  const routers = graph.vertices.filter(vertex => routerAt(vertex) !== undefined).length;
  return [
    seeds.length > 0 && h('p.extent',
      h('strong', seeds.length === 1 ? `Around ${routerAt(seeds[0])}` : 'Neighbourhood'),
      ` ${number(routers)} of ${count(network.routers.size, 'router')}. `,
      isTooLarge(network) ? 'Search, or double-click a router, to move.' : anchor({ around: '' }, 'Show all')),
    h('div.tools',
      choice('Links', 'labels', [...LINE_LABELS.keys()].map(name => [name, name]), param('labels'), labels => go({ labels })),
      h('button', { onclick: () => canvas.zoomBy(1.4), 'aria-label': 'Zoom in', title: 'Zoom in' }, '+'),
      h('button', { onclick: () => canvas.zoomBy(1 / 1.4), 'aria-label': 'Zoom out', title: 'Zoom out' }, '−'),
      h('button', { onclick: () => canvas.frame([]), title: 'Show the whole map' }, 'Fit'),
      h('button', { onclick: arrange, title: 'Forget dragged positions, and lay the map out anew' }, 'Arrange')),
  ];
}

/**
 * @param {Set<string>} states Those that the map now has.
 * @returns {Child}
 */
export function legend(states) {
  return LEGEND.filter(([state]) => states.has(state)).map(([state, meaning]) => h('li', h(`span.swatch.${state}`), meaning));
}
