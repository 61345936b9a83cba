// The cluster's JVMs.

import { post } from './api.js';
import { byId, element } from './dom.js';
import { whole } from './format.js';

let shown;

export function showMembers(members) {
  // Rebuilt only on a change, so that a button keeps its focus.
  const summary = members.map(({ number, regions }) => `${number}:${regions}`).join();
  if (summary !== shown) byId('members').replaceChildren(...members.map(row));
  shown = summary;
}

function row({ number, address, pid, regions, sensors }) {
  const name = number === 0 ? 'Station' : `Worker ${number}`;
  const kill = element('button', { className: 'danger', ariaLabel: `Kill ${name}` }, 'Kill');
  kill.addEventListener('click', async () => {
    kill.disabled = true;
    await post('api/kill', { worker: number });
    kill.disabled = false;
  });
  return element('tr', {},
    element('td', { title: `Process ${pid}` }, name, element('small', {}, address)),
    element('td', {}, whole(regions)),
    element('td', {}, whole(sensors)),
    element('td', {}, number === 0 ? '' : kill));
}
