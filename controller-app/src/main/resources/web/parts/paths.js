// @ts-check
// A path, its hops and its repairs, as the panels show them.

import { h } from '../core/dom.js';
import { delay, number, segmentsOf, sentence, stackOf, words } from '../core/format.js';
import { anchor, details, href } from '../core/route.js';
import { callout, facts, routerLink, section, stack, table, tiles } from './blocks.js';

const MOST_STEPS = 200;

/**
 * @param {import('../model/journey.js').Journey} journey
 * @param {Child} [actions] Shown beneath the segments.
 * @returns {Child}
 */
export function journeyView({ path, trace, repairs }, actions) {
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
    trace ? section('At each hop', hopList(trace)) : section('Next hops', table(path.nextHops, {
      'Next hop': hop => routerLink(hop.node),
      'On the wire': hop => stack(stackOf(hop), 'payload'),
    })),
    section('Egress repairs', repairs.map(({ repair }) => repairView(repair))),
  ];
}

/**
 * @param {Api.Repair} repair
 * @param {...Child} more
 */
export function repairView({ plr, protector, egress, nextHop, local, detour, contextLabel, mirrorSid }, ...more) {
  return h('div.repair-card',
    h('p', 'Without ', routerLink(egress), ', ', routerLink(plr), local ? ' takes the traffic itself' : [' repairs to ', routerLink(protector)]),
    facts([
      [local ? 'Context' : 'Pushes', stack(local ? [mirrorSid ?? String(contextLabel)] : stackOf(nextHop ?? {}))],
      ['Via', routerLink(nextHop?.node)],
      ['Detour', detour],
    ]),
    more);
}

/** @param {Api.PacketTrace} trace */
function hopList({ steps }) {
  return [
    h('ol.hops', steps.slice(0, MOST_STEPS).map(step => h('li',
      h('strong', routerLink(step.node) || 'outside'),
      h('div', step.branches?.map(branch => branchView(branch, steps)), step.fate !== 'FORWARDED' && h('p.fate',
        h(step.fate === 'DELIVERED' ? 'span.good' : 'span.bad', words(step.fate)), ' ', step.reason, ' ', stack(stackOf(step))))))),
    steps.length > MOST_STEPS && h('p.note', `And ${number(steps.length - MOST_STEPS)} more steps, which the map shows.`),
  ];
}

/**
 * @param {Api.PacketTrace.Branch} branch
 * @param {Api.PacketTrace.Step[]} steps
 */
function branchView({ operation, link, next, detail }, steps) {
  const following = next ? steps[next - 1] : undefined;
  const verb = words(operation).replace('end x', 'End.X').replace('end', 'End').replace('lsp', 'LSP');
  return h('p.branch',
    h('span.verb', verb), ' ',
    following && stack(stackOf(following), 'payload'), ' ',
    link && h('a.towards', { href: href(details({ link })), title: link }, '→ ', h('bdi', following?.node)),
    detail && h('span.note', detail));
}
