// @ts-check
// Filters and pages, so that no table puts more than a page of rows into the document.

import { h } from '../core/dom.js';
import { number } from '../core/format.js';
import { go, param } from '../core/route.js';
import { table, whenLoaded } from '../parts/blocks.js';

export const PAGE_SIZE = 100;

/**
 * @param {string} name Its parameter in the URL.
 * @param {string} label
 * @param {Attributes} [attributes]
 */
export function filterField(name, label, attributes) {
  const oninput = (/** @type {{target: HTMLInputElement}} */ { target }) => go({ [name]: target.value, page: '' }, { replace: true });
  return h('input', { type: 'search', value: param(name), placeholder: label, 'aria-label': label, oninput, ...attributes });
}

/**
 * @param {string} position
 * @param {string | undefined} previous The `page` of the one before, if there is one.
 * @param {string | undefined} next
 */
export function pager(position, previous, next) {
  /** @type {(page: string | undefined, label: string, sign: string) => Child} */
  const turn = (page, label, sign) =>
    h('button.quiet', { onclick: () => page !== undefined && go({ page }), 'aria-disabled': page === undefined, 'aria-label': label },
      sign);
  return (previous ?? next) !== undefined && h('span.pager', turn(previous, 'Previous page', '‹'), position, turn(next, 'Next page', '›'));
}

/**
 * A table whose rows all come in one answer.
 * @template T
 * @param {Loaded<T[]>} loaded
 * @param {string} none What to say if there are no rows at all.
 * @param {Record<string, (row: T) => Child>} columns
 * @param {(row: T) => boolean} [isCurrent]
 * @returns {{tools: Child, content: Child}}
 */
export function pagedTable(loaded, none, columns, isCurrent) {
  const wanted = param('filter').trim().toLowerCase();
  const rows = (loaded.value ?? []).filter(row => !wanted || textOf(row).toLowerCase().includes(wanted));
  const last = Math.max(1, Math.ceil(rows.length / PAGE_SIZE));
  const page = Math.min(Math.max(1, parseInt(param('page')) || 1), last);
  return {
    tools: [
      filterField('filter', 'Filter'),
      pager(`${number(page)} of ${number(last)}`, page > 1 ? String(page - 1) : undefined, page < last ? String(page + 1) : undefined),
    ],
    content: whenLoaded(loaded, all => table(rows.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE), columns, isCurrent)
      || h('p.nothing', all.length ? 'Nothing meets the filter.' : none)),
  };
}

/**
 * @param {unknown} value
 * @returns {string}
 */
function textOf(value) {
  return value instanceof Object ? Object.values(value).map(textOf).join(' ') : String(value);
}
