// @ts-check
// Numbers, times and stacks as people read them.

import { now } from './pulse.js';

const NUMBER = new Intl.NumberFormat('en');
const CLOCK = new Intl.DateTimeFormat('en-GB', { timeStyle: 'medium' });
const DATE = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'long' });

/** Puts r2 before r10. */
export const naturally = new Intl.Collator('en', { numeric: true }).compare;

/** @param {number} [value] */
export function number(value = 0) {
  return NUMBER.format(value);
}

/**
 * @param {number | undefined} amount
 * @param {string} one
 * @param {string} [many]
 */
export function count(amount, one, many = `${one}s`) {
  return `${number(amount)} ${amount === 1 ? one : many}`;
}

/** @param {number} [microseconds] */
export function delay(microseconds) {
  return microseconds === undefined ? '' : `${number(microseconds / 1000)} ms`;
}

/** @param {number} [mbps] */
export function bandwidth(mbps) {
  return mbps === undefined ? '' : mbps >= 1000 ? `${number(mbps / 1000)} Gbit/s` : `${number(mbps)} Mbit/s`;
}

/** @param {string} time */
export function age(time) {
  const seconds = Math.max(0, (now() - Date.parse(time)) / 1000);
  const [unit, length] = seconds < 60 ? ['s', 1] : seconds < 3600 ? ['min', 60] : seconds < 172_800 ? ['h', 3600] : ['d', 86_400];
  return `${Math.floor(seconds / length)} ${unit}`;
}

/** @param {string} time */
export function clock(time) {
  return CLOCK.format(new Date(time));
}

/** @param {string} time */
export function date(time) {
  return DATE.format(new Date(time));
}

/**
 * Turns `NO_PATH` into `no path`.
 * @param {string} constant
 */
export function words(constant) {
  return constant.toLowerCase().replaceAll('_', ' ');
}

/** @param {string} text */
export function sentence(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** @param {string} [dataplane] */
export function plane(dataplane) {
  return dataplane === 'SRV6' ? 'SRv6' : 'MPLS';
}

/**
 * @param {{labels?: number[], sids?: string[], ldpFec?: string}} packet
 * @returns {string[]} Top first.
 */
export function stackOf({ labels = [], sids = [], ldpFec }) {
  return [...(ldpFec ? [`LDP ${ldpFec}`] : []), ...labels.map(String), ...sids];
}

/**
 * @param {{segments?: Api.Segment[]}} [list]
 * @returns {string[]}
 */
export function segmentsOf(list) {
  return (list?.segments ?? []).map(segment => segment.sid ?? String(segment.label));
}
