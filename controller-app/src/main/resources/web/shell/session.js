// @ts-check
// The right end of the header, and the form that asks for a token.

import { hasToken, useToken } from '../core/api.js';
import { h } from '../core/dom.js';
import { age, clock, sentence } from '../core/format.js';
import { beat, pulse } from '../core/pulse.js';
import { lag } from '../core/resource.js';
import { isDark, switchTheme } from '../core/theme.js';
import { caller } from '../model/data.js';
import { badge, callout } from '../parts/blocks.js';
import { field, form, tick } from '../parts/forms.js';
import { importButton } from './import.js';
import { showKeys } from './shortcuts.js';

const NOTABLE_LAG_SECONDS = 10;

/**
 * @param {boolean} admitted
 * @returns {Child}
 */
export function session(admitted) {
  const { summary } = pulse;
  const own = summary?.replicas.replicas?.find(replica => replica.answering);
  const user = admitted && hasToken() ? caller().value : undefined;
  return [
    admitted && summary && [
      h('span.pulse', freshness(summary)),
      own?.role === 'FOLLOWER' && h('span.note', { title: own.name }, 'Follower'),
      importButton(),
    ],
    h('a.button.quiet', { href: 'swagger-ui.html' }, 'API'),
    h('button.quiet', { onclick: switchTheme, 'data-key': 'theme' }, isDark() ? 'Light' : 'Dark'),
    h('button.quiet', { onclick: showKeys, 'data-key': 'keys' }, 'Keys'),
    user && [h('span.user', h('bdi', user.name), h('span.note', user.role?.toLowerCase())),
      h('button.quiet', { onclick: signOut }, 'Sign out')],
  ];
}

/** @param {Api.Summary} summary */
function freshness({ time }) {
  if (pulse.error) {
    return badge('bad', `Stale for ${age(time)}`);
  }
  return lag() < NOTABLE_LAG_SECONDS ? badge('good', `Live ${clock(time)}`) : badge('warn', `${lag()} s behind`);
}

/** @returns {Child} */
export function signIn() {
  return form('form.sign-in', submit,
    h('h2', 'Sign in'),
    h('p', 'This controller asks for a token: one from ', h('code', 'waymark token create'), ', or a JWT of its issuer.'),
    hasToken() && callout('bad', sentence(pulse.error?.message ?? '')),
    // A header can carry nothing else.
    field('Token', 'token', { type: 'password', required: true, autofocus: true, pattern: '\\s*[!-~]+\\s*' }),
    tick('Remember it in this browser, as for a wall', 'remember', false),
    h('button.primary', 'Sign in'));
}

/** @param {Record<string, string>} values */
function submit({ token, remember }) {
  useToken(token, remember ? 'browser' : 'tab');
  beat();
}

/** Loading anew leaves nothing of the network in the page. */
function signOut() {
  useToken('');
  location.reload();
}
