// @ts-check
// The changes that a what-if is about, and the ways to add one.

import { h } from '../core/dom.js';
import { sentence } from '../core/format.js';
import { anchor, go, href, param, params, tableOf } from '../core/route.js';
import { changes, metricChange, only, toggled } from '../model/scenario.js';
import { choice, field, form } from '../parts/forms.js';

/** @type {Map<string, string>} */
const METRICS = new Map([['igp', 'IGP metric'], ['te', 'TE metric'], ['delay', 'Delay']]);

/**
 * @param {import('../model/network.js').Network} network
 * @returns {Child}
 */
export function scenarioEditor(network) {
  const all = changes();
  return [
    form('form.row', ({ click, element }) => add(click || 'fail', element, network),
      choice('Change', 'click', [['', 'Fail'], ['drain', 'Drain']], param('click'), click => go({ click }, { replace: true })),
      field('Router, link, A--B or SRLG', 'element', { list: 'routers', required: true }),
      h('button', 'Add')),
    all.length ? h('ul.chips',
      all.map(({ name, value }) => h('li',
        h('span', describe(name, value, network)),
        h('a', { href: href(toggled(name, [value])), 'aria-label': `Remove: ${describe(name, value, network)}` }, '✕'))),
      all.length > 1 && h('li.plain', anchor(only({}), 'Clear')))
      : h('div.empty',
        h('h2', 'What if…'),
        h('p', `Click links and routers on the map to ${param('click') || 'fail'} them on a copy of the network. Nothing is pushed.`),
        h('p', 'Or ', anchor(tableOf('sweep'), 'sweep all single failures'), ' for the most harmful.')),
  ];
}

/**
 * @param {string} verb
 * @param {string} element
 * @param {import('../model/network.js').Network} network
 */
function add(verb, element, { routers, links }) {
  const isLink = links.has(element) || element.includes('--');
  const name = `${verb}-${routers.has(element) ? 'router' : isLink ? 'link' : /^\d+$/.test(element) ? 'srlg' : 'router'}`;
  /** @type {HTMLInputElement} */ (document.querySelector('[name=element]')).value = '';
  params(name).includes(element) || go(toggled(name, [element]));
}

/**
 * @param {string} name
 * @param {string} value
 * @param {import('../model/network.js').Network} network
 */
function describe(name, value, { links }) {
  const ends = (/** @type {string} */ id) => links.has(id) ? `${links.get(id)?.from} – ${links.get(id)?.to}` : id;
  if (METRICS.has(name)) {
    const { amount, link } = metricChange(value);
    return `${METRICS.get(name)} ${amount} on ${ends(link)}`;
  }
  const [verb, kind] = name.split('-');
  return name === 'undrain'
    ? `End the drain ${value}`
    : `${sentence(verb)} ${kind === 'srlg' ? 'SRLG' : kind} ${kind === 'link' ? ends(value) : value}`;
}
