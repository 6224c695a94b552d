// @ts-check
// Finds routers and links by name, address or SID, and policies by the start of their name.

import { call } from '../core/api.js';
import { byId, h } from '../core/dom.js';
import { naturally } from '../core/format.js';
import { redraw } from '../core/redraw.js';
import { resource } from '../core/resource.js';
import { details, go } from '../core/route.js';

const MOST_HITS = 8;
const MOST_POLICIES = 4;

/** @typedef {{kind: 'router' | 'link' | 'policy', name: string, terms: string[]}} Entry */
/** @typedef {{kind: Entry['kind'], name: string, match: string}} Hit */

let typed = '';
let active = 0;
/** @type {{network?: import('../model/network.js').Network, entries?: Entry[], text?: string, hits?: Hit[]}} */
let known = {};

/**
 * @param {import('../model/network.js').Network} network
 * @returns {Child}
 */
export function search(network) {
  if (network !== known.network) {
    known = { network };
    suggestRouters(network);
  }
  const hits = () => typed ? [...inNetwork(network), ...policies()] : [];
  const found = hits();
  return [
    h('input', {
      type: 'search', role: 'combobox', placeholder: 'Search names, addresses, SIDs', 'aria-label': 'Search', autocomplete: 'off',
      spellcheck: 'false', 'aria-controls': 'hits', 'aria-expanded': typed !== '',
      'aria-activedescendant': found[active] && `hit-${active}`,
      oninput: ({ target }) => type(target.value), onfocus: ({ target }) => type(target.value), onblur: () => type(''),
      onkeydown: event => press(event, hits()),
    }),
    h('kbd', { 'aria-hidden': true }, '/'),
    h('ul', { id: 'hits', role: 'listbox', 'aria-label': 'Results', hidden: !typed },
      found.map((hit, index) =>
        h('li', { id: `hit-${index}`, role: 'option', 'aria-selected': index === active, onmousedown: () => open(hit) },
        h('span.kind', hit.kind), ' ', h('bdi', hit.name), ' ', h('span.note', hit.match))),
      !found.length && h('li.note', 'Nothing found')),
  ];
}

/** @param {string} text */
function type(text) {
  [typed, active] = [text.trim(), 0];
  redraw();
}

/**
 * @param {KeyboardEvent} event
 * @param {Hit[]} hits
 */
function press(event, hits) {
  if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
    event.preventDefault();
    active = (active + hits.length + (event.key === 'ArrowDown' ? 1 : -1)) % (hits.length || 1);
    redraw();
  } else if (event.key === 'Enter' && hits[active]) {
    open(hits[active]);
  }
}

/** @param {Hit} hit */
function open({ kind, name }) {
  go(details({ [kind]: name }));
  /** @type {HTMLInputElement} */ (byId('search').firstElementChild).value = '';
  byId('map').focus();
}

/**
 * Whole matches come first, then those at the start, then the rest; and of each, routers before links.
 * @param {import('../model/network.js').Network} network
 * @returns {Hit[]}
 */
function inNetwork(network) {
  const text = typed.toLowerCase();
  if (known.text !== text) {
    known.entries ??= entriesOf(network);
    /** @type {((term: string) => boolean)[]} */
    const tests = [term => term === text || term.startsWith(`${text}/`), term => term.startsWith(text), term => term.includes(text)];
    /** @type {Map<Entry, Hit>} */
    const hits = new Map();
    for (const test of tests) {
      for (const entry of known.entries) {
        const match = hits.size < MOST_HITS && !hits.has(entry) && entry.terms.find(test);
        match && hits.set(entry, { kind: entry.kind, name: entry.name, match: match === entry.terms[0] ? '' : match });
      }
    }
    Object.assign(known, { text, hits: [...hits.values()] });
  }
  return known.hits ?? [];
}

/**
 * @param {import('../model/network.js').Network} network
 * @returns {Entry[]}
 */
function entriesOf({ routers, links }) {
  /** @type {(kind: Entry['kind'], name: string, ...terms: (string | number | undefined)[]) => Entry} */
  const entry = (kind, name, ...terms) => ({ kind, name, terms: [name, ...terms].flatMap(term => term?.toString().toLowerCase() ?? []) });
  return [
    ...[...routers.values()].sort((one, other) => naturally(one.name, other.name))
      .map(({ name, routerId, systemId, prefixSids = [], locators = [], srgb = [] }) => entry('router', name, routerId, systemId,
        ...prefixSids.filter(sid => !sid.readvertised).flatMap(({ prefix, label, index = 0 }) =>
          [prefix, label ?? (index < (srgb[0]?.size ?? 0) ? (srgb[0].start ?? 0) + index : undefined)]),
        ...locators.flatMap(locator => [locator.prefix, locator.endSid]))),
    ...[...links.values()].map(({ id, localAddress, adjSids = [], endXSids = [], srlgs = [] }) =>
      entry('link', id, localAddress, ...adjSids.map(sid => sid.label), ...endXSids.map(sid => sid.sid),
        ...srlgs.map(srlg => `srlg ${srlg}`))),
  ];
}

/** @returns {Hit[]} */
function policies() {
  const query = { namePrefix: typed, pageSize: MOST_POLICIES };
  /** @type {Loaded<Api.ListPoliciesResponse>} */
  const found = resource('search', query, '', signal => call('policies', { query, signal }));
  return (found.value?.policies ?? []).map(({ name }) => ({ kind: 'policy', name, match: '' }));
}

/**
 * Fills the list from which every field for a router completes.
 * @param {import('../model/network.js').Network} network
 */
function suggestRouters({ routers }) {
  const options = document.createDocumentFragment();
  [...routers.keys()].sort(naturally).forEach(value => options.append(h('option', { value })));
  byId('routers').replaceChildren(options);
}
