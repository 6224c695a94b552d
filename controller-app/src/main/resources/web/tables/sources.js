// @ts-check
import { call } from '../core/api.js';
import { h } from '../core/dom.js';
import { number } from '../core/format.js';
import { every, pulse } from '../core/pulse.js';
import { resource } from '../core/resource.js';
import { ago, listed, state } from '../parts/blocks.js';
import { pagedTable } from './paging.js';

/** @type {Record<string, string>} */
const PROTOCOLS = { OSPFV2: 'OSPFv2', OSPFV3: 'OSPFv3', ISIS: 'IS-IS', BGP_LS: 'BGP-LS' };

/** @type {import('./drawer.js').TableView} */
export function sourcesTable() {
  const loaded = resource('sources', '', [pulse.summary?.sources, every(5)], async signal =>
    /** @type {Api.SourceList} */(await call('sources', { signal })).sources ?? []);
  return pagedTable(loaded, 'No live source is configured. The topology is the one that was last imported.', {
    Source: source => h('bdi', source.name),
    State: source => state(source.state),
    Protocol: source => [PROTOCOLS[source.protocol], source.tap && ' tap'],
    Attachment: source => source.attachment,
    Since: source => ago(source.since),
    '#Routers': source => number(source.routers),
    Neighbours: source => listed(source.neighbours, ({ id, address, state }) => `${id ?? address} (${state})`, 3),
    Remarks: source => h('span.note', source.reason ?? (source.lastError && `Last error: ${source.lastError}`)),
  });
}
