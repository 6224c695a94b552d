// @ts-check
// The figures in the header, which can be read from across a room.

import { h } from '../core/dom.js';
import { count, number } from '../core/format.js';
import { pulse } from '../core/pulse.js';
import { href, tableOf } from '../core/route.js';

/** @returns {Child} */
export function health() {
  const { nodes, links, topologyVersion, policies, headends, sources, findings, plrs } = /** @type {Api.Summary} */ (pulse.summary);
  const { installed = 0, pending = 0 } = policies;
  const broken = brokenPolicies(policies);
  const { connected = 0, disconnected = 0 } = headends;
  const { configured = 0, working = 0 } = sources;
  const { repaired = 0, unprotected = 0 } = plrs;
  const { errors = 0, warnings = 0, notes = 0 } = findings;
  return [
    h('a.tile.plain', { href: href({ panel: 'history' }), title: `Version ${topologyVersion ?? 0}, with ${count(links, 'directed link')}` },
      h('strong', number(nodes)), ' ', h('span', nodes === 1 ? 'router' : 'routers')),
    share('policies installed', installed, installed + pending + broken, broken ? 'bad' : 'warn', 'policies'),
    share('headends connected', connected, connected + disconnected, 'warn', 'headends'),
    configured > 0 && share('sources in step', working, configured, 'bad', 'sources'),
    repaired + unprotected > 0 && share('PLRs with a repair', repaired, repaired + unprotected, 'warn', 'protection'),
    tile(errors ? 'bad' : warnings ? 'warn' : 'good', number(errors + warnings + notes),
      errors + warnings + notes === 1 ? 'finding' : 'findings', 'findings'),
  ];
}

/** A tab that is not in front still shows trouble. */
export function title() {
  const broken = pulse.summary ? brokenPolicies(pulse.summary.policies) : 0;
  const trouble = pulse.summary && pulse.error ? 'Stale' : broken ? `${number(broken)} down` : pulse.summary?.pause.paused && 'Paused';
  return trouble ? `${trouble} · Waymark` : 'Waymark';
}

/** @param {Api.Summary.Policies} policies */
function brokenPolicies({ refused = 0, noPath = 0, failed = 0 }) {
  return refused + noPath + failed;
}

/**
 * @param {string} name
 * @param {number} part
 * @param {number} all
 * @param {Tone} otherwise The tone unless the part is all.
 * @param {string} table
 */
function share(name, part, all, otherwise, table) {
  return tile(!all ? 'idle' : part === all ? 'good' : otherwise, [number(part), h('small', `/${number(all)}`)], name, table);
}

/**
 * @param {Tone} tone
 * @param {Child} figure
 * @param {string} name
 * @param {string} table
 */
function tile(tone, figure, name, table) {
  return h(`a.tile.${pulse.error ? 'idle' : tone}`, { href: href(tableOf(table)) }, h('strong', figure), ' ', h('span', name));
}
