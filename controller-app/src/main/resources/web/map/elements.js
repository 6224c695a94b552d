// @ts-check
// Turns a graph and an overlay into Cytoscape's elements. Names go only into IDs and data, and never into a selector.

import { bandwidth, delay } from '../core/format.js';
import { routerAt, vertexOf } from '../model/network.js';

const MOST_NAMED_VERTICES = 150;
const LONGEST_NAME = 24;
const LINE_GAP = 56;
const LANE_GAP = 44;

/** @type {Record<string, string>} No state is told by its colour alone. */
const SIGNS = { failed: '✕', lost: '✕', drained: '⊘', added: '+', changed: 'Δ' };

/** @type {Map<string, (link: Link) => string | number | undefined>} */
export const LINE_LABELS = new Map([
  ['IGP', link => link.metric],
  ['TE', link => link.teMetric ?? link.metric],
  ['Delay', link => delay(link.delayUs)],
  ['Bandwidth', link => bandwidth(link.bandwidthMbps)],
  ['SRLG', link => link.srlgs?.join(' ')],
  ['None', /** @type {(link: Link) => string | number | undefined} */ (() => '')],
]);

/** @typedef {{data: {id: string} & Record<string, string | number | undefined>, classes: string}} MapElement */

/**
 * @param {import('../model/network.js').Network} network
 * @param {Graph} graph The part that is shown.
 * @param {Overlay} overlay
 * @param {string} lineLabel One of `LINE_LABELS`.
 * @returns {MapElement[]} Vertices first.
 */
export function elementsOf(network, graph, { strokes = [], routers = [], links = [] }, lineLabel) {
  const shown = new Set(graph.vertices);
  const dense = shown.size > MOST_NAMED_VERTICES;
  const lineMarks = [...new Set(links.flatMap(([id]) => network.lineOf.get(id) ?? []))]
    .map(line => ({ line, kinds: marksOn(line, links) }));
  const signed = lineMarks.filter(({ kinds }) => signOf(kinds)).map(({ line }) => line);
  const drawn = strokeElements(network, strokes, signed).filter(({ data }) => shown.has(`${data.source}`) && shown.has(`${data.target}`));
  const covered = new Set(drawn.map(({ data }) => data.line));
  /** @type {Map<unknown, Set<string>>} */
  const marks = new Map();
  const mark = (/** @type {unknown} */ id, /** @type {string} */ name) => marks.set(id, (marks.get(id) ?? new Set()).add(name));
  routers.forEach(([name, kind]) => mark(vertexOf(name), kind));
  drawn.forEach(({ data, classes }) =>
    [data.source, data.target].forEach(end => mark(end, classes.includes('repair') ? 'on-repair' : 'on-path')));
  lineMarks.forEach(({ line, kinds }) => kinds.forEach(kind => mark(line.id, kind)));

  const vertices = graph.vertices.map(id => {
    const router = network.routers.get(routerAt(id) ?? '');
    if (!router) {
      return { data: { id, label: 'LAN' }, classes: 'lan' };
    }
    const states = [...marks.get(id) ?? [], ...(router.lost ? ['lost'] : [])];
    const beyond = network.linesAt.get(id)?.filter(({ a, b }) => !shown.has(a) || !shown.has(b)).length;
    const label = [signOf(states), shortened(router.name), beyond && `+${beyond}`].filter(Boolean).join(' ');
    const shape = dense && !states.length ? 'dot' : 'named';
    const classes = [shape, states.length && 'marked', router.overload && 'overloaded', ...states];
    return { data: { id, label }, classes: classes.filter(Boolean).join(' ') };
  });

  const lines = graph.lines.map(({ id, a, b, links: sent, bend }) => {
    const states = [...marks.get(id) ?? [], ...(sent[0].lost ? ['lost'] : [])];
    const values = new Set(sent.map(link => LINE_LABELS.get(lineLabel)?.(link) ?? ''));
    const label = signOf(states) || (dense || covered.has(id) ? '' : [...values].join(' / '));
    const classes = ['line', dense && 'dense', bend && 'bent', sent.length === 1 && 'one-way',
      states.length ? 'marked' : covered.has(id) && 'covered', ...states];
    const data = { id, source: a, target: b, label, bend: bend * LINE_GAP, link: sent[0].id };
    return { data, classes: classes.filter(Boolean).join(' ') };
  });
  return [...vertices, ...lines, ...drawn];
}

/**
 * When one router of a LAN fails, each of the others loses one link there. Only the line of the first has failed.
 * @param {Line} line
 * @param {[string, Mark][]} links
 * @returns {Mark[]}
 */
function marksOn(line, links) {
  const own = links.filter(([id]) => line.links.some(link => link.id === id));
  const isWhole = (/** @type {Mark} */ mark) => line.links.every(link => own.some(([id, kind]) => id === link.id && kind === mark));
  return own.map(([, mark]) => mark).filter(mark => routerAt(line.b) !== undefined || mark === 'selected' || isWhole(mark));
}

/**
 * A stroke follows its line. Where strokes of several kinds or directions share a line, each has a lane.
 * @param {import('../model/network.js').Network} network
 * @param {Stroke[]} strokes
 * @param {Line[]} signed These keep their own lane, where their sign would hide a stack.
 * @returns {MapElement[]}
 */
function strokeElements(network, strokes, signed) {
  /** @type {Map<string, MapElement>} */
  const elements = new Map();
  /** @type {Map<Line, number>} */
  const lanes = new Map(signed.map(line => [line, 1]));
  for (const { kind, link, from, to, label = '' } of strokes) {
    if (!link && from && to) {
      const id = JSON.stringify([kind, from, to]);
      const data = { id, source: vertexOf(from), target: vertexOf(to), label, bend: -2 * LANE_GAP };
      elements.set(id, { data, classes: `stroke marked ${kind}` });
    }
    network.course(link ?? '').forEach(({ line, forward }, index, course) => {
      const id = JSON.stringify([kind, line.id, forward]);
      const text = index === course.length - 1 ? label : '';
      const known = elements.get(id)?.data;
      if (known) {
        known.label = [...new Set([...`${known.label}`.split('\nor\n'), text])].filter(Boolean).join('\nor\n');
        return;
      }
      // The old path is a broad band, on which the new one can lie.
      const lane = kind === 'before' ? 0 : lanes.get(line) ?? 0;
      lanes.set(line, (lanes.get(line) ?? 0) + Number(kind !== 'before'));
      const bend = line.bend * LINE_GAP + Math.ceil(lane / 2) * (lane % 2 ? 2 : -2) * LANE_GAP;
      const [source, target] = forward ? [line.a, line.b] : [line.b, line.a];
      const covers = lane || kind === 'before' ? undefined : line.id;
      const data = { id, source, target, label: text, bend: forward ? bend : -bend, line: covers, link };
      elements.set(id, { data, classes: `stroke marked ${kind}` });
    });
  }
  return [...elements.values()];
}

/** @param {string[]} states */
function signOf(states) {
  return SIGNS[Object.keys(SIGNS).find(state => states.includes(state)) ?? ''] ?? '';
}

/**
 * Host names tend to differ at both ends.
 * @param {string} name
 */
function shortened(name) {
  const letters = [...name];
  return letters.length <= LONGEST_NAME ? name : [...letters.slice(0, 13), '…', ...letters.slice(-10)].join('');
}
