// @ts-check
// Light or dark: as the system has it, until the user chooses.

import { redraw } from './redraw.js';
import { recall, remember } from './storage.js';

const system = matchMedia('(prefers-color-scheme: dark)');
const root = document.documentElement;
/** @type {(() => void)[]} */
const listeners = [redraw];

root.dataset.theme = String(recall('theme') ?? '');
system.addEventListener('change', () => listeners.forEach(listener => listener()));

export function isDark() {
  return root.dataset.theme ? root.dataset.theme === 'dark' : system.matches;
}

export function switchTheme() {
  const dark = !isDark();
  root.dataset.theme = dark === system.matches ? '' : dark ? 'dark' : 'light';
  remember('theme', root.dataset.theme || null);
  listeners.forEach(listener => listener());
}

/** @param {() => void} listener */
export function onThemeChange(listener) {
  listeners.push(listener);
}
