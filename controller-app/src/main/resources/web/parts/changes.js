// @ts-check
// Changes of the topology, in words.

import { count, words } from '../core/format.js';

/**
 * @param {Api.TopologyVersion} version
 * @returns {string} As in "2 links removed, 2 routers changed".
 */
export function summarise({ counts = {} }) {
  const actions = /** @type {const} */ (['removed', 'added', 'changed']);
  const kinds = /** @type {const} */ ([['routers', 'router'], ['links', 'link'], ['findings', 'finding']]);
  const parts = actions.flatMap(action => kinds.flatMap(([kind, noun]) => {
    const amount = counts[kind]?.[action];
    return amount ? `${count(amount, noun)} ${action}` : [];
  }));
  return parts.join(', ') || 'nothing changed';
}

/** @param {Api.TopologyChange} change */
export function describe({ kind, action }) {
  return `${words(kind)} ${words(action)}`;
}
