// @ts-check
// A link that fails leaves the topology, and would simply vanish from the map. The history says what to draw in its place.

import { call } from '../core/api.js';

const SHOWN_FOR_MS = 24 * 3600_000;
const MOST_DIFFS = 3;

/** @type {Map<string, Api.TopologyChange[]>} By version and time. A stored version never changes. */
const diffs = new Map();

/**
 * @param {Api.TopologyVersion[]} versions Newest first, from the one that is shown.
 * @param {number} time That of the view.
 * @param {AbortSignal} signal
 * @returns {Promise<Losses>} What these versions removed. The caller knows what has come back.
 */
export async function lossesIn(versions, time, signal) {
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
