// @ts-check
// Loads what the views ask for as they draw, and only that. So that a wall of browsers stays light on the controller, a page
// refreshes one thing at a time, and then rests in proportion to how long that took.

import { ApiError } from './api.js';
import { redraw } from './redraw.js';

const REST_PER_WORK = 5;
const LONGEST_REST_MS = 30_000;
const RETRY_MS = 4000;
/** A call that hangs would otherwise hold up every refresh. */
const PATIENCE_MS = 60_000;

/**
 * @typedef {object} Slot
 * @property {string} query
 * @property {string | null} revision What was last asked for. Null if it must be asked again.
 * @property {Loaded<any>} state
 * @property {AbortController} loader
 * @property {number} restsUntil
 * @property {number} [outdatedSince] When its value was first known to be of an earlier revision.
 * @property {boolean} wanted Whether the present drawing has asked for it.
 */

/** @type {Map<string, Slot>} */
const slots = new Map();
let refreshing = false;

/**
 * @template T
 * @param {string} name
 * @param {unknown} query Another query drops the value and loads at once.
 * @param {unknown} revision With another revision the value stays until a newer one has come.
 * @param {(signal: AbortSignal) => Promise<T>} load
 * @returns {Loaded<T>}
 */
export function resource(name, query, revision, load) {
  const [asked, current] = [JSON.stringify([query]), JSON.stringify([revision])];
  let slot = slots.get(name);
  if (slot?.query !== asked) {
    slot?.loader.abort();
    slot = { query: asked, revision: null, state: { loading: true }, loader: new AbortController(), restsUntil: 0, wanted: true };
    slots.set(name, slot);
    fill(slot, current, load);
  } else if (slot.revision !== current && !slot.state.loading && !refreshing && performance.now() >= slot.restsUntil) {
    refresh(slot, current, load);
  }
  if ((slot.revision !== current || slot.state.loading) && slot.state.value !== undefined) {
    slot.outdatedSince ??= performance.now();
  }
  slot.wanted = true;
  return slot.state;
}

/** Ends a drawing. What it did not ask for is let go. */
export function releaseUnwanted() {
  for (const [name, slot] of slots) {
    if (!slot.wanted) {
      slot.loader.abort();
      slots.delete(name);
    }
    slot.wanted = false;
  }
}

/** For when the controller may have been replaced, and its revisions say nothing. */
export function refreshAll() {
  slots.forEach(slot => Object.assign(slot, { revision: null, restsUntil: 0 }));
}

/** For when the user waits for the effect of a change. */
export function endRests() {
  slots.forEach(slot => slot.restsUntil = 0);
}

/** @returns {number} For how many seconds something on the screen has been waiting for its refresh. */
export function lag() {
  const now = performance.now();
  return Math.floor((now - Math.min(now, ...[...slots.values()].map(slot => slot.outdatedSince ?? now))) / 1000);
}

/** @returns {boolean} */
export function isLoading() {
  return [...slots.values()].some(slot => slot.state.loading);
}

/**
 * @param {Slot} slot
 * @param {string} revision
 * @param {(signal: AbortSignal) => Promise<unknown>} load
 */
async function refresh(slot, revision, load) {
  const loader = slot.loader = new AbortController();
  const patience = setTimeout(() => loader.abort(), PATIENCE_MS);
  refreshing = true;
  await fill(slot, revision, load);
  refreshing = false;
  clearTimeout(patience);
}

/**
 * @param {Slot} slot
 * @param {string} revision
 * @param {(signal: AbortSignal) => Promise<unknown>} load
 */
async function fill(slot, revision, load) {
  const began = performance.now();
  slot.revision = revision;
  slot.state = { ...slot.state, loading: true };
  try {
    slot.state = { value: await load(slot.loader.signal), loading: false };
    slot.outdatedSince = undefined;
    slot.restsUntil = performance.now() + Math.min(REST_PER_WORK * (performance.now() - began), LONGEST_REST_MS);
  } catch (thrown) {
    const error = ApiError.of(thrown);
    slot.state = { value: error.passing ? slot.state.value : undefined, error, loading: false };
    if (error.passing) {
      slot.revision = null;
      slot.restsUntil = performance.now() + RETRY_MS;
    }
    if (slot.state.value === undefined) {
      slot.outdatedSince = undefined;
    }
  }
  redraw();
}
