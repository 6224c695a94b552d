// @ts-check
// What several views share. Each is loaded while a view asks for it, and again when the summary says that it may have changed.

import { ApiError, call } from '../core/api.js';
import { every, now, planRevision, pulse, topologyRevision } from '../core/pulse.js';
import { resource } from '../core/resource.js';
import { param } from '../core/route.js';
import { lossesIn } from './losses.js';
import { Network } from './network.js';

const MOST_PAGES_OF_VERSIONS = 10;

/** @type {Network} It stays on the map while another version is on its way. */
let shown = new Network({}, { routers: [], links: [] });
/** @type {{topology?: Api.TopologyDocument, losses?: string}} */
let madeOf = {};

/** @returns {Loaded<Api.TopologyDocument>} The present one, or the one that the URL names. */
export function topology() {
  const at = param('at');
  return resource('topology', at, at || topologyRevision(), signal => at
    ? call('history/topology', { query: { at }, signal })
    : call('topology', { signal }));
}

/** @returns {Network} */
export function network() {
  const [{ value }, past] = [topology(), versions()];
  // Both are awaited, so that the first picture has what is lost, as a colleague's has.
  if (value && (past.value || past.error || madeOf.topology)) {
    const fits = past.value && past.value.of === (value.version ?? '0');
    const losses = fits && past.value ? past.value.losses : { routers: [], links: [] };
    const key = JSON.stringify(losses);
    if ((value !== madeOf.topology || key !== madeOf.losses) && (fits || !past.loading)) {
      shown = new Network(value, losses);
      madeOf = { topology: value, losses: key };
    }
  }
  return shown;
}

/** @returns {Loaded<{list: Api.TopologyVersion[], of: string, losses: Losses}>} Newest first, back to beyond the one that is shown. */
export function versions() {
  const [at, present] = [param('at'), topologyRevision()];
  return resource('versions', at, present, async signal => {
    /** @type {Api.TopologyVersion[]} */
    const list = [];
    let pageToken = '';
    for (let pages = 0; pages < MOST_PAGES_OF_VERSIONS; pages++) {
      /** @type {Api.ListVersionsResponse} */
      const page = await call('history/versions', { query: { pageToken, pageSize: pages ? 1000 : 100 }, signal });
      list.push(...page.versions ?? []);
      pageToken = page.nextPageToken ?? '';
      if (!at || !pageToken || Number(list[list.length - 1].version) < Number(at)) {
        break;
      }
    }
    if (Number(list[0]?.version ?? 0) < Number(present)) {
      throw new ApiError('UNAVAILABLE', `version ${present} is in use, and not stored yet`);
    }
    const upToShown = list.filter(each => Number(each.version) <= Number(at || present));
    const time = at && upToShown.length ? Date.parse(upToShown[0].time) : now();
    return { list, of: at || present, losses: await lossesIn(upToShown, time, signal) };
  });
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
