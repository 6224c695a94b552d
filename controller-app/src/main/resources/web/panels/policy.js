// @ts-check
import { call } from '../core/api.js';
import { h } from '../core/dom.js';
import { clock, date, plane, segmentsOf, sentence, words } from '../core/format.js';
import { planRevision } from '../core/pulse.js';
import { resource } from '../core/resource.js';
import { anchor, param, tableOf } from '../core/route.js';
import { pathChanges } from '../model/data.js';
import { follow, overlayOf } from '../model/journey.js';
import { constraintsOf } from '../model/request.js';
import { bottomOf } from '../model/wire.js';
import { ago, callout, facts, heading, routerLink, section, stack, state, table, whenLoaded } from '../parts/blocks.js';
import { journeyView } from '../parts/paths.js';

/** @type {import('./side.js').PanelView} */
export function policyPanel(network) {
  const name = param('policy');
  const loaded = resource('policy', name, planRevision(), async signal => {
    /** @type {Api.Policy} */
    const policy = await call(`policies/${encodeURIComponent(name)}`, { signal });
    const active = policy.status.candidatePaths?.find(candidate => candidate.state === 'ACTIVE');
    const bottom = bottomOf(policy, active?.name);
    const lists = [];
    for (const { path, weight } of active?.segmentLists ?? [{ path: policy.status.path, weight: 1 }]) {
      path && lists.push({ weight, journey: await follow(policy.status.headend ?? '', path, bottom, signal) });
    }
    return { policy, lists };
  });
  const { policy, lists } = loaded.value ?? { policy: undefined, lists: [] };
  return {
    overlay: policy && !param('at')
      ? overlayOf(`policy ${name}`, policy.status.headend ?? '', lists.map(list => list.journey), network)
      : undefined,
    content: [
      heading('Policy', name, policy && state(policy.status.state)),
      param('at') && callout('idle', 'This is the policy as it is now, so it is not drawn on the past.'),
      whenLoaded(loaded, ({ policy }) => [
        remarks(policy.status),
        lists.length > 0 && policy.status.state !== 'INSTALLED' && h('p.note', 'The map shows the path that the headend should have.'),
        intent(policy),
        lists.map(({ weight, journey }, index) =>
          [lists.length > 1 && h('h3', `List ${index + 1}, weight ${weight}`), journeyView(journey)]),
        section('Candidate paths', table(policy.status.candidatePaths, {
          Name: candidate => candidate.name,
          '#Preference': candidate => candidate.preference ?? 0,
          State: candidate => state(candidate.state),
          Lists: candidate => candidate.segmentLists?.map(list => h('div', list.error?.message ?? stack(segmentsOf(list.path)))),
        })),
        section('Protection on the routers', table(policy.status.protection, {
          Router: part => routerLink(part.router),
          Role: part => part.role === 'PLR' ? 'PLR' : words(part.role),
          State: part => [state(part.state), ' ', part.refusal],
        })),
        section('Changes of its path', history(name)),
      ]),
    ],
  };
}

/**
 * @param {Api.PolicyStatus} status
 * @returns {Child}
 */
function remarks({ error, pendingReason, kept, staysOnDrains, waitsForLinks, bindingProblem, delegated }) {
  return [
    error && callout('bad', sentence(error.message ?? '')),
    pendingReason && callout('warn', `Not confirmed: ${pendingReason}.`),
    kept && callout('warn', 'The headend keeps the stack that it had.'),
    staysOnDrains && callout('warn', 'It has no other path, and stays on ', anchor(tableOf('drains'), staysOnDrains.join(', '))),
    waitsForLinks && callout('warn', `It waits for flapping links to be steady: ${waitsForLinks.join(', ')}`),
    bindingProblem && callout('warn', `No binding SID: ${bindingProblem}`),
    delegated && callout('idle', 'The router has delegated this policy over PCEP.'),
  ];
}

/** @param {Api.Policy} policy */
function intent({ color, path, endpoint, dataplane, prefixes, serviceLabel, serviceSid, status }) {
  const sid = (/** @type {string | number | undefined} */ value) => value !== undefined && stack([String(value)]);
  /** @type {[string, Child][]} */
  const constraints = constraintsOf(path ?? {}).map(({ constraint, text }) => [constraint.label, text]);
  return facts([
    ['Route', [routerLink(status.headend), ' → ', h('bdi', path?.to ?? endpoint),
      `, colour ${color}, ${plane(path?.dataplane ?? dataplane)}`]],
    ['Minimises', path?.minimize && (path.minimize === 'TE' ? 'TE metric' : words(path.minimize))],
    ...constraints,
    ['Steers', prefixes && prefixes.slice(0, 8).join(', ') + (prefixes.length > 8 ? ` and ${prefixes.length - 8} more` : '')],
    ['Service', sid(serviceLabel ?? serviceSid)],
    ['Binding SID', sid(status.bindingLabel ?? status.bindingSid)],
    ['Headend has', status.state !== 'INSTALLED' && status.confirmed && stack(segmentsOf(status.confirmed))],
    [status.state === 'INSTALLED' ? 'Confirmed' : 'Changed', ago(status.since)],
  ]);
}

/** @param {string} policy */
function history(policy) {
  const changes = pathChanges({ policy, pageSize: 10 }).value?.changes;
  return changes && h('ol.events', changes.map(({ time, reason = '', after }) => h('li',
    h('time', { title: date(time) }, clock(time)),
    h('div', stack(segmentsOf(after?.segmentLists?.[0]), 'no path'), h('span.note', sentence(reason))))));
}
