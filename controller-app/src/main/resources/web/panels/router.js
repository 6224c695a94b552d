// @ts-check
import { h } from '../core/dom.js';
import { delay, number } from '../core/format.js';
import { anchor, details, href, param, tableOf } from '../core/route.js';
import { only } from '../model/scenario.js';
import { ago, badge, callout, facts, heading, routerLink, section, stack, table } from '../parts/blocks.js';

const MOST_ROWS = 200;
const METRIC_TYPES = ['IGP', 'delay', 'TE'];

/** @type {import('./side.js').PanelView} */
export function routerPanel(network) {
  const name = param('router');
  const router = network.routers.get(name);
  if (!router) {
    return { content: [heading('Router', name), callout('warn', 'The topology has no router of this name.')] };
  }
  const links = network.linksFrom(name);
  return {
    overlay: { subject: `router ${name}`, routers: [[name, 'selected']] },
    content: [
      heading('Router', name, router.overload && badge('warn', 'Overloaded')),
      router.lost ? callout('bad', 'It left the topology ', ago(router.lost), '.') : actions(name),
      facts([
        ['Router ID', router.routerId],
        ['System ID', router.systemId],
        ['Areas', [...new Set(links.flatMap(link => link.areas ?? []))].join(', ')],
        ['SRGB', ranges(router.srgb)],
        ['SRLB', ranges(router.srlb)],
        ['MSD', [router.msd !== undefined && `${router.msd} labels`,
          router.srv6Msd !== undefined && `${router.srv6Msd} SIDs`].filter(Boolean).join(', ')],
        ['Algorithms', router.algorithms?.join(', ')],
        ['LDP', router.ldp && 'yes'],
      ]),
      sids(router),
      some('Links', links, {
        To: link => [anchor(details({ link: link.id }), h('bdi', link.to)), link.lan && h('span.note', ' LAN'),
          link.lost && [' ', badge('bad', 'Lost')]],
        '#IGP': link => link.metric,
        '#Delay': link => delay(link.delayUs),
        'Adj-SID': link => stack((link.adjSids ?? []).map(sid => String(sid.label))),
      }),
      some('Flexible algorithms', router.flexAlgos, {
        Algorithm: algo => algo.algorithm,
        Metric: algo => METRIC_TYPES[algo.metricType ?? 0] ?? algo.metricType,
        Priority: algo => algo.priority ?? 0,
        Constraints: ({ excludeAny, includeAny, includeAll, excludeSrlgs, unsupported }) => facts([
          ['None of', excludeAny?.join(', ')], ['Any of', includeAny?.join(', ')], ['All of', includeAll?.join(', ')],
          ['No SRLG of', excludeSrlgs?.join(', ')], ['Unsupported', unsupported]]),
      }),
      some('Prefixes', router.prefixes, { Prefix: each => each.prefix, '#Metric': each => each.metric ?? 0, Area: each => each.area }),
    ],
  };
}

/** @param {string} name */
function actions(name) {
  /** @type {[string, Patch][]} */
  const steps = [
    ['Path from', { panel: 'path', from: name }],
    ['Path to', { panel: 'path', to: name }],
    ['Fail…', only({ 'fail-router': name })],
    ['Drain…', only({ 'drain-router': name })],
    ['Policies', tableOf('policies', { headend: name })],
    ['Neighbourhood', { around: name }],
  ];
  return h('div.actions', steps.map(([text, step]) => h('a.button', { href: href(step) }, text)));
}

/**
 * @param {Api.Node} router
 * @returns {Child}
 */
function sids(router) {
  return [
    some('Prefix-SIDs', router.prefixSids, {
      Prefix: sid => sid.prefix,
      '#Index': sid => sid.label === undefined && (sid.index ?? 0),
      Label: sid => stack([sid.label ?? labelAt(sid.index ?? 0, router.srgb) ?? []].flat().map(String), 'none'),
      Flags: sid => [
        sid.algorithm && `algorithm ${sid.algorithm}`, sid.explicitNull ? 'explicit null' : sid.noPhp && 'no PHP',
        sid.readvertised && 'readvertised', sid.mappedBy && `mapped by ${sid.mappedBy}`,
      ].filter(Boolean).join(', '),
    }),
    some('SRv6 locators', router.locators, {
      Locator: locator => locator.prefix,
      'End SID': locator => stack(locator.endSids?.map(end => end.sid) ?? [locator.endSid ?? []].flat()),
      '#Algorithm': locator => locator.algorithm ?? 0,
    }),
    some('Bindings', router.bindings,
      { Label: each => stack([String(each.label)]), FEC: each => each.fec, '#Metric': each => each.metric }),
    some('Mirrors', router.mirrors, {
      SID: mirror => stack([mirror.sid ?? String(mirror.label)]),
      'Stands in for': mirror => routerLink(mirror.protects) || mirror.context || mirror.protectedLocators?.join(', '),
    }),
    some('Links to other ASes', router.interAsLinks, {
      AS: link => link.remoteAs,
      Peer: link => link.remoteRouterId ?? link.remoteAddress,
      'Peering SID': link => stack((link.adjSids ?? []).map(sid => String(sid.label))),
    }),
  ];
}

/**
 * A border router may have many thousands of prefixes.
 * @template T
 * @param {string} title
 * @param {T[] | undefined} rows
 * @param {Record<string, (row: T) => Child>} columns
 */
function some(title, rows = [], columns) {
  return section(title, [
    table(rows.slice(0, MOST_ROWS), columns),
    rows.length > MOST_ROWS && h('p.note', `And ${number(rows.length - MOST_ROWS)} more.`),
  ]);
}

/** @param {Api.LabelRange[]} [block] */
function ranges(block = []) {
  return block.map(({ start = 0, size = 0 }) => `${start}–${start + size - 1}`).join(', ');
}

/**
 * An index counts through the ranges in order (RFC 8660 section 2.4).
 * @param {number} index
 * @param {Api.LabelRange[]} [block]
 * @returns {number | undefined}
 */
function labelAt(index, block = []) {
  for (const { start = 0, size = 0 } of block) {
    if (index < size) {
      return start + index;
    }
    index -= size;
  }
  return undefined;
}
