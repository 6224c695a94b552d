// @ts-check
// The repairs that protect one egress.

import { call } from '../core/api.js';
import { plane, sentence } from '../core/format.js';
import { planRevision } from '../core/pulse.js';
import { resource } from '../core/resource.js';
import { anchor, param } from '../core/route.js';
import { followRepairs, repairOverlay } from '../model/journey.js';
import { only } from '../model/scenario.js';
import { ANY_TRAFFIC } from '../model/wire.js';
import { callout, heading, routerLink, section, stack, table, whenLoaded } from '../parts/blocks.js';
import { repairView } from '../parts/paths.js';

/** @type {import('./side.js').PanelView} */
export function egressPanel() {
  const body = { egress: param('egress'), dataplane: param('plane').toUpperCase() || undefined };
  const loaded = resource('egress', body, planRevision(), async signal => {
    /** @type {Api.Protection} */
    const protection = await call('protection:compute', { body, signal });
    return { protection, repairs: await followRepairs(protection.repairs ?? [], signal) };
  });
  const { strokes, routers } = repairOverlay(loaded.value?.repairs ?? [], ANY_TRAFFIC);
  return {
    overlay: loaded.value
      && { subject: JSON.stringify(body), strokes, routers: [...routers, [loaded.value.protection.egress, 'selected']] },
    content: [
      heading(`Egress protection, ${plane(body.dataplane)}`, body.egress),
      whenLoaded(loaded, ({ protection }) => [
        protection.unprotected?.map(({ plr, reason }) => callout('warn', routerLink(plr), ` has no repair: ${reason}`)),
        section('Protectors', table(protection.protectors, {
          Router: protector => routerLink(protector.node),
          Context: protector => stack([protector.mirrorSid ?? String(protector.contextLabel)]),
          Covers: protector => sentence(protector.defect ?? '') || protector.covers?.join(', '),
        })),
        section('Repairs', protection.repairs?.map(repair => repairView(repair, ANY_TRAFFIC))),
        anchor(only({ 'fail-router': protection.egress }), 'What if it fails?'),
      ]),
    ],
  };
}
