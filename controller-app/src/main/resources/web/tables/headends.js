// @ts-check
import { call } from '../core/api.js';
import { h } from '../core/dom.js';
import { naturally, number } from '../core/format.js';
import { every, planRevision, pulse } from '../core/pulse.js';
import { resource } from '../core/resource.js';
import { anchor, tableOf } from '../core/route.js';
import { ago, badge, routerLink } from '../parts/blocks.js';
import { pagedTable } from './paging.js';

/** @type {Record<string, string>} */
const PROTOCOLS = { AGENT: 'Agent', GRIBI: 'gRIBI', PCEP: 'PCEP' };

/** @type {import('./drawer.js').TableView} */
export function headendsTable() {
  const loaded = resource('headends', '', [planRevision(), pulse.summary?.headends, every(30)], async signal => {
    /** @type {Api.ListHeadendsResponse} */
    const { headends = [] } = await call('headends', { signal });
    return headends.sort((one, other) => trouble(other) - trouble(one) || naturally(one.node, other.node));
  });
  return pagedTable(loaded, 'No router is connected, and none has anything to install.', {
    Router: headend => routerLink(headend.node),
    Connection: headend => headend.connected ? badge('good', 'Connected') : badge('bad', 'Not connected'),
    Protocol: headend => PROTOCOLS[headend.protocol ?? 'AGENT'],
    Since: headend => ago(headend.since),
    '#Installed': headend => number(headend.installed),
    '#Pending': headend => number(headend.pending),
    '#Refused': headend => headend.refused ? badge('bad', number(headend.refused)) : '0',
    Policies: headend => anchor(tableOf('policies', { headend: headend.node }), 'List'),
    Problem: headend => h('span.note', headend.problem),
  });
}

/** @param {Api.HeadendStatus} headend */
function trouble({ connected, refused }) {
  return 2 * Number(!connected) + Number(!!refused);
}
