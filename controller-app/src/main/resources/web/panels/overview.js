// @ts-check
// What a wall shows while nothing is selected: what needs attention, and what happened last.

import { h } from '../core/dom.js';
import { clock, count, date, sentence } from '../core/format.js';
import { pulse } from '../core/pulse.js';
import { anchor, details, tableOf } from '../core/route.js';
import { drains, pathChanges, versions } from '../model/data.js';
import { ago, callout, heading, listed, policyLink, section } from '../parts/blocks.js';
import { summarise } from '../parts/changes.js';

const EVENTS = 12;
const PATH_CHANGES = 50;
const NAMED_POLICIES = 3;
const MOST_LOSSES = 5;

/** @type {import('./side.js').PanelView} */
export function overviewPanel(network) {
  const concerns = [...doubts(), ...losses(network), ...troubles()];
  return {
    content: [
      heading('Overview', concerns.length ? 'Needs attention' : 'All is well'),
      concerns.length ? concerns : callout('good', 'Every policy is installed, and every headend is connected.'),
      section('Latest events', events()),
      h('p.note', 'Select a router, a link or a policy for its details. Press ', h('kbd', '?'), ' for the keys.'),
    ],
  };
}

/**
 * Good counts say little while any of these holds. The banners have the details.
 * @returns {HTMLElement[]}
 */
function doubts() {
  const { nodes, sources, replicas, pause } = /** @type {Api.Summary} */ (pulse.summary);
  return [
    pulse.error && callout('bad', 'The present state is unknown'),
    sources.stale && callout('bad', 'The topology is stale'),
    replicas.databaseProblem && callout('bad', 'The database is away'),
    pause.paused && callout('warn', 'Pushing is paused'),
    !nodes && callout('warn', 'There is no topology'),
  ].flatMap(doubt => doubt || []);
}

/**
 * @param {import('../model/network.js').Network} network
 * @returns {HTMLElement[]}
 */
function losses({ routers, lines }) {
  const isLost = (/** @type {string} */ name) => routers.get(name)?.lost;
  const lost = [
    ...[...routers.values()].filter(router => router.lost)
      .map(({ name, lost }) => callout('bad', anchor(details({ router: name }), 'Router ', h('bdi', name)), ' was lost ', ago(lost))),
    ...lines.map(line => line.links[0]).filter(link => link.lost && !isLost(link.from) && !isLost(link.to))
      .map(({ id, from, to, lost }) =>
        callout('bad', anchor(details({ link: id }), 'Link ', h('bdi', from), ' – ', h('bdi', to)), ' was lost ', ago(lost))),
  ];
  const more = lost.splice(MOST_LOSSES).length;
  const rest = `${count(more, 'more router or link', 'more routers and links')} lost`;
  return more ? [...lost, callout('bad', anchor({ panel: 'history' }, rest))] : lost;
}

/** @returns {HTMLElement[]} */
function troubles() {
  const { policies, headends, sources, findings, plrs } = /** @type {Api.Summary} */ (pulse.summary);
  const inState = (/** @type {string} */ state) => tableOf('policies', { state });
  /** @type {[Tone, number | undefined, string, string, Patch][]} */
  const kinds = [
    ['bad', policies.noPath, 'policy has no path', 'policies have no path', inState('NO_PATH')],
    ['bad', policies.failed, 'policy has failed', 'policies have failed', inState('FAILED')],
    ['bad', policies.refused, 'policy is refused by its headend', 'policies are refused by their headends', inState('REFUSED')],
    ['bad', (sources.configured ?? 0) - (sources.working ?? 0), 'source is not synchronised', 'sources are not synchronised',
      tableOf('sources')],
    ['bad', findings.errors, 'error in the advertisements', 'errors in the advertisements', tableOf('findings')],
    ['warn', headends.disconnected, 'headend is not connected', 'headends are not connected', tableOf('headends')],
    ['warn', policies.pending, 'policy waits for its headend', 'policies wait for their headends', inState('PENDING')],
    ['warn', policies.unprotected, 'policy is without its protection', 'policies are without their protection', tableOf('protection')],
    ['warn', plrs.unprotected, 'point of local repair has no repair', 'points of local repair have no repair', tableOf('protection')],
    ['warn', drains().value?.length, 'drain is in force', 'drains are in force', tableOf('drains')],
  ];
  return kinds.flatMap(([tone, amount, one, many, step]) => amount ? callout(tone, anchor(step, count(amount, one, many))) : []);
}

/** @returns {Child} */
function events() {
  const topology = (versions().value ?? []).slice(0, EVENTS).map(version => ({
    time: version.time,
    text: [anchor({ panel: 'history', at: version.version }, `Version ${version.version}`), h('span.note', sentence(summarise(version)))],
  }));
  const latest = [...pathEvents(), ...topology].sort((one, other) => Date.parse(other.time) - Date.parse(one.time)).slice(0, EVENTS);
  return latest.length > 0
    && h('ol.events', latest.map(({ time, text }) => h('li', h('time', { title: date(time) }, clock(time)), h('div', text))));
}

/**
 * One cause may move thousands of policies, and is still one event.
 * @returns {{time: string, text: Child}[]}
 */
function pathEvents() {
  /** @type {Map<string, {time: string, verb: string, reason: string, policies: Set<string>}>} */
  const causes = new Map();
  for (const { time, policy, reason = '', before, after } of pathChanges({ pageSize: PATH_CHANGES }).value?.changes ?? []) {
    const verb = !before || !after ? '' : after.segmentLists ? ' moved' : ': no path';
    const key = [time.slice(0, 'yyyy-mm-ddThh:mm'.length), verb, reason].join();
    const cause = causes.get(key) ?? { time, verb, reason, policies: new Set() };
    cause.policies.add(policy);
    causes.set(key, cause);
  }
  return [...causes.values()].map(({ time, verb, reason, policies }) => ({
    time,
    text: [
      h('span', listed([...policies].slice(0, NAMED_POLICIES), policyLink), policies.size > NAMED_POLICIES && ' and others', verb),
      h('span.note', sentence(reason)),
    ],
  }));
}
