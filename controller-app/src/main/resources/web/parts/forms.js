// @ts-check
// Controls, and the outcome of what they do.

import { ApiError } from '../core/api.js';
import { byId, h, show } from '../core/dom.js';
import { sentence } from '../core/format.js';
import { beat } from '../core/pulse.js';
import { endRests } from '../core/resource.js';
import { callout } from './blocks.js';

const TOAST_MS = 12_000;

let toastTimer = 0;

/**
 * @param {string} label
 * @param {string} name
 * @param {Attributes} [attributes]
 */
export function field(label, name, attributes) {
  return h('label.field', h('span', label), h('input', { name, autocomplete: 'off', spellcheck: 'false', ...attributes }));
}

/**
 * @param {string} label
 * @param {string} name
 * @param {boolean} checked
 */
export function tick(label, name, checked) {
  return h('label.tick', h('input', { type: 'checkbox', name, value: 'yes', checked }), label);
}

/**
 * @param {string} label
 * @param {string} name
 * @param {string[][]} options Each a value and its text.
 * @param {string} chosen
 * @param {(value: string) => void} [choose]
 */
export function choice(label, name, options, chosen, choose) {
  const onchange = choose && ((/** @type {{target: HTMLSelectElement}} */ event) => choose(event.target.value));
  return h('label.field', h('span', label),
    h('select', { name, onchange }, options.map(([value, text]) => h('option', { value, selected: value === chosen }, text))));
}

/**
 * @param {string} selector As for `h`.
 * @param {(values: Record<string, string>) => unknown} submit Gets the controls' values by their names.
 * @param {...Child} content
 */
export function form(selector, submit, ...content) {
  const onsubmit = (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    const values = [...new FormData(/** @type {HTMLFormElement} */(event.target))];
    submit(Object.fromEntries(values.map(([name, value]) => [name, String(value).trim()])));
  };
  return h(selector, { onsubmit }, content);
}

/**
 * Makes a change at the controller, and tells how it went. A failure stays until it is dismissed.
 * @param {() => Promise<Child>} change Gives what to say of its success.
 */
export async function act(change) {
  try {
    toast('good', await change());
    toastTimer = setTimeout(dismiss, TOAST_MS);
  } catch (thrown) {
    const error = ApiError.of(thrown);
    toast('bad', sentence(error.message), error.code === 'UNREACHABLE' && '. The change may or may not have been made.');
  }
  endRests();
  await beat();
}

/**
 * @param {Tone} tone
 * @param {...Child} content
 */
export function toast(tone, ...content) {
  clearTimeout(toastTimer);
  show(byId('toast'), [callout(tone, content), h('button.quiet', { onclick: dismiss, 'aria-label': 'Dismiss' }, '✕')]);
}

function dismiss() {
  show(byId('toast'), []);
}

/**
 * @param {string} title
 * @param {Child} content
 * @param {string} [deed] What the confirming button says. Without one, the dialog only informs.
 * @returns {Promise<boolean>} Whether it was confirmed.
 */
export function ask(title, content, deed) {
  const dialog = /** @type {HTMLDialogElement} */ (byId('dialog'));
  // One answer must not also confirm an earlier question.
  if (dialog.open) {
    return Promise.resolve(false);
  }
  dialog.replaceChildren(h('form', { method: 'dialog' }, h('h2', { id: 'dialog-title' }, title), content, h('div.actions',
    h('button', { autofocus: true }, deed ? 'Cancel' : 'Close'),
    deed && h('button.primary', { value: 'confirmed' }, deed))));
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise(answer => dialog.addEventListener('close', () => answer(dialog.returnValue === 'confirmed'), { once: true }));
}
