// @ts-check
// The map's style sheet. Its colours are those of theme.css.

const SANS = 'Inter, system-ui, sans-serif';
const MONO = 'ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace';

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement('canvas').getContext('2d'));
ruler.font = `600 15px ${SANS}`;

/** @typedef {import('../lib/cytoscape.esm.min.mjs').Singular} Singular */

/**
 * What an overlay marks keeps a readable size as the map is zoomed out.
 * @param {number} size
 */
function scaled(size) {
  return (/** @type {Singular} */ element) => size * (element.data('scale') ?? 1);
}

/**
 * @param {HTMLElement} probe An element of the page, through which the colours are resolved.
 * @returns {any[]}
 */
export function styleSheet(probe) {
  const colour = (/** @type {string} */ name) => {
    probe.style.color = `var(--${name})`;
    return getComputedStyle(probe).color;
  };
  const [canvas, surface, text, muted, wire, path, repair, after, bad, warn] =
    ['canvas', 'surface', 'text', 'muted', 'wire', 'accent', 'repair', 'good', 'bad', 'warn'].map(colour);
  const outlined = (/** @type {string} */ tone) => ({ 'border-color': tone, 'border-width': scaled(2.5) });
  const filled = (/** @type {string} */ tone) => ({ 'background-color': tone, 'border-color': tone, color: surface });
  const tinted = (/** @type {string} */ tone) =>
    ({ 'line-color': tone, 'target-arrow-color': tone, 'text-border-color': tone, color: tone });

  return Object.entries({
    'node': {
      'label': 'data(label)', 'font-family': SANS, 'color': text, 'background-color': surface, 'border-color': wire, 'border-width': 1.5,
      'text-valign': 'center', 'overlay-opacity': 0, 'z-index-compare': 'manual', 'z-index': 2,
    },
    '.named': {
      'shape': 'round-rectangle', 'font-size': scaled(15), 'font-weight': 600, 'height': scaled(32),
      'width': (/** @type {Singular} */ node) => scaled(Math.max(48, ruler.measureText(node.data('label')).width + 24))(node),
    },
    '.dot': {
      'width': 38, 'height': 38, 'background-color': muted, 'border-width': 0, 'font-size': 26, 'text-valign': 'bottom', 'text-margin-y': 4,
      'min-zoomed-font-size': 12,
    },
    '.lan': { 'shape': 'round-diamond', 'width': 46, 'height': 46, 'font-size': 10, 'color': muted, 'background-color': canvas },
    '.overloaded': { 'border-style': 'double', 'border-width': scaled(5), 'border-color': warn },
    'node.marked': { 'z-index': 6 },
    'node.on-repair': outlined(repair),
    'node.on-path': outlined(path),
    'node.end': filled(path),
    'node.protector': filled(repair),
    'node.added': outlined(after),
    'node.changed': outlined(warn),
    'node.drained': { ...outlined(warn), 'border-style': 'dashed' },
    'node.lost': { ...outlined(bad), 'border-style': 'dashed', 'color': bad },
    'node.failed': filled(bad),
    'node.selected': { ...outlined(path), 'underlay-color': path, 'underlay-opacity': 0.3, 'underlay-padding': scaled(8) },

    'edge': {
      'curve-style': 'straight', 'width': 2, 'line-color': wire, 'target-arrow-color': wire, 'label': 'data(label)', 'font-family': SANS,
      'font-size': 12, 'color': muted, 'text-background-color': canvas, 'text-background-opacity': 1, 'text-background-padding': 3,
      'text-background-shape': 'roundrectangle', 'min-zoomed-font-size': 7, 'overlay-opacity': 0, 'text-events': 'yes',
      'z-index-compare': 'manual', 'z-index': 1,
    },
    '.dense': { 'curve-style': 'haystack', 'haystack-radius': 0, 'width': 4, 'line-color': colour('mesh') },
    '.one-way': { 'target-arrow-shape': 'vee' },
    '.bent, .stroke': { 'curve-style': 'unbundled-bezier', 'control-point-distances': 'data(bend)', 'control-point-weights': 0.5 },
    '.line.marked': { 'width': scaled(3), 'font-size': scaled(18), 'font-weight': 700, 'z-index': 5 },
    'edge.added': tinted(after),
    'edge.changed': tinted(warn),
    'edge.drained': { ...tinted(warn), 'line-style': 'dashed', 'line-dash-pattern': [14, 6] },
    'edge.failed, edge.lost': { ...tinted(bad), 'line-style': 'dashed', 'line-dash-pattern': [5, 6] },
    'edge.selected': { 'underlay-color': path, 'underlay-opacity': 0.35, 'underlay-padding': scaled(8), 'font-size': scaled(14) },

    '.stroke': {
      'width': scaled(4), 'target-arrow-shape': 'triangle', 'arrow-scale': 1.05, 'font-family': MONO, 'font-size': scaled(12),
      'font-weight': 700, 'text-wrap': 'wrap', 'line-height': 1.2, 'text-background-color': surface, 'text-border-opacity': 1,
      'text-border-width': scaled(1), 'text-background-padding': scaled(3), 'z-index': 4,
    },
    // An SRv6 SID can be wider than its link, and with its end under a router it would read as another.
    '.stroke[label *= ":"]': { 'font-size': scaled(10), 'z-index': 7 },
    '.far': { 'label': '' },
    '.path': tinted(path),
    '.covered': { 'line-opacity': 0 },
    '.segment': { ...tinted(path), 'line-style': 'dotted', 'width': scaled(3) },
    '.repair': { ...tinted(repair), 'line-style': 'dashed', 'line-dash-pattern': [10, 5] },
    '.after': tinted(after),
    '.before': { ...tinted(path), 'width': scaled(16), 'line-opacity': 0.28, 'target-arrow-shape': 'none', 'z-index': 0 },
  }).map(([selector, style]) => ({ selector, style }));
}
