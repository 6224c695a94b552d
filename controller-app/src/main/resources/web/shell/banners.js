// @ts-check
// Says when what the page shows is not how the network is, or not what the routers get.

import { h } from '../core/dom.js';
import { clock, count, date, sentence } from '../core/format.js';
import { pulse } from '../core/pulse.js';
import { anchor, param, tableOf } from '../core/route.js';
import { topology, versions } from '../model/data.js';

/** @returns {Child} */
export function banners() {
  const { summary, error } = pulse;
  if (!summary) {
    return error && banner('bad', 'No connection', `${sentence(error.message)}. The page keeps trying.`);
  }
  const { sources, pause, replicas } = summary;
  const shown = param('at') && topology().value?.version;
  const past = param('at') && versions().value?.find(each => each.version === shown);
  const outdated = !error && !param('at') && topology().error && topology().value;
  return [
    error && banner('bad', 'Stale',
      `${sentence(error.message)}. This is the network as it was at ${clock(summary.time)}. The page keeps trying.`),
    outdated && banner('warn', 'Stale map',
      `It has version ${outdated.version}, and version ${summary.topologyVersion} could not be loaded.`),
    sources.stale && banner('bad', 'Stale topology',
      sources.problem ? `${sentence(sources.problem)}. ` : `No source sees ${count(sources.staleRouters, 'router')}. `,
      sources.staleSince && `Held as it was on ${date(sources.staleSince)}. `,
      anchor(tableOf('sources'), 'Sources')),
    replicas.databaseProblem && banner('bad', 'No database', sentence(replicas.databaseProblem)),
    pause.paused && banner('warn', 'Pushing is paused',
      `Routers get no changes and no repairs${pause.since ? `, since ${date(pause.since)}` : ''}. `,
      pause.reason && ['Reason: ', h('bdi', pause.reason)]),
    param('at') && banner('idle', 'The past',
      shown ? `The map shows version ${shown}${past ? `, of ${date(past.time)}` : ''}.` : `Version ${param('at')} is not loaded.`,
      ' The tables are live. ',
      anchor({ at: '' }, 'Back to live')),
  ];
}

/**
 * @param {Tone} tone
 * @param {string} title
 * @param {...Child} content
 */
function banner(tone, title, ...content) {
  return h(`p.banner.${tone}`, { 'data-key': title }, h('strong', title), ' ', h('span', content));
}
