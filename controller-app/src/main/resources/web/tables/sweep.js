// @ts-check
// Fails each link, router and SRLG alone, and ranks them by harm. A sweep goes on while other tables are open.

import { ApiError, stream } from '../core/api.js';
import { h } from '../core/dom.js';
import { count, number } from '../core/format.js';
import { planRevision, topologyRevision } from '../core/pulse.js';
import { redraw } from '../core/redraw.js';
import { anchor, href } from '../core/route.js';
import { asParams, only } from '../model/scenario.js';
import { badge, callout, listed, problem } from '../parts/blocks.js';
import { harmFigures } from '../parts/harm.js';
import { pagedTable } from './paging.js';

const LISTED_FAILURES = 1000;

/**
 * @type {{running?: AbortController, progress?: Api.SweepEvent, result?: Api.Sweep, error?: ApiError, cancelled?: boolean,
 *   revision?: string}}
 */
let sweep = {};

/** @type {import('./drawer.js').TableView} */
export function sweepTable() {
  const { running, progress, result, error, cancelled, revision } = sweep;
  const button = h('button.primary', { onclick: running ? cancel : start }, running ? 'Cancel' : result ? 'Sweep again' : 'Start sweep');
  if (!result) {
    return {
      tools: button,
      content: error ? problem(error) : h('p.nothing', running
        ? [h('progress', { value: progress && (progress.done ?? 0), max: progress?.total, 'aria-label': 'Failures tried' }),
          progress && `${number(progress.done)} of ${count(progress.total, 'failure')}`]
        : [cancelled && 'Cancelled. ',
          'A sweep fails each link, router and SRLG alone, on a copy, and ranks them by their harm to the policies.']),
    };
  }
  const failures = result.failures ?? [];
  const { tools, content } = pagedTable({ value: failures, loading: false }, 'No single failure hits a policy.', {
    '#Rank': failure => failures.indexOf(failure) + 1,
    Failure: failure => anchor(whatIf(failure), nameOf(failure)),
    Harm: failure => harmFigures(failure.harm).map(([name, amount, tone]) => badge(tone, `${amount} ${name}`)),
    'Worst hit': failure => listed(failure.worst, name => anchor({ ...whatIf(failure), effect: name }, h('bdi', name))),
  }, failure => href(whatIf(failure)) === href({ effect: '' }));
  return {
    tools: [tools, button],
    content: [
      revision !== JSON.stringify(planRevision()) && callout('warn', (result.topologyVersion ?? '0') === topologyRevision()
        ? 'Policies or drains may have changed since this sweep.'
        : `This is of version ${result.topologyVersion}, and the topology has changed.`),
      result.warnings?.map(warning => callout('warn', warning)),
      content,
      h('p.footnote', `Failures that hit a policy: ${number(result.harmful)} of ${number(result.tried)}.`),
    ],
  };
}

async function start() {
  const running = new AbortController();
  /** @type {typeof sweep} */
  const mine = sweep = { running, revision: JSON.stringify(planRevision()) };
  redraw();
  try {
    await stream('failures:sweep', { body: { limit: LISTED_FAILURES }, signal: running.signal }, (/** @type {Api.SweepEvent} */ event) => {
      if (event.error) {
        throw new ApiError(event.error.code ?? 'INTERNAL', event.error.message ?? '');
      }
      Object.assign(mine, { progress: event, result: event.result });
      redraw();
    });
    mine.error = mine.result ? undefined : new ApiError('UNREACHABLE', 'the sweep was cut off before its result');
  } catch (thrown) {
    mine.error = ApiError.of(thrown);
  }
  mine.running = undefined;
  redraw();
}

/** The controller stops when the connection is closed. */
function cancel() {
  sweep.running?.abort();
  sweep = { cancelled: true };
  redraw();
}

/** @param {Api.SingleFailure} failure */
function whatIf(failure) {
  return only(asParams('fail', failure.fail));
}

/** @param {Api.SingleFailure} failure */
function nameOf({ kind, name, from, to }) {
  const noun = kind === 'NODE' ? 'Router ' : kind === 'LINK' ? 'Link ' : 'SRLG ';
  return [noun, kind === 'LINK' && from ? [h('bdi', from), ' – ', h('bdi', to)] : h('bdi', name)];
}
