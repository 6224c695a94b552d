// @ts-check
import { h } from '../core/dom.js';
import { bandwidth, delay } from '../core/format.js';
import { anchor, details, go, href, param, tableOf } from '../core/route.js';
import { drains } from '../model/data.js';
import { marked } from '../model/journey.js';
import { routerAt } from '../model/network.js';
import { idsOf, only } from '../model/scenario.js';
import { ago, callout, heading, listed, routerLink, section, stack, table } from '../parts/blocks.js';
import { field, form } from '../parts/forms.js';

/** @type {[string, (link: Link) => Child][]} */
const ATTRIBUTES = [
  ['ID', link => h('bdi', link.id)],
  ['Address', link => link.localAddress ?? (link.localId !== undefined && `unnumbered ${link.localId}`)],
  ['IGP metric', link => link.metric?.toString()],
  ['TE metric', link => (link.teMetric ?? link.metric)?.toString()],
  ['Delay', link => delay(link.delayUs)],
  ['Min delay', link => delay(link.minDelayUs)],
  ['Bandwidth', link => bandwidth(link.bandwidthMbps)],
  ['Reservable', link => bandwidth(link.reservableBandwidthMbps)],
  ['Admin groups', link => link.adminGroups?.join(', ')],
  ['SRLGs', link => link.srlgs && listed(link.srlgs, srlg => anchor(only({ 'fail-srlg': String(srlg) }), srlg), Infinity)],
  ['Areas', link => link.areas?.join(', ')],
  ['Adj-SIDs', link => link.adjSids?.map(sid => sidLine(String(sid.label), sid.ipv6 && 'IPv6', sid.backup && 'protected'))],
  ['End.X SIDs',
    link => link.endXSids?.map(sid => sidLine(sid.sid, !!sid.algorithm && `algorithm ${sid.algorithm}`, sid.backup && 'protected'))],
];

/** @type {import('./side.js').PanelView} */
export function linkPanel(network) {
  const id = param('link');
  const [link, line] = [network.links.get(id), network.lineOf.get(id)];
  if (!link || !line) {
    return { content: [heading('Link', id), callout('warn', 'The topology has no link with this ID.')] };
  }
  const onLan = routerAt(line.b) === undefined;
  const back = (onLan ? network.course(id)[1]?.line : line)?.links.find(other => other.from === link.to && other.to === link.from);
  const directions = back ? [link, back] : [link];
  const others = onLan
    ? (network.linesAt.get(line.b) ?? []).flatMap(spoke => spoke.links)
    : network.linksFrom(link.from).filter(other => other.to === link.to);
  return {
    overlay: { subject: `link ${id}`, links: marked(directions.map(each => each.id), 'selected') },
    content: [
      heading(link.lan ? 'Link across a LAN' : 'Link', `${link.from} ${back ? '–' : '→'} ${link.to}`),
      link.lost ? callout('bad', 'It left the topology ', ago(link.lost), '.') : h('div.actions',
        h('a.button', { href: href(only({ 'fail-link': idsOf(line) })) }, 'Fail…'),
        h('a.button', { href: href(only({ 'drain-link': idsOf(line) })) }, 'Drain…')),
      !param('at') && drains().value?.filter(drain => drain.status.links?.includes(id))
        .map(drain => callout('warn', 'Drained by ', anchor(tableOf('drains'), drain.name), drain.reason && `: ${drain.reason}`)),
      h('table.directions',
        h('thead', h('tr', h('td'), directions.map(each => h('th', { scope: 'col' }, 'From ', routerLink(each.from))))),
        h('tbody', ATTRIBUTES.filter(([, value]) => directions.some(value))
          .map(([name, value]) => h('tr', h('th', { scope: 'row' }, name), directions.map(each => h('td', value(each))))))),
      others.length > 1 && section(onLan ? 'On this LAN' : 'Parallel links', table(others.slice(0, 200), {
        Link: other => anchor(details({ link: other.id }), h('bdi', other.from), ' → ', h('bdi', other.to)),
        Address: other => other.localAddress,
        '#IGP': other => other.metric,
        '#Delay': other => delay(other.delayUs),
      }, other => other === link)),
      !link.lost && section('What if its metrics, both ways, were', metricsForm(link)),
    ],
  };
}

/** @param {Link} link */
function metricsForm({ id, metric, teMetric, delayUs }) {
  return form('form.row',
    values => go(only(Object.fromEntries(Object.entries(values).map(([name, amount]) => [name, amount && `${amount}:${id}`])))),
    field('IGP', 'igp', { placeholder: metric }),
    field('TE', 'te', { placeholder: teMetric ?? metric }),
    field('Delay', 'delay', { placeholder: delay(delayUs) }),
    h('button', 'Ask'));
}

/**
 * @param {string} sid
 * @param {...(string | false | undefined)} flags
 */
function sidLine(sid, ...flags) {
  return h('div', stack([sid]), h('span.note', flags.filter(Boolean).join(', ')));
}
