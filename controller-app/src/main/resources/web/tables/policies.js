// @ts-check
// The controller filters and pages the policies, so the table costs the same however many there are.

import { call } from '../core/api.js';
import { h } from '../core/dom.js';
import { delay, plane, segmentsOf, sentence, words } from '../core/format.js';
import { planRevision } from '../core/pulse.js';
import { resource } from '../core/resource.js';
import { anchor, go, param } from '../core/route.js';
import { ago, badge, policyLink, routerLink, stack, state, table, whenLoaded } from '../parts/blocks.js';
import { PAGE_SIZE, filterField, pager } from './paging.js';

const STATES = ['INSTALLED', 'PENDING', 'REFUSED', 'NO_PATH', 'FAILED'];

/** @type {Map<string, string>} A page's token leads only forwards, so the way back is remembered. */
const pageBefore = new Map();

/** @type {import('./drawer.js').TableView} */
export function policiesTable() {
  const filters = { namePrefix: param('filter').trim(), headend: param('headend').trim(), state: param('state') };
  const page = param('page');
  const query = { ...filters, pageToken: page, pageSize: PAGE_SIZE };
  /** @type {Loaded<Api.ListPoliciesResponse>} */
  const loaded = resource('policies', query, planRevision(), signal => call('policies', { query, signal }));
  const next = loaded.value?.nextPageToken;
  next && pageBefore.set(next, page);
  const onchange = (/** @type {{target: HTMLSelectElement}} */ { target }) => go({ state: target.value, page: '' });
  return {
    tools: [
      filterField('filter', 'Name prefix'),
      filterField('headend', 'Headend', { list: 'routers' }),
      h('select', { 'aria-label': 'State', onchange }, ['', ...STATES].map(value =>
        h('option', { value, selected: value === filters.state }, sentence(words(value)) || 'Any state'))),
      pager('', page ? pageBefore.get(page) ?? '' : undefined, next),
    ],
    content: whenLoaded(loaded, ({ policies }) => rows(policies) || h('p.nothing', page || Object.values(filters).some(Boolean)
      ? 'No policy meets the filter.'
      : ['There is no policy yet. ', anchor({ panel: 'path' }, 'Find a path'), ', and save it as one.'])),
  };
}

/** @param {Api.Policy[]} [policies] */
function rows(policies) {
  return table(policies, {
    Policy: policy => policyLink(policy.name),
    State: ({ status }) => state(status.state),
    Headend: ({ status }) => routerLink(status.headend),
    Endpoint: policy => h('bdi', policy.path?.to ?? policy.endpoint),
    '#Colour': policy => policy.color,
    '?Plane': policy => plane(policy.path?.dataplane ?? policy.dataplane),
    Segments: ({ status }) => stack(segmentsOf(status.path)),
    '#IGP': ({ status }) => status.path && (status.path.metrics?.igp ?? 0),
    '#Delay': ({ status }) => delay(status.path?.metrics?.delayUs),
    '?Since': ({ status }) => ago(status.since),
    Remarks: ({ status }) => [
      status.path?.repairs && badge('good', 'Egress protected'),
      status.staysOnDrains && badge('warn', 'On a drain'),
      h('span.note', status.error?.message ?? status.pendingReason ?? status.path?.warnings?.[0]),
    ],
  }, policy => policy.name === param('policy') && !param('panel'));
}
