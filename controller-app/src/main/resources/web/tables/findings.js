// @ts-check
import { call } from '../core/api.js';
import { h } from '../core/dom.js';
import { sentence } from '../core/format.js';
import { topologyRevision } from '../core/pulse.js';
import { resource } from '../core/resource.js';
import { routerLink, state } from '../parts/blocks.js';
import { pagedTable } from './paging.js';

const SEVERITIES = ['ERROR', 'WARNING', 'INFO'];

/** @type {import('./drawer.js').TableView} */
export function findingsTable() {
  const loaded = resource('findings', '', topologyRevision(), async signal => {
    /** @type {Api.FindingList} */
    const { findings = [] } = await call('findings', { signal });
    return findings.sort((one, other) => SEVERITIES.indexOf(one.severity) - SEVERITIES.indexOf(other.severity));
  });
  return pagedTable(loaded, 'Nothing is wrong or unusual in the advertisements.', {
    Severity: finding => state(finding.severity),
    Code: finding => finding.code,
    Router: finding => routerLink(finding.router),
    Object: finding => h('bdi', finding.object),
    Problem: finding => h('span.prose', finding.problem),
    'What Waymark does': finding => h('span.note', sentence(finding.action ?? '')),
  });
}
