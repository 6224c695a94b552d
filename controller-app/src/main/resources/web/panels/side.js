// @ts-check
// The panel beside the map. Whichever is open also says what the map draws.

import { byId, h, show } from '../core/dom.js';
import { href, param } from '../core/route.js';
import { changes } from '../model/scenario.js';
import { egressPanel } from './egress.js';
import { historyPanel } from './history.js';
import { linkPanel } from './link.js';
import { overviewPanel } from './overview.js';
import { pathPanel } from './path.js';
import { policyPanel } from './policy.js';
import { routerPanel } from './router.js';
import { whatIfPanel } from './what-if.js';

/** @typedef {(network: import('../model/network.js').Network) => Panel} PanelView */

/** @type {[string, string, PanelView][]} Each with its name in the URL, and its title. */
const TABS = [['', 'Details', detailsPanel], ['path', 'Path', pathPanel], ['what-if', 'What if', whatIfPanel],
  ['history', 'History', historyPanel]];
/** @type {[string, PanelView][]} */
const DETAILS = [['policy', policyPanel], ['egress', egressPanel], ['link', linkPanel], ['router', routerPanel]];

/**
 * @param {import('../model/network.js').Network} network
 * @returns {Overlay}
 */
export function drawSide(network) {
  const [open, , view] = TABS.find(([name]) => name === param('panel')) ?? TABS[0];
  const { content, overlay = {} } = view(network);
  const selection = open ? '' : DETAILS.filter(([kind]) => param(kind)).map(([kind]) => `${kind} ${param(kind)}`).join();
  show(byId('side'), [
    h('nav.tabs', { 'aria-label': 'Panels' }, TABS.map(([name, title]) =>
      h('a', { href: href({ panel: name }), 'aria-current': name === open }, title,
        name === 'what-if' && changes().length > 0 && h('span.count', changes().length)))),
    h('div.panel', { 'data-key': `${open} ${selection}`, tabindex: -1 }, content),
  ]);
  show(byId('spoken'), selection);
  return overlay;
}

/** @type {PanelView} */
function detailsPanel(network) {
  return (DETAILS.find(([kind]) => param(kind))?.[1] ?? overviewPanel)(network);
}
