// @ts-check
// The tables beneath the map. Only the open one is loaded.

import { h } from '../core/dom.js';
import { go, href, param, tableOf } from '../core/route.js';
import { coverageTable } from './coverage.js';
import { drainsTable } from './drains.js';
import { findingsTable } from './findings.js';
import { headendsTable } from './headends.js';
import { policiesTable } from './policies.js';
import { sourcesTable } from './sources.js';
import { sweepTable } from './sweep.js';

/** @typedef {() => {tools?: Child, content: Child}} TableView */

/** @type {[string, TableView][]} */
export const TABLES = [
  ['Policies', policiesTable], ['Headends', headendsTable], ['Sources', sourcesTable], ['Findings', findingsTable],
  ['Protection', coverageTable], ['Drains', drainsTable], ['Sweep', sweepTable],
];

/** @returns {Child} */
export function drawer() {
  const closed = param('table') === 'none';
  const [open, view] = TABLES.find(([title]) => title.toLowerCase() === param('table')) ?? TABLES[0];
  const { tools, content } = closed ? { tools: undefined, content: undefined } : view();
  return [
    h('div.bar',
      h('nav.tabs', { 'aria-label': 'Tables' }, TABLES.map(([title]) =>
        h('a', { href: href(tableOf(title.toLowerCase())), 'aria-current': !closed && title === open }, title))),
      h('div.filters', { 'data-key': open }, tools),
      h('button.quiet', { onclick: () => go(tableOf(closed ? '' : 'none')), 'aria-expanded': !closed }, closed ? 'Show' : 'Hide')),
    !closed && h('div.sheet', { 'data-key': `${open} ${param('page')}`, tabindex: 0, role: 'region', 'aria-label': open }, content),
  ];
}
