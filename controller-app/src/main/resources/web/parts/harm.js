// @ts-check
// What a change does to the policies, in counts.

import { delay, number } from '../core/format.js';

/** @type {[keyof Api.Harm, string, Tone][]} Worst first. */
const KINDS = [
  ['broken', 'broken', 'bad'], ['cutOff', 'cut off', 'bad'], ['stuck', 'stuck', 'warn'], ['loseBounds', 'lose bounds', 'bad'],
  ['loseProtection', 'lose protection', 'warn'], ['loseDisjointness', 'lose disjointness', 'warn'], ['loseStandby', 'lose standby', 'warn'],
  ['moved', 'moved', 'warn'], ['shifted', 'shifted', 'idle'], ['restored', 'restored', 'good'], ['carried', 'carried meanwhile', 'good'],
];

/**
 * @param {Api.Harm} [harm]
 * @returns {[string, string, Tone][]} The name, amount and tone of each kind that it has.
 */
export function harmFigures(harm = {}) {
  /** @type {[string, string, Tone][]} */
  const figures = KINDS.filter(([key]) => harm[key]).map(([key, name, tone]) => [name, number(harm[key]), tone]);
  return harm.addedDelayUs ? [...figures, ['at worst', `+${delay(harm.addedDelayUs)}`, 'idle']] : figures;
}
