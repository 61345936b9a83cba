// The selected sensor's facts, and the button that kills or revives it.

import { get, post } from './api.js';
import { byId, describe, setText } from './dom.js';
import { count, joules, whole } from './format.js';
import { nameAndId, nameOf } from './names.js';

const action = byId('card-action');
let wantedId = null;
let shown = null;

/** Shows a sensor, or none. */
export function showSensor(id) {
  wantedId = id;
  shown = null;
  byId('card').hidden = true;
  return refreshCard();
}

export async function refreshCard() {
  if (wantedId === null) return;
  const sensor = await get(`api/sensor?id=${encodeURIComponent(wantedId)}`);
  if (sensor.id !== wantedId) return;
  shown = sensor;
  const metres = [sensor.x, sensor.y, ...(sensor.z ? [sensor.z] : [])].map((value) => value.toFixed(1));
  setText(byId('card-id'), `Sensor ${nameAndId(sensor.id)}`);
  describe(byId('card-facts'), {
    State: sensor.state + (sensor.found ? ', found' : ''),
    Position: `${metres.join(', ')} m`,
    Neighbours: whole(sensor.neighbours),
    'Last round': sensor.hops ? `${count(sensor.hops, 'hop')}${sensor.parent ? ` via ${nameOf(sensor.parent)}` : ''}` : 'not heard',
    Spent: joules(sensor.joules),
  });
  setText(action, sensor.state === 'dead' ? 'Revive' : 'Kill');
  action.className = sensor.state === 'dead' ? '' : 'danger';
  byId('card').hidden = false;
}

action.title = 'K';
action.addEventListener('click', () => {
  if (shown) post(shown.state === 'dead' ? 'api/revive' : 'api/kill', { ids: [shown.id] });
});
