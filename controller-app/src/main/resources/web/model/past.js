// @ts-check
// The versions of the topology, and what they removed. A link that fails leaves the topology, and would otherwise just vanish from the map.

import { ApiError, call } from '../core/api.js';
import { now } from '../core/pulse.js';

const SHOWN_FOR_MS = 24 * 3600_000;
const PATIENCE_MS = 8000;
const MOST_PAGES = 10;
const MOST_DIFFS = 3;

/** @type {Map<string, Api.TopologyChange[]>} By version and time. A stored version never changes. */
const diffs = new Map();

/**
 * @param {string} version
 * @param {AbortSignal} signal
 * @returns {Promise<Api.TopologyVersion[]>} From the newest back to some before this one.
 */
export async function versionsAround(version, signal) {
  /** @type {Api.TopologyVersion[]} */
  const list = [];
  let pageToken = '';
  for (let pages = 0; pages < MOST_PAGES; pages++) {
    /** @type {Api.ListVersionsResponse} */
    const page = await call('history/versions', { query: { pageToken, pageSize: pages ? 1000 : 100 }, signal });
    list.push(...page.versions ?? []);
    pageToken = page.nextPageToken ?? '';
    if (!pageToken || Number(list[list.length - 1].version) < Number(version)) {
      break;
    }
  }
  if (Number(list[0]?.version ?? 0) < Number(version)) {
    throw new ApiError('UNAVAILABLE', `version ${version} is not stored yet`);
  }
  return list;
}

/**
 * The history needs the database and the map does not, so the map waits only so long for it.
 * @param {string} version
 * @param {boolean} isPast
 * @param {AbortSignal} signal
 * @returns {Promise<Losses>} What was removed in the day before. The caller knows what has come back.
 */
export function recentLosses(version, isPast, signal) {
  const none = { routers: [], links: [] };
  const after = (/** @type {number} */ ms) => new Promise(resume => setTimeout(resume, ms));
  const read = async () => {
    const versions = (await versionsAround(version, signal)).filter(each => Number(each.version) <= Number(version));
    return lossesIn(versions, isPast && versions.length ? Date.parse(versions[0].time) : now(), signal);
  };
  // A live version is stored a moment after it comes into use.
  return Promise.race([read().catch(() => after(500).then(read)).catch(() => none), after(PATIENCE_MS).then(() => none)]);
}

/**
 * @param {Api.TopologyVersion[]} versions Newest first.
 * @param {number} time That of the view.
 * @param {AbortSignal} signal
 * @returns {Promise<Losses>}
 */
async function lossesIn(versions, time, signal) {
  /** @type {Losses} */
  const losses = { routers: [], links: [] };
  let long = 0;
  for (const version of versions) {
    if (time - Date.parse(version.time) > SHOWN_FOR_MS || isAnotherNetwork(version)) {
      break;
    }
    const { routers, links } = version.counts ?? {};
    let removed = removals(version.changes);
    if (removed.length < (routers?.removed ?? 0) + (links?.removed ?? 0) && long++ < MOST_DIFFS) {
      removed = await allRemovals(version, signal);
    }
    for (const { kind, name, from = '', to = '' } of removed) {
      if (kind === 'ROUTER') {
        losses.routers.unshift({ name, lost: version.time });
      } else {
        losses.links.unshift({ id: name, from, to, lost: version.time });
      }
    }
  }
  return losses;
}

/**
 * A failure only removes. A version that also brings much of what it has is the import of something else.
 * @param {Api.TopologyVersion} version
 */
function isAnotherNetwork({ counts, links = 0, nodes = 0 }) {
  return (counts?.links?.added ?? 0) > links / 2 || (counts?.routers?.added ?? 0) > nodes / 2;
}

/** @param {Api.TopologyChange[]} [changes] */
function removals(changes = []) {
  return changes.filter(change => change.action === 'REMOVED' && change.kind !== 'FINDING');
}

/**
 * The list of versions has only the first changes of each.
 * @param {Api.TopologyVersion} version
 * @param {AbortSignal} signal
 */
async function allRemovals({ version, time }, signal) {
  const key = `${version} ${time}`;
  const removed = diffs.get(key) ?? removals((await call('history/diff', { query: { to: version, pageSize: 1000 }, signal })).changes);
  diffs.set(key, removed);
  [...diffs.keys()].slice(0, -4 * MOST_DIFFS).forEach(old => diffs.delete(old));
  return removed;
}
