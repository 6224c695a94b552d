// @ts-check
// The fields of the path form, and the request that they stand for. Each is also a parameter of the URL.

import { ApiError } from '../core/api.js';
import { bandwidth, delay } from '../core/format.js';
import { param } from '../core/route.js';

/**
 * @typedef {object} Constraint
 * @property {string} name In the URL.
 * @property {string} label
 * @property {string} field In the request, or with `bounds.` in its bounds.
 * @property {(text: string) => unknown} [read] A checkbox has none.
 * @property {(value: any) => string} [write]
 * @property {string} [example]
 */

/** @type {Constraint[]} */
export const CONSTRAINTS = [
  { name: 'max-delay', label: 'Max delay', field: 'bounds.delayUs', read: microseconds, write: delay, example: '20ms' },
  { name: 'exclude-nodes', label: 'Avoid routers', field: 'excludeNodes', read: names, example: 'a, b' },
  { name: 'protect-egress', label: 'Protect the egress', field: 'protectEgress' },
  { name: 'via', label: 'Via routers', field: 'via', read: names, example: 'a, b' },
  { name: 'hops', label: 'Explicit hops', field: 'hops', read: names, example: 'a, b, c' },
  { name: 'exclude-links', label: 'Avoid links', field: 'excludeLinks', read: names, example: 'IDs' },
  { name: 'exclude-srlgs', label: 'Avoid SRLGs', field: 'excludeSrlgs', read: wholes, example: '101, 102' },
  { name: 'exclude-any', label: 'In no admin group of', field: 'excludeAny', read: wholes, example: '3, 4' },
  { name: 'include-any', label: 'In any admin group of', field: 'includeAny', read: wholes, example: '3, 4' },
  { name: 'include-all', label: 'In all admin groups of', field: 'includeAll', read: wholes, example: '3, 4' },
  { name: 'min-bandwidth', label: 'Min bandwidth', field: 'minBandwidthMbps', read: megabits, write: bandwidth, example: '100G' },
  { name: 'max-igp', label: 'Max IGP metric', field: 'bounds.igp', read: whole },
  { name: 'max-te', label: 'Max TE metric', field: 'bounds.te', read: whole },
  { name: 'max-hops', label: 'Max hops', field: 'bounds.hops', read: whole },
  { name: 'max-segments', label: 'Max segments', field: 'maxSegments', read: whole },
  { name: 'algorithm', label: 'Algorithm', field: 'algorithm', read: whole, example: '128' },
  { name: 'service-follows', label: 'A service SID follows', field: 'serviceFollows' },
  { name: 'adjacency-only', label: 'Adjacency SIDs only', field: 'adjacencyOnly' },
  { name: 'ipv6', label: 'IPv6 traffic', field: 'ipv6' },
];

/**
 * @returns {Api.PathRequest}
 * @throws {ApiError} If a field cannot be read.
 */
export function pathRequest() {
  /** @type {Api.PathRequest} */
  const request = { from: param('from'), to: param('to') };
  for (const choice of /** @type {const} */ (['dataplane', 'minimize'])) {
    request[choice] = param(choice).toUpperCase() || undefined;
  }
  for (const { name, label, field, read = () => true } of CONSTRAINTS.filter(each => param(each.name))) {
    try {
      const [outer, inner] = field.split('.');
      const value = read(param(name));
      Reflect.set(request, outer, inner ? { ...request.bounds, [inner]: value } : value);
    } catch (error) {
      throw new ApiError('BAD_REQUEST', `${label}: ${/** @type {Error} */ (error).message}`);
    }
  }
  return request;
}

/**
 * @param {Api.PathRequest} request
 * @returns {{constraint: Constraint, text: string}[]} Those that it has, as one would type them.
 */
export function constraintsOf(request) {
  return CONSTRAINTS.flatMap(constraint => {
    const [outer, inner] = constraint.field.split('.');
    const value = inner ? Reflect.get(request.bounds ?? {}, inner) : Reflect.get(request, outer);
    return value === undefined
      ? []
      : { constraint, text: constraint.write?.(value) ?? (value === true ? 'yes' : [value].flat().join(', ')) };
  });
}

/**
 * A number alone is refused: microseconds and milliseconds are too easily confused.
 * @param {string} text
 */
export function microseconds(text) {
  return Math.round(quantity(text, { us: 1, µs: 1, μs: 1, ms: 1e3, s: 1e6 }, 'a delay such as 20ms or 500us'));
}

/** @param {string} text */
export function whole(text) {
  if (!/^\d{1,10}$/.test(text.trim())) {
    throw new RangeError(`"${text}" is not a whole number`);
  }
  return Number(text);
}

/** @param {string} text */
function megabits(text) {
  return quantity(text.replace(/(bit\/s|bps)\s*$/i, ''), { m: 1, g: 1e3, t: 1e6 }, 'a bandwidth such as 100G or 400M');
}

/**
 * @param {string} text
 * @param {Record<string, number>} units
 * @param {string} expected
 */
function quantity(text, units, expected) {
  const [, amount, unit] = /^(\d+(?:\.\d+)?|\.\d+)\s*(\S+)$/.exec(text.trim().toLowerCase()) ?? [];
  if (!Object.keys(units).includes(unit)) {
    throw new RangeError(`"${text}" is not ${expected}`);
  }
  return Number(amount) * units[unit];
}

/** @param {string} text */
function names(text) {
  return text.split(',').map(name => name.trim()).filter(Boolean);
}

/** @param {string} text */
function wholes(text) {
  return text.split(/[\s,]+/).filter(Boolean).map(whole);
}
