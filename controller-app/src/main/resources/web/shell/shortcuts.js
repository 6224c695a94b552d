// @ts-check
// Keys that work anywhere outside a field. Everything that they do can also be reached with Tab.

import { byId, h } from '../core/dom.js';
import { details, go, param, tableOf } from '../core/route.js';
import { network } from '../model/data.js';
import { idsOf, only } from '../model/scenario.js';
import { step } from '../panels/history.js';
import { ask } from '../parts/forms.js';
import { TABLES } from '../tables/drawer.js';

/** @type {[string[], string, ((key: string) => unknown)?][]} Those with no action are the map's own. */
const KEYS = [
  [['/'], 'Search', () => focus('#search input')],
  [['m'], 'Go to the map', () => focus('#map')],
  [['←', '↑', '↓', '→'], 'On the map: select the next router that way. With Shift, pan'],
  [['[', ']'], 'On the map: select the links of a router in turn'],
  [['+', '-', '0'], 'On the map: zoom in, zoom out, fit'],
  [['i'], 'Go to the details', () => open({ panel: '' }, '#side .panel')],
  [['p'], 'Path, from the selected router',
    () => open({ panel: 'path', from: param('router') || param('from') }, param('router') ? '[name=to]' : '[name=from]')],
  [['f', 'd'], 'What if the selected router or link fails, or is drained',
    key => open(whatIf(key === 'f' ? 'fail' : 'drain'), '#side .panel')],
  [[',', '.'], 'History: an older or a newer version', key => step(key === ',' ? 1 : -1)],
  [TABLES.map((_, i) => String(i + 1)), 'Go to a table', key => open(tableOf(TABLES[Number(key) - 1][0].toLowerCase()), '.sheet')],
  [['Escape'], 'Leave a field, or go back to the live overview', () => go({ ...details(), at: '' })],
  [['?'], 'This list', showKeys],
];

addEventListener('keydown', event => {
  const target = /** @type {HTMLElement} */ (event.target);
  if (event.altKey || event.ctrlKey || event.metaKey || document.body.matches('.outside') || target.closest('dialog')) {
    return;
  }
  if (target.matches('input, select')) {
    event.key === 'Escape' && byId('map').focus();
    return;
  }
  const action = KEYS.find(([keys]) => keys.includes(event.key))?.[2];
  if (action) {
    event.preventDefault();
    action(event.key);
  }
});

export function showKeys() {
  return ask('Keys', h('dl.keys', KEYS.map(([keys, meaning]) => [h('dt', keys.map(key => h('kbd', key))), h('dd', meaning)])));
}

/**
 * @param {Patch} patch
 * @param {string} selector What gets the focus, once it is drawn.
 */
function open(patch, selector) {
  go(patch);
  requestAnimationFrame(() => focus(selector));
}

/** @param {string} selector */
function focus(selector) {
  /** @type {HTMLElement | null} */ (document.querySelector(selector))?.focus();
}

/**
 * @param {'fail' | 'drain'} verb
 * @returns {Patch}
 */
function whatIf(verb) {
  const line = network().lineOf.get(param('link'));
  return line || param('router')
    ? only({ [`${verb}-link`]: line && idsOf(line), [`${verb}-router`]: param('router') })
    : { panel: 'what-if' };
}
