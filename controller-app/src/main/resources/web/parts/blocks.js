// @ts-check
// What panels and tables are built from.

import { h } from '../core/dom.js';
import { age, date, sentence, words } from '../core/format.js';
import { pulse } from '../core/pulse.js';
import { anchor, details } from '../core/route.js';

/** @type {Record<string, Tone>} */
const TONES = {
  INSTALLED: 'good', ACTIVE: 'good', SYNCHRONISED: 'good', LISTENING: 'good', RESTORED: 'good',
  PENDING: 'warn', WARNING: 'warn', CONNECTING: 'warn', SYNCHRONISING: 'warn', RESTARTING: 'warn', STUCK: 'warn', MOVED: 'warn',
  REFUSED: 'bad', NO_PATH: 'bad', FAILED: 'bad', INVALID: 'bad', ERROR: 'bad', DOWN: 'bad', BROKEN: 'bad', CUT_OFF: 'bad',
};

/** @type {Record<string, string>} */
const COLUMN_STYLES = { '#': '.number', '?': '.optional' };

/**
 * Each tone has its own shape, too.
 * @param {Tone} tone
 * @param {...Child} content
 */
export function badge(tone, ...content) {
  return h(`span.badge.${tone}`, content);
}

/** @param {string} constant Such as `NO_PATH`. */
export function state(constant) {
  return badge(TONES[constant] ?? 'idle', sentence(words(constant)));
}

/**
 * @param {Tone} tone
 * @param {...Child} content
 */
export function callout(tone, ...content) {
  return h(`p.callout.${tone}`, h('span', content));
}

/** @param {import('../core/api.js').ApiError} error */
export function problem(error) {
  return callout(error.passing ? 'warn' : 'bad', sentence(error.message));
}

/**
 * @template T
 * @param {Loaded<T>} loaded
 * @param {(value: T) => Child} view
 * @returns {Child} With an error, the view is of the last value that came.
 */
export function whenLoaded({ value, error }, view) {
  if (value === undefined) {
    return error ? problem(error) : h('p.note', 'Loading…');
  }
  // While the controller is away, a banner says so for the whole page.
  return [error && !pulse.error && callout('warn', `This may be out of date: ${error.message}`), view(value)];
}

/**
 * @param {string} kind
 * @param {string} name
 * @param {...Child} beside
 */
export function heading(kind, name, ...beside) {
  return h('div.heading', h('p.kind', kind), h('h2', h('bdi', name)), beside);
}

/**
 * @param {string} title
 * @param {Child} content
 * @returns {Child} Nothing if there is no content.
 */
export function section(title, content) {
  return [content].flat(2).some(Boolean) && h('section', { 'data-key': title }, h('h3', title), content);
}

/**
 * @param {[string, Child][]} pairs
 * @returns {Child} Of those that have a value.
 */
export function facts(pairs) {
  const given = pairs.filter(([, value]) => value === 0 || [value].flat().some(Boolean));
  return given.length > 0 && h('dl', given.map(([name, value]) => [h('dt', name), h('dd', value)]));
}

/**
 * @param {[string, Child, Tone?][]} figures
 * @returns {Child}
 */
export function tiles(figures) {
  return h('ul.figures', figures.map(([name, value, tone]) => h(`li.${tone ?? 'plain'}`, h('strong', value), ' ', h('span', name))));
}

/**
 * @template T
 * @param {T[] | undefined} rows
 * @param {Record<string, (row: T) => Child>} columns By heading. One that starts with # holds numbers, and one with ? is
 *   left out on a small screen.
 * @param {(row: T) => boolean} [isCurrent]
 * @returns {Child} Nothing if there are no rows.
 */
export function table(rows, columns, isCurrent) {
  const cells = Object.entries(columns).map(([name, cell]) =>
    ({ name: name.replace(/^[#?]/, ''), style: COLUMN_STYLES[name[0]] ?? '', cell }));
  return !!rows?.length && h('table',
    h('thead', h('tr', cells.map(({ name, style }) => h(`th${style}`, { scope: 'col' }, name)))),
    h('tbody', rows.map(row => h('tr', { 'aria-current': isCurrent?.(row) || undefined },
      cells.map(({ style, cell }) => h(`td${style}`, cell(row)))))));
}

/**
 * @param {string[]} entries Labels or SIDs, top first.
 * @param {string} [none]
 */
export function stack(entries, none = '') {
  return h('span.stack', entries.length ? entries.map(entry => [h('code', entry), ' ']) : h('span.note', none));
}

/** @param {string | undefined} name */
export function routerLink(name) {
  return name && anchor(details({ router: name }), h('bdi', name));
}

/** @param {string} name */
export function policyLink(name) {
  return anchor(details({ policy: name }), h('bdi', name));
}

/**
 * @template T
 * @param {T[] | undefined} items
 * @param {(item: T) => Child} view
 * @param {number} [most]
 * @returns {Child}
 */
export function listed(items = [], view, most = 6) {
  return [items.slice(0, most).map((item, i) => [i > 0 && ', ', view(item)]), items.length > most && ` and ${items.length - most} more`]
    .flat().filter(Boolean);
}

/** @param {string | undefined} time */
export function ago(time) {
  return time && h('time', { datetime: time, title: date(time) }, `${age(time)} ago`);
}
