// @ts-check
// Polls the controller's summary, which is all that an idle page asks for.

import { ApiError, call } from './api.js';
import { redraw } from './redraw.js';
import { refreshAll } from './resource.js';

const INTERVAL_MS = 2000;
const HIDDEN_INTERVAL_MS = 60_000;
const PATIENCE_MS = 8000;

/** @type {{summary?: Api.Summary, error?: ApiError}} The summary is the last that came. */
export const pulse = {};

let clockOffset = 0;
let timer = 0;
let latest = 0;

document.addEventListener('visibilitychange', () => document.hidden || beat());

/** Asks now, and from then on at intervals. */
export async function beat() {
  const mine = ++latest;
  clearTimeout(timer);
  const patience = new AbortController();
  setTimeout(() => patience.abort(), PATIENCE_MS);
  /** @type {Api.Summary | ApiError} */
  const answer = await call('summary', { signal: patience.signal }).catch(ApiError.of);
  if (mine !== latest) {
    return;
  }
  if (answer instanceof ApiError) {
    pulse.error = answer;
  } else {
    if (pulse.error) {
      refreshAll();
    }
    Object.assign(pulse, { summary: answer, error: undefined });
    clockOffset = Date.parse(answer.time) - Date.now();
  }
  // Without a valid token, asking again would only fill the controller's log.
  if (!isRefused()) {
    timer = setTimeout(beat, (document.hidden ? HIDDEN_INTERVAL_MS : INTERVAL_MS) * (0.9 + Math.random() / 5));
  }
  redraw();
}

/** Whether the controller wants another token. */
export function isRefused() {
  return pulse.error?.code === 'UNAUTHENTICATED' || pulse.error?.code === 'FORBIDDEN';
}

/** The controller's time in milliseconds, since a wall's own clock may be wrong. */
export function now() {
  return Date.now() + clockOffset;
}

/** Changes with the topology. */
export function topologyRevision() {
  return pulse.summary?.topologyVersion ?? '0';
}

/** Changes with anything that a path depends on, or that a policy shows. */
export function planRevision() {
  const summary = pulse.summary;
  return [topologyRevision(), summary?.policies, summary?.plrs, summary?.drainsDigest, summary?.pause.paused];
}

/**
 * For what can change though the summary does not.
 * @param {number} seconds
 */
export function every(seconds) {
  return Math.floor(performance.now() / 1000 / seconds);
}
