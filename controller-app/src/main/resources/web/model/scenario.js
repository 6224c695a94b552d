// @ts-check
// The changes that a what-if asks about. Each is a parameter of the URL, such as `fail-link=ID` or `igp=100:ID`.

import { ApiError } from '../core/api.js';
import { params } from '../core/route.js';
import { microseconds, whole } from './request.js';

const LISTED_POLICIES = 200;
const METRICS = /** @type {const} */ ([['igp', 'igp', whole], ['te', 'te', whole], ['delay', 'delayUs', microseconds]]);
const NAMES = ['fail-link', 'fail-router', 'fail-srlg', 'drain-link', 'drain-router', 'drain-srlg', 'igp', 'te', 'delay', 'undrain'];

/** @returns {{name: string, value: string}[]} */
export function changes() {
  return NAMES.flatMap(name => params(name).map(value => ({ name, value })));
}

/**
 * The step to a what-if of just these changes.
 * @param {Patch} patch
 * @returns {Patch}
 */
export function only(patch) {
  return { ...Object.fromEntries(NAMES.map(name => [name, ''])), panel: 'what-if', effect: '', at: '', ...patch };
}

/**
 * The step that adds changes to the what-if, or takes them out if it has one of them.
 * @param {string} name
 * @param {string[]} values
 * @param {string[]} [synonyms] Other values that stand for the same, such as the reverse of a link.
 * @returns {Patch}
 */
export function toggled(name, values, synonyms = []) {
  const others = params(name).filter(value => !values.includes(value) && !synonyms.includes(value));
  return { panel: 'what-if', effect: '', at: '', [name]: others.length < params(name).length ? others : [...others, ...values] };
}

/**
 * @param {'fail' | 'drain'} verb
 * @param {Api.Elements} elements
 * @returns {Patch}
 */
export function asParams(verb, { links, nodes, srlgs }) {
  return { [`${verb}-link`]: links, [`${verb}-router`]: nodes, [`${verb}-srlg`]: srlgs?.map(String) };
}

/**
 * A line stands for both directions of a link, or for all that a router sends on a LAN.
 * @param {Line} line
 * @returns {string[]} What a what-if must name to take the line away.
 */
export function idsOf({ links }) {
  return links.filter(link => link.from === links[0].from).map(link => link.id);
}

/**
 * @param {string} change As in `20ms:ID`.
 * @returns {{amount: string, link: string}}
 */
export function metricChange(change) {
  const [amount, ...link] = change.split(':');
  return { amount, link: link.join(':') };
}

/**
 * @returns {Api.WhatIfRequest}
 * @throws {ApiError} If a number cannot be read.
 */
export function whatIfRequest() {
  try {
    const metrics = METRICS.flatMap(([name, field, read]) =>
      params(name).map(metricChange).map(({ amount, link }) => ({ link, [field]: read(amount) })));
    return { fail: elements('fail'), drain: elements('drain'), metrics, undrain: params('undrain'), limit: LISTED_POLICIES };
  } catch (error) {
    throw new ApiError('BAD_REQUEST', /** @type {Error} */(error).message);
  }
}

/**
 * @param {'fail' | 'drain'} verb
 * @returns {Api.Elements}
 */
function elements(verb) {
  return { links: params(`${verb}-link`), nodes: params(`${verb}-router`), srlgs: params(`${verb}-srlg`).map(whole) };
}
