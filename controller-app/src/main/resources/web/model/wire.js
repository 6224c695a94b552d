// @ts-check
// What a packet carries under its segments. A trace knows only the topology, and so none of this.

import { stackOf } from '../core/format.js';

/** Stands under an MPLS repair that is shown for any traffic. */
export const ANY_TRAFFIC = ['…'];

/**
 * The service, or else the explicit null of prefixes of the other address family than the path (RFC 9256 section 4.1).
 * @param {Api.Policy} policy
 * @param {string} [candidate] The name of the candidate path in use.
 * @returns {string[]}
 */
export function bottomOf({ path, candidatePaths, endpoint, dataplane, prefixes = [], serviceLabel, serviceSid }, candidate) {
  const service = serviceLabel ?? serviceSid;
  if (service !== undefined) {
    return [String(service)];
  }
  const request = path ?? candidatePaths?.find(({ name, preference = 100 }) => (name ?? `preference-${preference}`) === candidate)?.dynamic;
  const ipv6 = request?.ipv6 || /^[\da-f]*:[\da-f]*:[\da-f:./]*$/i.test(path?.to ?? endpoint ?? '');
  const others = prefixes.filter(prefix => prefix.includes(':') !== ipv6).length;
  if (!others || (path?.dataplane ?? dataplane) === 'SRV6') {
    return request?.serviceFollows ? ['service'] : [];
  }
  const [label, family] = ipv6 ? ['0', 'IPv4'] : ['2', 'IPv6'];
  return [others === prefixes.length ? label : `${label} if ${family}`];
}

/**
 * An MPLS repair replaces the egress's label and leaves the rest. An SRv6 repair encapsulates the whole packet.
 * @param {Api.Repair} repair
 * @param {string[]} bottom That of the traffic.
 */
export function underRepair({ mirrorSid }, bottom) {
  return mirrorSid ? ['inner IPv6'] : bottom;
}

/**
 * @param {{labels?: number[], sids?: string[], ldpFec?: string}} packet
 * @param {string[]} bottom
 * @returns {string[]} Top first.
 */
export function onTheWire(packet, bottom) {
  return [...stackOf(packet), ...bottom];
}
