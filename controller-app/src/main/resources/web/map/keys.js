// @ts-check
// The map by keyboard.

import { details, go, param } from '../core/route.js';
import { routerAt, vertexOf } from '../model/network.js';

/** @type {Map<string, Point>} */
const ARROWS = new Map([
  ['ArrowLeft', { x: -1, y: 0 }], ['ArrowRight', { x: 1, y: 0 }], ['ArrowUp', { x: 0, y: -1 }], ['ArrowDown', { x: 0, y: 1 }],
]);

/**
 * @param {KeyboardEvent} event
 * @param {import('./map.js').Scene} scene
 * @param {import('./canvas.js').Canvas} canvas
 * @returns {boolean} Whether the key is the map's.
 */
export function press({ key, shiftKey }, { network, graph, places }, canvas) {
  const router = param('router') || network.links.get(param('link'))?.from;
  const direction = ARROWS.get(key);
  if (direction && shiftKey) {
    canvas.panBy({ x: -120 * direction.x, y: -120 * direction.y });
  } else if (direction) {
    const routers = graph.vertices.filter(vertex => routerAt(vertex) !== undefined);
    const next = router ? nearest(routers, places.of(vertexOf(router)), direction, places) : routers[0];
    next && go(details({ router: routerAt(next) }), { replace: Boolean(router) });
  } else if ((key === '[' || key === ']') && router) {
    const links = network.linksFrom(router);
    const index = links.findIndex(link => link.id === param('link'));
    const next = links.at(key === ']' ? (index + 1) % links.length : Math.max(index, 0) - 1);
    next && go(details({ link: next.id }), { replace: index >= 0 });
  } else if (key === '+' || key === '=' || key === '-') {
    canvas.zoomBy(key === '-' ? 1 / 1.4 : 1.4);
  } else if (key === '0') {
    canvas.frame([]);
  } else {
    return false;
  }
  return true;
}

/**
 * A vertex off to the side counts as further than one straight ahead.
 * @param {string[]} vertices
 * @param {Point} from
 * @param {Point} direction
 * @param {import('./places.js').Places} places
 * @returns {string | undefined}
 */
function nearest(vertices, from, direction, places) {
  const costs = vertices.flatMap(vertex => {
    const [dx, dy] = [places.of(vertex).x - from.x, places.of(vertex).y - from.y];
    const ahead = dx * direction.x + dy * direction.y;
    return ahead > 0 ? { vertex, cost: ahead + 2 * Math.abs(dx * direction.y - dy * direction.x) } : [];
  });
  return costs.sort((one, other) => one.cost - other.cost)[0]?.vertex;
}
