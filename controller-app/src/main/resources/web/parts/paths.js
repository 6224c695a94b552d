// @ts-check
// A path, its hops and its repairs, as the panels show them.

import { h } from '../core/dom.js';
import { delay, number, segmentsOf, sentence, words } from '../core/format.js';
import { anchor, details, href } from '../core/route.js';
import { onTheWire, underRepair } from '../model/wire.js';
import { callout, facts, routerLink, section, stack, table, tiles } from './blocks.js';

const MOST_STEPS = 200;

/** @type {Record<string, string>} Each is followed by what the router sends on. */
const VERBS = {
  SWAP: 'swap to', POP: 'pop, leaving', LSP: 'LSP', END: 'End', END_X: 'End.X', END_SHIFT: 'End shift', END_X_SHIFT: 'End.X shift',
};

/**
 * @param {import('../model/journey.js').Journey} journey
 * @param {Child} [actions] Shown beneath the segments.
 * @returns {Child}
 */
export function journeyView({ path, bottom, trace, repairs }, actions) {
  const { igp, te, delayUs, hops } = path.metrics ?? {};
  return [
    tiles([['IGP', number(igp)], ['TE', number(te)], ['delay', delay(delayUs ?? 0)], ['hops', number(hops)]]),
    path.notProvedOptimal && callout('warn', 'The search ran out of time. This list meets the request, and a better one may exist.'),
    path.warnings?.map(warning => callout('warn', sentence(warning))),
    section('Segments', table(path.segments, {
      Segment: segment => stack(segmentsOf({ segments: [segment] })),
      Type: segment => words(segment.anycast ? 'anycast' : segment.type ?? ''),
      To: ({ node, link, anycast, fec }) => routerLink(node) || link && anchor(details({ link }), link) || anycast || fec,
    })),
    actions,
    trace ? section('At each hop', hopList(trace, bottom)) : section('Next hops', table(path.nextHops, {
      'Next hop': hop => routerLink(hop.node),
      'On the wire': hop => stack(onTheWire(hop, bottom), 'payload'),
    })),
    section('Egress repairs', repairs.map(({ repair }) => repairView(repair, bottom))),
  ];
}

/**
 * @param {Api.Repair} repair
 * @param {string[]} bottom That of the traffic.
 * @param {...Child} more
 */
export function repairView(repair, bottom, ...more) {
  const { plr, protector, egress, nextHop, local, detour, contextLabel, mirrorSid } = repair;
  return h('div.repair-card',
    h('p', 'Without ', routerLink(egress), ', ', routerLink(plr),
      local ? ' takes the traffic itself' : [' repairs to ', routerLink(protector)]),
    facts([
      nextHop ? ['Sends', stack(onTheWire(nextHop, underRepair(repair, bottom)))] : ['Context', stack([mirrorSid ?? String(contextLabel)])],
      ['Via', routerLink(nextHop?.node)],
      ['Detour', detour],
    ]),
    more);
}

/**
 * @param {Api.PacketTrace} trace
 * @param {string[]} bottom
 */
function hopList({ steps }, bottom) {
  return [
    h('ol.hops', steps.slice(0, MOST_STEPS).map(step => h('li',
      h('strong', routerLink(step.node) || 'outside'),
      h('div', step.branches?.map(branch => branchView(step, branch, steps, bottom)), step.fate !== 'FORWARDED' && h('p.fate',
        h(step.fate === 'DELIVERED' ? 'span.good' : 'span.bad', words(step.fate)), ' ', step.reason, ' ',
        stack(onTheWire(step, bottom))))))),
    steps.length > MOST_STEPS && h('p.note', `And ${number(steps.length - MOST_STEPS)} more steps, which the map shows.`),
  ];
}

/**
 * @param {Api.PacketTrace.Step} step
 * @param {Api.PacketTrace.Branch} branch
 * @param {Api.PacketTrace.Step[]} steps
 * @param {string[]} bottom
 */
function branchView(step, { operation, link, next, detail }, steps, bottom) {
  const following = next ? steps[next - 1] : undefined;
  const sent = following ? onTheWire(following, bottom) : [];
  // A trace starts with the list already on the packet. The headend is the one that puts it there.
  const imposes = step === steps[0] && link && following;
  const imposition = !sent.length ? 'send' : step.sids ? 'encap' : 'push';
  return h('p.branch',
    h('span.verb', imposes ? imposition : VERBS[operation] ?? words(operation)), ' ',
    following && stack(sent, 'payload'), ' ',
    link && h('a.towards', { href: href(details({ link })), title: link }, '→ ', h('bdi', following?.node)),
    detail && h('span.note', detail));
}
