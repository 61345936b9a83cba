// The watch: when it checks next, the standing alarms, their history, and charts over the checks.

import { get } from './api.js';
import { chartChecks } from './charts.js';
import { byId, element, setText } from './dom.js';
import { clock, count, duration, whole } from './format.js';
import { nameAndId, nameOf } from './names.js';

let latest;
let receivedAt;
let listed;

/** `visit` shows a sensor on the map, by its ID. */
export async function showWatch({ watch, watchSeconds }, visit) {
  if (!latest) begin();
  const checked = watch.checks !== latest?.checks;
  latest = { ...watch, watchSeconds };
  receivedAt = performance.now();
  setText(byId('alarm-count'), watch.standingAlarms === 0 ? 'no alarm' : count(watch.standingAlarms, 'alarm'));
  byId('alarm-count').className = `badge ${watch.standingAlarms === 0 ? 'confirmed' : 'failed'}`;
  listAlarms(watch, visit);
  showTimes();
  if (checked) await showHistory();
}

function begin() {
  byId('watch').hidden = false;
  // A check is mostly one round. These come back with a diagnosis that someone has asked for.
  for (const chart of document.querySelectorAll('[data-by-round]')) chart.hidden = true;
  setInterval(showTimes, 250);
}

// Rebuilt only on a change, so that a button keeps its focus.
function listAlarms({ alarms, standingAlarms }, visit) {
  const summary = JSON.stringify([standingAlarms, alarms.map(({ id }) => id)]);
  if (summary === listed) return;
  listed = summary;
  const rows = alarms.map(({ id }) =>
    element('li', {}, element('button', { onclick: () => visit(id), title: 'Show on the map' }, nameAndId(id)), element('time', {})));
  if (standingAlarms > alarms.length) rows.push(element('li', {}, `and ${whole(standingAlarms - alarms.length)} more`));
  byId('alarms').replaceChildren(...rows);
}

// The station gives lengths of time, so the browser's clock need not agree with its own.
function showTimes() {
  const passed = (performance.now() - receivedAt) / 1000;
  const { checks, nextCheckSeconds, watchSeconds, alarms } = latest;
  const next = nextCheckSeconds > passed ? `Next in ${duration(Math.ceil(nextCheckSeconds - passed))}.` : 'Checking now.';
  setText(byId('next-check'), `${count(checks, 'check')}, ${watchSeconds} s apart. ${next}`);
  byId('alarms').querySelectorAll('time').forEach((age, at) => setText(age, `for ${duration(alarms[at].ageSeconds + passed)}`));
}

async function showHistory() {
  const { changes, checks } = await get('api/watch');
  chartChecks(checks);
  byId('alarm-history').replaceChildren(...changes.reverse().map(({ time, id, returnedAfterSeconds: stood }) =>
    element('li', {}, element('time', {}, clock(time)),
      `${nameOf(id)} ${stood === undefined ? 'fell silent' : `returned after ${duration(stood)}`}`)));
}
