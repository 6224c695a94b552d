// @ts-check
// Makes a what-if's drain real, and ends it again.

import { ApiError, call } from '../core/api.js';
import { h } from '../core/dom.js';
import { count } from '../core/format.js';
import { go, tableOf } from '../core/route.js';
import { drains, forbids } from '../model/data.js';
import { changes, only, whatIfRequest } from '../model/scenario.js';
import { callout, section } from '../parts/blocks.js';
import { act, ask, field, form } from '../parts/forms.js';

/**
 * @param {Api.Harm} [harm]
 * @returns {Child} Nothing unless the what-if only drains: otherwise it would not foretell what storing does.
 */
export function drainForm(harm) {
  const all = changes();
  if (!all.every(change => change.name.startsWith('drain-'))) {
    return undefined;
  }
  const taken = new Set(drains().value?.map(drain => drain.name));
  let suffix = 1;
  while (taken.has(`maintenance-${suffix}`)) {
    suffix++;
  }
  const name = `maintenance-${suffix}`;
  const forbidden = forbids('OPERATOR', 'Storing a drain');
  return section('Make it real', [
    !!harm?.stuck && callout('warn',
      `${count(harm.stuck, 'policy has', 'policies have')} no other path, and would stay on what is drained.`),
    form('form.row', values => store(values.name || name, values.reason),
      field('Drain name', 'name', { placeholder: name }),
      field('Reason', 'reason', { maxlength: 500 }),
      h('button.primary', { disabled: forbidden !== '' }, 'Drain now')),
    h('p.note', forbidden || 'The policies move on the routers. It can be undone.'),
  ]);
}

/** @param {string} name */
export async function confirmEnd(name) {
  const warning = h('p', 'Policies may then return to what it covers. Make sure that the work there is done.');
  if (await ask(`End the drain ${name}?`, warning, 'End drain')) {
    await end(name);
  }
}

/**
 * @param {string} name
 * @param {string} reason
 */
function store(name, reason) {
  const body = { ...whatIfRequest().drain, reason };
  return act(async () => {
    // A PUT replaces, which would put traffic back on somebody else's work.
    /** @type {Api.ListDrainsResponse} */
    const stored = await call('drains');
    if (stored.drains?.some(drain => drain.name === name)) {
      throw new ApiError('CONFLICT', `there is already a drain named ${name}`);
    }
    await call(`drains/${encodeURIComponent(name)}`, { method: 'PUT', body });
    go({ ...only({ panel: '' }), ...tableOf('drains') });
    return [`Stored the drain ${name}. `, h('button', { onclick: () => end(name) }, 'Undo')];
  });
}

/** @param {string} name */
function end(name) {
  return act(async () => {
    await call(`drains/${encodeURIComponent(name)}`, { method: 'DELETE' });
    return `Ended the drain ${name}.`;
  });
}
