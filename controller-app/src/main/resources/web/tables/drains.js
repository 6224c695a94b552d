// @ts-check
import { h } from '../core/dom.js';
import { count } from '../core/format.js';
import { anchor, details, href } from '../core/route.js';
import { drains, forbids } from '../model/data.js';
import { only } from '../model/scenario.js';
import { confirmEnd } from '../panels/drain.js';
import { ago, badge, listed, policyLink, routerLink } from '../parts/blocks.js';
import { pagedTable } from './paging.js';

/** @type {import('./drawer.js').TableView} */
export function drainsTable() {
  const forbidden = forbids('OPERATOR', 'Ending a drain');
  const { tools, content } = pagedTable(drains(),
    'Nothing is drained. Select a link or router, and choose Drain to see first what would move.', {
    Drain: drain => h('strong', drain.name),
    State: ({ status }) => status.clear ? badge('good', 'Clear for work')
      : status.staying ? badge('bad', `${count(status.staying.length, 'policy stays', 'policies stay')}`)
        : badge('warn', status.leaving ? `${count(status.leaving.length, 'policy is', 'policies are')} leaving` : 'No topology'),
    Covers: ({ nodes = [], links = [], srlgs = [] }) => listed([
      ...nodes.map(routerLink),
      ...links.map(link => link.includes('--') ? link : anchor(details({ link }), h('bdi', link))),
      ...srlgs.map(srlg => `SRLG ${srlg}`),
    ], each => each),
    Since: ({ status }) => ago(status.since),
    'Still on it': ({ status }) => listed([...status.staying ?? [], ...status.leaving ?? []], policyLink, 3),
    'Ending there': ({ status }) => listed(status.ending, policyLink, 3),
    Reason: ({ reason, status }) => h('span.prose', reason, status.warnings?.map(warning => h('div.note', warning))),
    Undo: ({ name }) => h('div.actions',
      h('a.button', { href: href(only({ undrain: name })) }, 'What if it ends'),
      h('button', { onclick: () => confirmEnd(name), disabled: forbidden !== '' }, 'End…')),
  });
  return { tools, content: [content, forbidden && !!drains().value?.length && h('p.footnote', forbidden)] };
}
