// @ts-check
// The way of a packet along a path and its repairs, as the controller traces it through the routers' tables.

import { ApiError, call } from '../core/api.js';
import { onTheWire, underRepair } from './wire.js';

/** @typedef {{path: Api.Path, bottom: string[], trace?: Api.PacketTrace, repairs: TracedRepair[]}} Journey */
/** @typedef {{repair: Api.Repair, trace?: Api.PacketTrace}} TracedRepair */

/**
 * @param {string} headend
 * @param {Api.Path} path
 * @param {string[]} bottom What the packet has under the segments.
 * @param {AbortSignal} signal
 * @returns {Promise<Journey>}
 */
export async function follow(headend, path, bottom, signal) {
  const segments = path.segments ?? [];
  const labels = segments.flatMap(segment => segment.label ?? []);
  const sids = segments.flatMap(segment => segment.sid ?? []);
  const traced = await trace({ from: headend, labels, sids }, signal);
  return { path, bottom, trace: traced, repairs: await followRepairs(path.repairs ?? [], signal) };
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
 * @param {string[]} bottom
 * @returns {Journey}
 */
export function untraced(path, bottom) {
  return { path, bottom, repairs: (path.repairs ?? []).map(repair => ({ repair })) };
}

/**
 * @param {string} subject
 * @param {string} headend
 * @param {Journey[]} journeys
 * @param {import('./network.js').Network} network
 * @returns {Overlay}
 */
export function overlayOf(subject, headend, journeys, network) {
  const repairs = repairOverlay(journeys.flatMap(journey => journey.repairs), journeys[0]?.bottom ?? []);
  const strokes = journeys.flatMap(({ path, bottom, trace }) =>
    trace ? traceStrokes(trace, 'path', bottom) : outline(headend, path, bottom, network));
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
 * @param {string[]} bottom
 * @returns {{strokes: Stroke[], routers: [string, Mark][]}}
 */
export function repairOverlay(repairs, bottom) {
  return {
    strokes: repairs.flatMap(({ repair, trace }) => [
      ...(repair.nextHop?.link ? [hopStroke(repair.nextHop, 'repair', underRepair(repair, bottom))] : []),
      ...(trace ? traceStrokes(trace, 'repair', underRepair(repair, bottom)) : []),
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
 * @param {string[]} bottom
 * @returns {Stroke}
 */
export function hopStroke(hop, kind, bottom) {
  return { kind, link: hop.link, label: labelOf(hop, bottom) };
}

/**
 * @param {Api.NextHop | Api.PacketTrace.Step} packet
 * @param {string[]} bottom
 */
function labelOf(packet, bottom) {
  return onTheWire(packet, bottom).join('\n') || 'payload';
}

/**
 * A path that cannot be traced, as when its headend has just left the topology, is still shown by its next hops.
 * @param {Api.TraceRequest} body
 * @param {AbortSignal} signal
 * @returns {Promise<Api.PacketTrace | undefined>}
 */
async function trace(body, signal) {
  try {
    return body.labels?.length || body.sids?.length ? await call('packets:trace', { body, signal }) : undefined;
  } catch (thrown) {
    if (thrown instanceof ApiError && !thrown.passing) {
      return undefined;
    }
    throw thrown;
  }
}

/**
 * @param {Api.PacketTrace} trace
 * @param {StrokeKind} kind
 * @param {string[]} bottom
 * @returns {Stroke[]}
 */
function traceStrokes({ steps }, kind, bottom) {
  return steps.flatMap(step => step.branches ?? []).flatMap(({ link, next, lspLinks = [] }) => [
    ...(link && next ? [{ kind, link, label: labelOf(steps[next - 1], bottom) }] : []),
    ...lspLinks.map(inner => ({ kind, link: inner, label: 'LSP' })),
  ]);
}

/**
 * @param {string} headend
 * @param {Api.Path} path
 * @param {string[]} bottom
 * @param {import('./network.js').Network} network
 * @returns {Stroke[]}
 */
function outline(headend, { segments = [], nextHops = [] }, bottom, network) {
  const ends = [headend, ...segments.map(segment => segment.node ?? network.links.get(segment.link ?? '')?.to)];
  /** @type {Stroke[]} */
  const arcs = segments.map(({ sid, label }, index) =>
    ({ kind: 'segment', from: ends[index], to: ends[index + 1], label: sid ?? String(label) }));
  return [...nextHops.map(hop => hopStroke(hop, 'path', bottom)), ...arcs];
}
