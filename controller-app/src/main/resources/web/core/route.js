// @ts-check
// What the page shows is in the URL's fragment, so that any view can be shared, and Back undoes a step.

import { h } from './dom.js';
import { redraw } from './redraw.js';

addEventListener('hashchange', redraw);

/** @returns {URLSearchParams} */
function parameters() {
  return new URLSearchParams(location.hash.slice(1));
}

/** @param {string} name */
export function param(name) {
  return parameters().get(name) ?? '';
}

/** @param {string} name */
export function params(name) {
  return parameters().getAll(name);
}

/** @param {Patch} patch */
export function href(patch) {
  const next = parameters();
  for (const [name, values] of Object.entries(patch)) {
    next.delete(name);
    [values ?? []].flat().filter(Boolean).forEach(value => next.append(name, value));
  }
  next.sort();
  return `#${next}`.replaceAll('%3A', ':');
}

/**
 * @param {Patch} patch
 * @param {{replace?: boolean}} how A step that is not worth going back to, such as a keystroke, replaces the last.
 */
export function go(patch, { replace = false } = {}) {
  if (href(patch) !== href({})) {
    history[replace ? 'replaceState' : 'pushState'](null, '', href(patch));
  }
  redraw();
}

/**
 * @param {Patch} patch
 * @param {...Child} content
 */
export function anchor(patch, ...content) {
  return h('a', { href: href(patch) }, content);
}

/**
 * The step to the details of one thing, or with none to the overview.
 * @param {{router?: string, link?: string, policy?: string, egress?: string, plane?: string}} [thing]
 * @returns {Patch}
 */
export function details(thing) {
  return { panel: '', router: '', link: '', policy: '', egress: '', plane: '', ...thing };
}

/**
 * The step to one of the tables.
 * @param {string} table
 * @param {Patch} [filters]
 * @returns {Patch}
 */
export function tableOf(table, filters) {
  return { table, filter: '', state: '', headend: '', endpoint: '', page: '', ...filters };
}
