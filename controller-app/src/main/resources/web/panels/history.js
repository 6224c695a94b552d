// @ts-check
// Steps through the versions of the topology, and marks what each changed.

import { call } from '../core/api.js';
import { h } from '../core/dom.js';
import { clock, date, segmentsOf, sentence } from '../core/format.js';
import { topologyRevision } from '../core/pulse.js';
import { resource } from '../core/resource.js';
import { go, href, param } from '../core/route.js';
import { pathChanges, versions } from '../model/data.js';
import { ago, heading, policyLink, section, stack, whenLoaded } from '../parts/blocks.js';
import { describe, summarise } from '../parts/changes.js';

const LISTED_CHANGES = 100;
const LISTED_VERSIONS = 30;

/** @type {import('./side.js').PanelView} */
export function historyPanel() {
  const number = param('at') || topologyRevision();
  const list = versions().value ?? [];
  const index = list.findIndex(each => each.version === number);
  const version = list[index];
  const changes = version ? changesOf(version) : { changes: [] };
  const nearby = list.slice(Math.max(0, index - LISTED_VERSIONS / 3)).slice(0, LISTED_VERSIONS);
  const marks = (/** @type {string} */ kind) =>
    (changes.changes ?? []).filter(change => change.kind === kind && change.action !== 'REMOVED')
    .map(({ name, action }) => /** @type {[string, Mark]} */([name, action === 'ADDED' ? 'added' : 'changed']));
  return {
    overlay: version?.previous ? { subject: `version ${number}`, routers: marks('ROUTER'), links: marks('LINK') } : undefined,
    content: [
      heading(param('at') ? 'Topology' : 'Topology, live', `Version ${number}`),
      h('div.actions',
        h('button', { onclick: () => step(1), 'aria-disabled': !version?.previous }, '‹ Older'),
        h('button', { onclick: () => step(-1), 'aria-disabled': !param('at') }, 'Newer ›'),
        version && h('span.note', date(version.time), ', ', ago(version.time))),
      version?.previous && section('What changed', [
        h('ul.changes', changes.changes?.map(changeView)),
        changes.nextPageToken && h('p.note', `These are the first of: ${summarise(version)}.`),
      ]),
      version && section('Paths that it moved', moves(number)),
      section('Versions', whenLoaded(versions(), () => h('ol.events', nearby.map(each => h('li', { 'aria-current': each === version },
        h('time', { title: date(each.time) }, clock(each.time)),
        h('div', h('a', { href: href({ at: each.version }) }, `Version ${each.version}`), h('span.note', sentence(summarise(each))))))))),
    ],
  };
}

/** @param {1 | -1} back 1 for the version before, and -1 for the one after. The newest is the live one. */
export function step(back) {
  const list = versions().value ?? [];
  const index = list.findIndex(each => each.version === (param('at') || topologyRevision()));
  const next = index < 0 ? undefined : list[index + back];
  if (!list.length) {
    go({ panel: 'history' });
  } else if (next || back < 0) {
    go({ panel: 'history', at: next === list[0] ? '' : next?.version });
  }
}

/**
 * The list of versions has the first ten changes of each, which spares the controller a comparison for most.
 * @param {Api.TopologyVersion} version
 * @returns {Api.CompareVersionsResponse}
 */
function changesOf({ version, previous, changes = [] }) {
  if (changes.length < 10 || !previous) {
    return { changes };
  }
  const query = { to: version, pageSize: LISTED_CHANGES };
  return resource('changes', query, '', signal => call('history/diff', { query, signal })).value ?? { changes, nextPageToken: 'more' };
}

/** @param {Api.TopologyChange} change */
function changeView(change) {
  return h('li',
    h(`span.action.${change.action.toLowerCase()}`, describe(change)), ' ',
    h('bdi', change.name),
    change.fields?.map(({ field, before, after }) => h('div.note', `${field}: ${before ?? 'none'} → ${after ?? 'none'}`)));
}

/** @param {string} topologyVersion */
function moves(topologyVersion) {
  const moved = pathChanges({ topologyVersion, pageSize: 50 }).value?.changes?.filter(change => change.before && change.after);
  return !!moved?.length && h('ul.changes', moved.map(({ policy, before, after, reason = '' }) => h('li',
    policyLink(policy), ' ',
    stack(segmentsOf(before?.segmentLists?.[0]), 'no path'), ' → ', stack(segmentsOf(after?.segmentLists?.[0]), 'no path'),
    h('div.note', sentence(reason)))));
}
