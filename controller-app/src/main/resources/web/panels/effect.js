// @ts-check
// What a what-if does to one policy.

import { h } from '../core/dom.js';
import { delay, number, segmentsOf, sentence, words } from '../core/format.js';
import { href } from '../core/route.js';
import { badge, callout, listed, routerLink, stack, state } from '../parts/blocks.js';

/** @type {[string, (side: Api.PolicyEffect.State) => Child][]} */
const ROWS = [
  ['Candidate', side => side.candidatePath],
  ['Segments', side => side.paths?.map(path => h('div', stack(segmentsOf(path)))) ?? badge('bad', 'No path')],
  ['Next hops',
    side => side.paths && listed([...new Set(side.paths.flatMap(path => path.nextHops ?? []).map(hop => hop.node))], routerLink)],
  ['IGP', side => worst(side, 'igp', number)],
  ['TE', side => worst(side, 'te', number)],
  ['Delay', side => worst(side, 'delayUs', delay)],
  ['Hops', side => worst(side, 'hops', number)],
];

/**
 * @param {Api.PolicyEffect} effect
 * @param {boolean} open Whether it is the one on the map.
 */
export function effectView({ name, headend, endpoint, outcome, losses, carried, before = {}, after = {}, unbounded }, open) {
  return h('div.effect', { 'aria-current': open },
    h('a', { href: href({ effect: name }) },
      h('strong', h('bdi', name)), ' ',
      h('span.note', h('bdi', headend), ' → ', h('bdi', endpoint)), ' ',
      state(outcome)),
    (losses || carried)
      && h('p', losses?.map(loss => badge('warn', `Loses ${words(loss)}`)), carried && badge('good', 'Carried meanwhile')),
    open && [
      h('table.directions',
        h('thead', h('tr', h('td'), h('th', h('span.swatch.before'), 'Before'), h('th', h('span.swatch.after'), 'After'))),
        h('tbody', ROWS.filter(([, value]) => value(before) || value(after))
          .map(([title, value]) => h('tr', h('th', { scope: 'row' }, title), h('td', value(before)), h('td', value(after)))))),
      after.error && callout('bad', outcome === 'CUT_OFF' ? 'Its own headend or endpoint fails.' : sentence(after.error.message ?? '')),
      unbounded && h('p', 'Without its bounds: ', stack(segmentsOf(unbounded)),
        `IGP ${number(unbounded.metrics?.igp)}, ${delay(unbounded.metrics?.delayUs ?? 0)}`),
    ]);
}

/**
 * @param {Api.PolicyEffect.State} side
 * @param {keyof Api.PathMetrics} metric
 * @param {(value: number) => string} format
 */
function worst({ paths }, metric, format) {
  return paths && format(Math.max(...paths.map(path => path.metrics?.[metric] ?? 0)));
}
