// @ts-check
import { call } from '../core/api.js';
import { h } from '../core/dom.js';
import { count, plane } from '../core/format.js';
import { every, pulse, topologyRevision } from '../core/pulse.js';
import { resource } from '../core/resource.js';
import { anchor, details, param } from '../core/route.js';
import { badge, listed, routerLink } from '../parts/blocks.js';
import { pagedTable } from './paging.js';

/** @type {import('./drawer.js').TableView} */
export function coverageTable() {
  /** @type {Loaded<Api.Coverage>} */
  const loaded = resource('coverage', '', [topologyRevision(), pulse.summary?.plrs, every(30)],
    signal => call('protection/coverage', { signal }));
  const withoutProtector = loaded.value?.withoutProtector;
  const worstFirst = [...loaded.value?.egresses ?? []].sort((one, other) => Number(!!other.unprotected) - Number(!!one.unprotected));
  const { tools, content } = pagedTable({ ...loaded, value: loaded.value && worstFirst }, 'No egress has a protector.', {
    Egress: ({ egress, dataplane }) => anchor(details({ egress, plane: dataplane?.toLowerCase() }), h('bdi', egress)),
    Coverage: ({ repaired = [], unprotected = [] }) => badge(
      !repaired.length ? 'bad' : unprotected.length ? 'warn' : 'good',
      `${repaired.length} of ${count(repaired.length + unprotected.length, 'PLR')}`),
    Plane: entry => plane(entry.dataplane),
    Protectors: entry => listed(entry.protectors, routerLink),
    Covers: entry => listed(entry.covers, String, 3),
    'With a repair': entry => listed(entry.repaired, routerLink),
    Without: entry => entry.unprotected?.map(({ plr, reason }) => h('div', routerLink(plr), ' ', h('span.note', reason))),
  }, entry => entry.egress === param('egress'));
  return {
    tools,
    content: [content, withoutProtector && h('p.footnote',
      `${count(withoutProtector.length, 'router has', 'routers have')} no protector: `, listed(withoutProtector, routerLink, 20), '.')],
  };
}
