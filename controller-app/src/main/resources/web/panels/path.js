// @ts-check
// Asks for a path, draws it, and saves it as a policy.

import { call } from '../core/api.js';
import { h } from '../core/dom.js';
import { planRevision } from '../core/pulse.js';
import { resource } from '../core/resource.js';
import { details, go, param } from '../core/route.js';
import { forbids } from '../model/data.js';
import { follow, marked, overlayOf, untraced } from '../model/journey.js';
import { CONSTRAINTS, pathRequest } from '../model/request.js';
import { callout, policyLink, whenLoaded } from '../parts/blocks.js';
import { act, choice, field, form, tick } from '../parts/forms.js';
import { journeyView } from '../parts/paths.js';

const FIELDS = ['from', 'to', 'dataplane', 'minimize', ...CONSTRAINTS.map(constraint => constraint.name)];
/** How many of the constraints are shown before "More". */
const COMMON = 3;

/** @type {import('./side.js').PanelView} */
export function pathPanel(network) {
  const [from, to, at] = [param('from'), param('to'), param('at')];
  const ends = { subject: `${from} ${to}`, routers: marked([from, to], 'end') };
  if (!from || !to) {
    const hint = h('p.note', `Type two routers, or click ${from ? 'the second' : 'them'} on the map.`);
    return { overlay: ends, content: [requestForm(), hint] };
  }
  const asked = [at, ...FIELDS.map(param)];
  const loaded = resource('path', asked, at || planRevision(), async signal => {
    const body = pathRequest();
    const bottom = body.serviceFollows ? ['service'] : [];
    return at
      ? untraced(await call('history/paths:compute', { query: { at }, body, signal }), bottom)
      : follow(from, await call('paths:compute', { body, signal }), bottom, signal);
  });
  return {
    overlay: loaded.value ? overlayOf(asked.join(), from, [loaded.value], network) : ends,
    content: [
      requestForm(),
      h('div.answer', { role: 'region', 'aria-label': 'Answer' }, whenLoaded(loaded, journey => journeyView(journey, at
        ? callout('idle', `This is the path in version ${at}. Branches are traced only on the present topology.`)
        : saveForm(from, to)))),
    ],
  };
}

function requestForm() {
  const controls = CONSTRAINTS.map(({ name, label, read, example }) =>
    read ? field(label, name, { value: param(name), placeholder: example }) : tick(label, name, param(name) !== ''));
  const more = CONSTRAINTS.slice(COMMON).filter(({ name }) => param(name)).length;
  const request = form('form.request', values => go(Object.fromEntries(FIELDS.map(name => [name, values[name]]))),
    h('div.pairs',
      field('From', 'from', { value: param('from'), list: 'routers' }),
      field('To', 'to', { value: param('to'), list: 'routers' }),
      choice('Data plane', 'dataplane', [['', 'SR-MPLS'], ['srv6', 'SRv6']], param('dataplane')),
      choice('Minimise', 'minimize', [['', 'IGP metric'], ['te', 'TE metric'], ['delay', 'Delay'], ['hops', 'Hops']], param('minimize')),
      controls.slice(0, COMMON),
      h('button.primary', 'Find path')),
    h('details', h('summary', 'More constraints', more > 0 && h('span.count', more)), h('div.pairs', controls.slice(COMMON))));
  // A choice or a tick takes effect at once; text does on Enter.
  request.onchange = ({ target }) => {
    const control = /** @type {HTMLInputElement} */ (target);
    control.type !== 'text' && control.form?.requestSubmit();
  };
  return request;
}

/**
 * @param {string} from
 * @param {string} to
 */
function saveForm(from, to) {
  /** @type {Loaded<Api.ListPoliciesResponse>} */
  const siblings = resource('siblings', [from, to], '',
    signal => call('policies', { query: { headend: from, endpoint: to, pageSize: 1000 }, signal }));
  const taken = new Set(siblings.value?.policies?.map(policy => policy.color));
  let colour = 100;
  while (taken.has(colour)) {
    colour += 100;
  }
  const name = `${from}-${to}-${colour}`.replace(/[^\w.-]+/g, '-').slice(-128).replace(/^[_.-]+/, '');
  const forbidden = forbids('OPERATOR', 'Saving a policy');
  // The suggestions are placeholders, so that their late arrival cannot replace what is being typed.
  return [
    form('form.row', values => save(values.name || name, Number(values.colour || colour)),
      field('Policy name', 'name', { placeholder: name }),
      field('Colour', 'colour', { placeholder: colour, type: 'number', min: 1, max: 2 ** 32 - 1 }),
      h('button.primary', { disabled: forbidden !== '' || siblings.loading }, 'Save as policy')),
    forbidden && h('p.note', forbidden),
  ];
}

/**
 * @param {string} name
 * @param {number} color
 */
function save(name, color) {
  return act(async () => {
    await call(`policies/${encodeURIComponent(name)}`,
      { method: 'PUT', headers: { 'If-None-Match': '*' }, body: { color, path: pathRequest() } });
    go(details({ policy: name }));
    return ['Saved the policy ', policyLink(name), '.'];
  });
}
