// @ts-check
// A topology as the map needs it: both directions of a link make one line, and a LAN is a vertex of its own.

import { naturally } from '../core/format.js';

/** @param {string} name */
export function vertexOf(name) {
  return `router ${name}`;
}

/**
 * @param {string} vertex
 * @returns {string | undefined} Nothing for a LAN.
 */
export function routerAt(vertex) {
  return vertex.startsWith('router ') ? vertex.slice('router '.length) : undefined;
}

export class Network {
  /**
   * @param {Api.TopologyDocument} topology
   * @param {Losses} losses Drawn beside what is there.
   */
  constructor({ nodes = [], links = [], version = '0' }, losses) {
    this.version = version;
    /** @type {Map<string, Router>} */
    this.routers = new Map([...losses.routers, ...nodes].map(router => [router.name, router]));
    /** @type {Map<string, Link>} */
    this.links = new Map([...losses.links, ...links]
      .filter(link => this.routers.has(link.from) && this.routers.has(link.to))
      .map(link => [link.id, link]));
    /** @type {Map<string, Line>} By the ID of each link. On a LAN, that of the sending router. */
    this.lineOf = new Map();
    /** @type {Map<string, Line[]>} By vertex. */
    this.linesAt = new Map([...this.routers.keys()].map(name => [vertexOf(name), []]));
    /** @type {Line[]} */
    this.lines = [];

    const onLans = new Set(lans([...this.links.values()].filter(link => link.lan)).flatMap(lan => this.#addLan(lan)));
    const direct = [...this.links.values()].filter(link => !onLans.has(link));
    groupBy(direct, link => JSON.stringify([link.from, link.to].sort())).forEach(parallel => this.#addParallel(parallel));
  }

  /**
   * The lines that a packet on a link crosses: one, or on a LAN two.
   * @param {string} id
   * @returns {{line: Line, forward: boolean}[]}
   */
  course(id) {
    const [link, line] = [this.links.get(id), this.lineOf.get(id)];
    if (!link || !line) {
      return [];
    }
    const out = { line, forward: line.a === vertexOf(link.from) };
    const far = routerAt(line.b) === undefined && this.linesAt.get(line.b)?.find(spoke => spoke.a === vertexOf(link.to));
    return far ? [out, { line: far, forward: false }] : [out];
  }

  /**
   * @param {string} name
   * @returns {Link[]} Those that leave the router, by neighbour.
   */
  linksFrom(name) {
    return (this.linesAt.get(vertexOf(name)) ?? [])
      .flatMap(line => line.links.filter(link => link.from === name))
      .sort((one, other) => naturally(one.to, other.to) || naturally(one.id, other.id));
  }

  /** @param {Link[]} links All between two routers. */
  #addParallel(links) {
    links.sort((one, other) => Number(one.from > one.to) - Number(other.from > other.to) || naturally(one.id, other.id));
    const pairs = [];
    for (let link; (link = links.shift());) {
      const reverse = reverseOf(link, links);
      pairs.push(reverse < 0 ? [link] : [link, ...links.splice(reverse, 1)]);
    }
    pairs.forEach((pair, index) => {
      const { from, to } = pair[0];
      this.#add(vertexOf(from), vertexOf(to), pair, (index - (pairs.length - 1) / 2) * (from > to ? -1 : 1));
    });
  }

  /**
   * @param {Link[]} links All of one LAN.
   * @returns {Link[]} None if it has only two routers, which read better as a plain line.
   */
  #addLan(links) {
    const members = groupBy(links, link => link.from);
    if (members.size < 3) {
      return [];
    }
    const hub = `lan ${links.map(link => link.id).sort()[0]}`;
    this.linesAt.set(hub, []);
    members.forEach((sent, name) => this.#add(vertexOf(name), hub, sent, 0));
    return links;
  }

  /**
   * @param {string} a
   * @param {string} b
   * @param {Link[]} links
   * @param {number} bend
   */
  #add(a, b, links, bend) {
    const line = { id: `line ${links[0].id}`, a, b, links, bend };
    this.lines.push(line);
    links.forEach(link => this.lineOf.set(link.id, line));
    [a, b].forEach(end => this.linesAt.get(end)?.push(line));
  }
}

/**
 * @param {Link} link
 * @param {Link[]} others
 * @returns {number} The index of the one that leads back over the same wire, or -1.
 */
function reverseOf(link, others) {
  /** @type {((other: Link) => boolean)[]} */
  const tests = [
    other => other.id === `${link.id}:reverse` || link.id === `${other.id}:reverse`,
    other => link.localAddress !== undefined && other.remoteAddress === link.localAddress,
    other => link.localId !== undefined && other.remoteId === link.localId,
    other => link.localAddress === undefined || other.remoteAddress === undefined,
  ];
  const leadsBack = (/** @type {Link} */ other) => other.from === link.to && !other.lost === !link.lost;
  return tests.map(test => others.findIndex(other => leadsBack(other) && test(other))).find(index => index >= 0) ?? -1;
}

/**
 * A LAN is the links that share interfaces.
 * @param {Link[]} links
 * @returns {Link[][]}
 */
function lans(links) {
  const near = (/** @type {Link} */ link) => JSON.stringify([link.from, link.localAddress ?? link.localId]);
  const far = (/** @type {Link} */ link) => JSON.stringify([link.to, link.remoteAddress ?? link.remoteId]);
  const unvisited = groupBy(links, near);
  const found = [];
  for (const [start, lan] of unvisited) {
    unvisited.delete(start);
    for (const link of lan) {
      lan.push(...unvisited.get(far(link)) ?? []);
      unvisited.delete(far(link));
    }
    found.push(lan);
  }
  return found;
}

/**
 * @template T
 * @param {T[]} items
 * @param {(item: T) => string} keyOf
 * @returns {Map<string, T[]>}
 */
function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    groups.get(key)?.push(item) ?? groups.set(key, [item]);
  }
  return groups;
}
