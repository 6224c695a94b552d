// @ts-check
// What several views share. Each is loaded while a view asks for it, and again when the summary says that it may have changed.

import { call } from '../core/api.js';
import { every, planRevision, pulse, topologyRevision } from '../core/pulse.js';
import { resource } from '../core/resource.js';
import { param } from '../core/route.js';
import { recentLosses, versionsAround } from './past.js';
import { Network } from './network.js';

/** It stays on the map while another version is on its way. */
let shown = new Network({}, { routers: [], links: [] });

/** @returns {Loaded<Network>} The present one, or the one that the URL names. */
export function topology() {
  const at = param('at');
  return resource('topology', at, at || topologyRevision(), async signal => {
    /** @type {Api.TopologyDocument} */
    const loaded = await call(at ? 'history/topology' : 'topology', { query: { at }, signal });
    return new Network(loaded, await recentLosses(loaded.version ?? '0', at !== '', signal));
  });
}

/** @returns {Network} */
export function network() {
  return shown = topology().value ?? shown;
}

/** @returns {Loaded<Api.TopologyVersion[]>} Newest first, back to beyond the one that is shown. */
export function versions() {
  const [at, present] = [param('at'), topologyRevision()];
  return resource('versions', at, present, signal => versionsAround(at || present, signal));
}

/** @returns {Loaded<Api.Drain[]>} */
export function drains() {
  const any = pulse.summary?.drainsDigest !== undefined;
  return resource('drains', '', any && planRevision(), async signal => any ? (await call('drains', { signal })).drains ?? [] : []);
}

/**
 * @param {{policy?: string, topologyVersion?: string, pageSize: number}} query
 * @returns {Loaded<Api.ListPathChangesResponse>}
 */
export function pathChanges(query) {
  // They are stored behind their use, so the last may come after the summary has settled.
  return resource('path changes', query, [planRevision(), every(30)], signal => call('history/path-changes', { query, signal }));
}

/** @returns {Loaded<Api.CallerInfo>} */
export function caller() {
  return resource('caller', '', '', signal => call('caller', { signal }));
}

/**
 * @param {'OPERATOR' | 'ADMIN'} role
 * @param {string} deed As in "Saving a policy".
 * @returns {string} Why the user may not, or nothing. The controller decides; this only says so beforehand.
 */
export function forbids(role, deed) {
  const own = caller().value?.role;
  return !own || own === 'ADMIN' || own === role ? '' : `${deed} needs the role ${role.toLowerCase()}, and yours is ${own.toLowerCase()}.`;
}
