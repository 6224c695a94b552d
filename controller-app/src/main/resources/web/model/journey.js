// @ts-check
// The way of a packet along a path and its repairs, as the controller traces it through the routers' tables.

import { call } from '../core/api.js';
import { stackOf } from '../core/format.js';

/** @typedef {{path: Api.Path, trace?: Api.PacketTrace, repairs: TracedRepair[]}} Journey */
/** @typedef {{repair: Api.Repair, trace?: Api.PacketTrace}} TracedRepair */

/**
 * @param {string} headend
 * @param {Api.Path} path
 * @param {AbortSignal} signal
 * @returns {Promise<Journey>}
 */
export async function follow(headend, path, signal) {
  const segments = path.segments ?? [];
  const labels = segments.flatMap(segment => segment.label ?? []);
  const sids = segments.flatMap(segment => segment.sid ?? []);
  return { path, trace: await trace({ from: headend, labels, sids }, signal), repairs: await followRepairs(path.repairs ?? [], signal) };
}

/**
 * @param {Api.Repair[]} repairs
 * @param {AbortSignal} signal
 * @returns {Promise<TracedRepair[]>}
 */
export async function followRepairs(repairs, signal) {
  const traced = [];
  for (const repair of repairs) {
    const hop = repair.nextHop;
    traced.push({ repair, trace: hop?.node ? await trace({ from: hop.node, labels: hop.labels, sids: hop.sids }, signal) : undefined });
  }
  return traced;
}

/**
 * Only the present topology can be traced, so a path of the past is drawn by its next hops and segments.
 * @param {Api.Path} path
 * @returns {Journey}
 */
export function untraced(path) {
  return { path, repairs: (path.repairs ?? []).map(repair => ({ repair })) };
}

/**
 * @param {string} subject
 * @param {string} headend
 * @param {Journey[]} journeys
 * @param {import('./network.js').Network} network
 * @returns {Overlay}
 */
export function overlayOf(subject, headend, journeys, network) {
  const repairs = repairOverlay(journeys.flatMap(journey => journey.repairs));
  const strokes = journeys.flatMap(({ path, trace }) => trace ? traceStrokes(trace, 'path') : outline(headend, path, network));
  const ends = journeys.flatMap(({ path, trace }) => trace
    ? trace.steps.flatMap(step => step.fate === 'DELIVERED' && step.node || [])
    : path.segments?.at(-1)?.node ?? []);
  return {
    subject,
    strokes: [...strokes, ...repairs.strokes],
    routers: [...repairs.routers, ...marked([headend, ...ends], 'end')],
  };
}

/**
 * @param {TracedRepair[]} repairs
 * @returns {{strokes: Stroke[], routers: [string, Mark][]}}
 */
export function repairOverlay(repairs) {
  return {
    strokes: repairs.flatMap(({ repair, trace }) => [
      ...(repair.nextHop?.link ? [hopStroke(repair.nextHop, 'repair')] : []),
      ...(trace ? traceStrokes(trace, 'repair') : []),
    ]),
    routers: marked(repairs.map(({ repair }) => repair.protector), 'protector'),
  };
}

/**
 * @param {string[] | undefined} names
 * @param {Mark} mark
 * @returns {[string, Mark][]}
 */
export function marked(names, mark) {
  return (names ?? []).map(name => [name, mark]);
}

/**
 * @param {Api.NextHop} hop
 * @param {StrokeKind} kind
 * @returns {Stroke}
 */
export function hopStroke(hop, kind) {
  return { kind, link: hop.link, label: onTheWire(hop) };
}

/** @param {{labels?: number[], sids?: string[], ldpFec?: string}} packet */
function onTheWire(packet) {
  return stackOf(packet).join('\n') || 'payload';
}

/**
 * @param {Api.TraceRequest} body
 * @param {AbortSignal} signal
 * @returns {Promise<Api.PacketTrace | undefined>}
 */
async function trace(body, signal) {
  return body.labels?.length || body.sids?.length ? call('packets:trace', { body, signal }) : undefined;
}

/**
 * @param {Api.PacketTrace} trace
 * @param {StrokeKind} kind
 * @returns {Stroke[]}
 */
function traceStrokes({ steps }, kind) {
  return steps.flatMap(step => step.branches ?? []).flatMap(({ link, next, lspLinks = [] }) => [
    ...(link && next ? [{ kind, link, label: onTheWire(steps[next - 1]) }] : []),
    ...lspLinks.map(inner => ({ kind, link: inner, label: 'LSP' })),
  ]);
}

/**
 * @param {string} headend
 * @param {Api.Path} path
 * @param {import('./network.js').Network} network
 * @returns {Stroke[]}
 */
function outline(headend, { segments = [], nextHops = [] }, network) {
  const ends = [headend, ...segments.map(segment => segment.node ?? network.links.get(segment.link ?? '')?.to)];
  /** @type {Stroke[]} */
  const arcs = segments.map(({ link, sid, label }, index) =>
    ({ kind: 'segment', link, from: ends[index], to: ends[index + 1], label: sid ?? String(label) }));
  return [...nextHops.map(hop => hopStroke(hop, 'path')), ...arcs];
}
