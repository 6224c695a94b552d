// @ts-check
// Calls to the controller. URLs are relative, so that the page also works under a proxy's prefix.

import { recall, remember } from './storage.js';

const MOST_RETRIES = 3;

let token = String(recall('token') ?? '');

export class ApiError extends Error {
  /**
   * @param {string} code A `Failure.Code`, or `UNREACHABLE`.
   * @param {string} message
   */
  constructor(code, message) {
    super(message);
    this.code = code;
  }

  /** Whether the same request may have an answer later. */
  get passing() {
    return ['UNREACHABLE', 'UNAVAILABLE', 'OVERLOADED', 'INTERNAL'].includes(this.code);
  }

  /** @param {unknown} thrown */
  static of(thrown) {
    if (thrown instanceof ApiError) {
      return thrown;
    }
    reportError(thrown);
    return new ApiError('INTERNAL', `the page failed: ${thrown}`);
  }
}

export function hasToken() {
  return token !== '';
}

/**
 * @param {string} secret
 * @param {'browser' | 'tab'} [lifetime]
 */
export function useToken(secret, lifetime) {
  token = secret;
  remember('token', secret || null, lifetime);
}

/**
 * @typedef {object} Call
 * @property {string} [method] By default GET, or POST with a body.
 * @property {Record<string, string | number | undefined>} [query] Empty values are left out.
 * @property {object} [body] A message, or files.
 * @property {Record<string, string>} [headers]
 * @property {AbortSignal} [signal]
 */

/**
 * @param {string} route
 * @param {Call} [options]
 * @returns {Promise<any>} The route's message.
 */
export async function call(route, options = {}) {
  return (await send(route, options)).json().catch(unreachable);
}

/**
 * Reads server-sent events. An EventSource could send neither a token nor a body.
 * @param {string} route
 * @param {Call} options
 * @param {(message: any) => void} receive
 */
export async function stream(route, options, receive) {
  const body = /** @type {ReadableStream<Uint8Array>} */ ((await send(route, options)).body);
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let chunk; !(chunk = await reader.read().catch(unreachable)).done;) {
    const lines = (rest + chunk.value).split('\n');
    rest = lines.pop() ?? '';
    lines.filter(line => line.startsWith('data:')).forEach(line => receive(JSON.parse(line.slice('data:'.length))));
  }
}

/**
 * Nothing of a request that was shed has been done, so a write too is sent again.
 * @param {string} route
 * @param {Call} options
 * @returns {Promise<Response>}
 */
async function send(route, { method, query = {}, body, headers, signal }) {
  const search = new URLSearchParams(Object.entries(query).flatMap(([name, value]) => value ? [[name, String(value)]] : [])).toString();
  for (let retries = 0; ; retries++) {
    const response = await fetch(`api/v1/${route}${search && '?'}${search}`, {
      method: method ?? (body ? 'POST' : 'GET'),
      headers: { ...headers, ...(token && { Authorization: `Bearer ${token}` }) },
      body: body instanceof FormData ? body : body && JSON.stringify(body),
      cache: 'no-store',
      signal,
    }).catch(unreachable);
    if (response.ok) {
      return response;
    }
    /** @type {Api.Problem} */
    const problem = await response.json().catch(() => ({}));
    if (problem.code !== 'OVERLOADED' || retries === MOST_RETRIES) {
      throw new ApiError(problem.code ?? 'UNREACHABLE', problem.detail ?? `a proxy answered with ${response.status}`);
    }
    const seconds = Number(response.headers.get('Retry-After')) || 1;
    await new Promise(resume => setTimeout(resume, 1000 * seconds * 2 ** retries * (1 + Math.random())));
  }
}

/** @returns {never} */
function unreachable() {
  throw new ApiError('UNREACHABLE', 'the controller does not answer');
}
