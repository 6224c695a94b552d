// @ts-check
// Replaces the topology with files that are dropped on the page, or chosen.

import { call } from '../core/api.js';
import { byId, h } from '../core/dom.js';
import { count, number } from '../core/format.js';
import { isRefused, pulse } from '../core/pulse.js';
import { go } from '../core/route.js';
import { forbids } from '../model/data.js';
import { callout } from '../parts/blocks.js';
import { act, ask, toast } from '../parts/forms.js';

const chooser = /** @type {HTMLInputElement} */ (byId('files'));

chooser.addEventListener('change', () => {
  offer([...chooser.files ?? []]);
  chooser.value = '';
});
for (const type of /** @type {const} */ (['dragover', 'dragleave', 'drop'])) {
  addEventListener(type, event => {
    if (event.dataTransfer?.types.includes('Files')) {
      event.preventDefault();
      document.body.classList.toggle('dropping', type === 'dragover');
      type === 'drop' && offer([...event.dataTransfer.files]);
    }
  });
}

export function importButton() {
  return h('button.import', { onclick: () => obstacle() ? offer([]) : chooser.click() }, 'Import…');
}

/** @param {File[]} files */
async function offer(files) {
  const { summary } = pulse;
  if (!summary || isRefused()) {
    return;
  }
  if (obstacle()) {
    await ask('No import here', h('p', obstacle()));
  } else if (files.length
    && await ask(summary.nodes ? 'Replace the topology?' : 'Import the topology?', consequences(files, summary), 'Import')) {
    toast('idle', 'Importing…');
    await act(() => send(files));
  }
}

/** @returns {Child} Why the controller would refuse an import, if it would. */
function obstacle() {
  const { sources, replicas: { replicas = [] } } = /** @type {Api.Summary} */ (pulse.summary);
  const leader = replicas.find(replica => replica.role === 'LEADER');
  if (sources.configured) {
    return 'The topology comes from live sources, and no import can replace it.';
  }
  if (leader?.answering) {
    return forbids('ADMIN', 'An import');
  }
  const url = /^https?:\/\//i.test(leader?.url ?? '') && leader?.url;
  return ['This replica is a follower, and only the leader imports. ', leader
    ? ['That is ', h('bdi', leader.name), url && [', at ', h('a', { href: url }, url)], '.']
    : 'None leads at the moment.'];
}

/**
 * @param {File[]} files
 * @param {Api.Summary} summary
 */
function consequences(files, { nodes, topologyVersion, pause }) {
  return [
    h('ul.files', files.map(file => h('li', h('bdi', file.name), h('span.note', ` ${number(Math.ceil(file.size / 1000))} kB`)))),
    !!nodes && callout('warn',
      `This replaces all of version ${topologyVersion}, with its ${count(nodes, 'router')}. Every policy is computed anew, and `,
      pause.paused ? 'goes to the routers when pushing is resumed.' : 'goes to the routers at once.'),
  ];
}

/**
 * @param {File[]} files
 * @returns {Promise<Child>}
 */
async function send(files) {
  const body = new FormData();
  files.forEach(file => body.append('file', file));
  /** @type {Api.ImportTopologyResponse} */
  const { version, nodes, links, findings, warnings } = await call('topology:import', { body });
  go({ at: '' });
  return [
    `Imported version ${version}: ${count(nodes, 'router')}, ${count(links, 'directed link')} and ${count(findings, 'finding')}.`,
    warnings?.map(warning => h('span.warning', warning)),
  ];
}
