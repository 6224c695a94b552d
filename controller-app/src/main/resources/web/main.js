// @ts-check
// Draws the whole page from its URL and from what has been loaded. docs/web.md describes the folders.

import { ApiError } from './core/api.js';
import { byId, h, show } from './core/dom.js';
import { beat, isRefused, pulse } from './core/pulse.js';
import { drawWith } from './core/redraw.js';
import { isLoading, releaseUnwanted } from './core/resource.js';
import { drawMap } from './map/map.js';
import { network, topology } from './model/data.js';
import { drawSide } from './panels/side.js';
import { problem } from './parts/blocks.js';
import { banners } from './shell/banners.js';
import { health, title } from './shell/health.js';
import { importButton } from './shell/import.js';
import { search } from './shell/search.js';
import { session, signIn } from './shell/session.js';
import { drawer } from './tables/drawer.js';
import './shell/shortcuts.js';

const main = /** @type {HTMLElement} */ (document.querySelector('main'));

drawWith(() => {
  const admitted = pulse.summary !== undefined && !isRefused();
  document.title = title();
  document.body.classList.toggle('outside', !admitted);
  document.body.classList.toggle('stale', pulse.error !== undefined);
  show(byId('banners'), isRefused() ? signIn() : banners());
  show(byId('session'), session(admitted));
  if (admitted) {
    const shown = network();
    show(byId('health'), health());
    show(byId('search'), search(shown));
    guarded('drawer', () => show(byId('drawer'), drawer()));
    show(byId('map-notice'), mapNotice());
    const overlay = guarded('side', () => drawSide(shown)) ?? {};
    guarded('map-notice', () => drawMap(shown, overlay));
  }
  releaseUnwanted();
  main.setAttribute('aria-busy', String(!admitted || isLoading()));
});
beat();

/**
 * A view that fails says so in its own region, which must not go on showing what it had. The others are still drawn.
 * @template T
 * @param {string} region
 * @param {() => T} draw
 * @returns {T | undefined}
 */
function guarded(region, draw) {
  try {
    return draw();
  } catch (thrown) {
    show(byId(region), problem(ApiError.of(thrown)));
    return undefined;
  }
}

/** @returns {Child} */
function mapNotice() {
  const { value, error } = topology();
  if (error) {
    return !pulse.error && problem(error);
  }
  if (!value) {
    return h('p.note', 'Loading the topology…');
  }
  return !value.routers.size && h('div.empty', h('h2', 'No topology yet'), pulse.summary?.sources.configured
    ? h('p', 'No source is synchronised. The table of sources says why.')
    : [h('p', 'Drop a capture of OSPF, IS-IS or BGP-LS here, or a topology document.'), importButton()]);
}
