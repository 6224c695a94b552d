// @ts-check
// Asks what would happen, and draws one policy before and after.

import { call } from '../core/api.js';
import { h } from '../core/dom.js';
import { count, plane, sentence } from '../core/format.js';
import { planRevision } from '../core/pulse.js';
import { resource } from '../core/resource.js';
import { anchor, param } from '../core/route.js';
import { hopStroke, marked } from '../model/journey.js';
import { changes, whatIfRequest } from '../model/scenario.js';
import { ANY_TRAFFIC, bottomOf, underRepair } from '../model/wire.js';
import { callout, listed, policyLink, routerLink, section, tiles, whenLoaded } from '../parts/blocks.js';
import { harmFigures } from '../parts/harm.js';
import { repairView } from '../parts/paths.js';
import { drainForm } from './drain.js';
import { effectView } from './effect.js';
import { scenarioEditor } from './scenario.js';

/** @type {import('./side.js').PanelView} */
export function whatIfPanel(network) {
  if (param('at')) {
    return { content: callout('idle', 'A what-if starts from the present. ', anchor({ at: '' }, 'Back to live')) };
  }
  if (!changes().length) {
    return { content: scenarioEditor(network) };
  }
  /** @type {Loaded<Api.WhatIf>} */
  const loaded = resource('what-if', changes(), planRevision(), async signal => call('what-if:compute', { body: whatIfRequest(), signal }));
  const effects = loaded.value?.policies ?? [];
  const chosen = effects.find(effect => effect.name === param('effect')) ?? effects.at(0);
  return {
    overlay: loaded.value && overlay(loaded.value, chosen, chosen ? bottomAfter(chosen) : []),
    content: [
      scenarioEditor(network),
      whenLoaded(loaded, ({ harm, warnings, meanwhile, lostRepairs, morePolicies }) => [
        effects.length ? tiles(harmFigures(harm)) : callout('good', 'No policy is affected.'),
        warnings?.map(warning => callout('warn', sentence(warning))),
        drainForm(harm),
        section('Until the network has converged', meanwhile?.map(meanwhileView)),
        section('Policies', [
          effects.map(effect => effectView(effect, effect === chosen)),
          !!morePolicies && h('p.note', `And ${count(morePolicies, 'policy', 'policies')} that are hit less.`),
        ]),
        section('Repairs that would be lost', lostRepairs?.map(({ plr, egress, reason }) =>
          callout('warn', routerLink(plr), ' for ', routerLink(egress), `: ${reason}`))),
      ]),
    ],
  };
}

/**
 * @param {Api.PolicyEffect} effect
 * @returns {string[]} What the policy's traffic would have under its segments.
 */
function bottomAfter({ name, after }) {
  /** @type {Loaded<Api.Policy>} */
  const { value } = resource('effect', name, planRevision(), signal => call(`policies/${encodeURIComponent(name)}`, { signal }));
  return value ? bottomOf(value, after?.candidatePath) : ANY_TRAFFIC;
}

/** @param {Api.Meanwhile} meanwhile */
function meanwhileView({ plr, egress, dataplane, repair, problem, policies }) {
  return repair
    ? repairView(repair, ANY_TRAFFIC, policies && h('p', 'It carries ', listed(policies, policyLink), '.'))
    : callout('bad', routerLink(plr), ` drops ${plane(dataplane)} traffic for `, routerLink(egress), `: ${problem}`);
}

/**
 * @param {Api.WhatIf} whatIf
 * @param {Api.PolicyEffect | undefined} effect
 * @param {string[]} bottom
 * @returns {Overlay}
 */
function overlay({ failedLinks, failedNodes, drainedLinks, changedLinks, meanwhile = [] }, effect, bottom) {
  /** @type {(kind: StrokeKind, links?: string[]) => Stroke[]} */
  const along = (kind, links = []) => links.map(link => ({ kind, link }));
  const repairs = meanwhile.flatMap(each => each.repair ?? []);
  return {
    subject: JSON.stringify([changes(), effect?.name]),
    strokes: [
      ...along('before', effect?.before?.links),
      ...along('after', effect?.after?.links),
      ...(effect?.after?.paths ?? []).flatMap(path => path.nextHops ?? []).map(hop => hopStroke(hop, 'after', bottom)),
      ...meanwhile.flatMap(each => along('repair', each.links)),
      ...repairs.flatMap(repair => repair.nextHop?.link ? hopStroke(repair.nextHop, 'repair', underRepair(repair, ANY_TRAFFIC)) : []),
    ],
    routers: [
      ...marked(effect && [effect.headend, effect.endpoint], 'end'),
      ...marked(repairs.map(repair => repair.protector), 'protector'),
      ...marked(changes().filter(change => change.name === 'drain-router').map(change => change.value), 'drained'),
      ...marked(failedNodes, 'failed'),
    ],
    links: [...marked(failedLinks, 'failed'), ...marked(drainedLinks, 'drained'), ...marked(changedLinks, 'changed')],
  };
}
