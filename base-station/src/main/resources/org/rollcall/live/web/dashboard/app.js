// Ties the page together. Events only say that something has changed: the page then fetches the
// newest state, one request at a time, so a slow browser skips frames and holds nothing up.

import { followEvents, get, post, sleep } from './api.js';
import { refreshCard, showSensor } from './card.js';
import { chartEvents } from './charts.js';
import { setUpControls, showDiagnosis, showFirmware } from './controls.js';
import { byId, notify, setText } from './dom.js';
import { Field } from './field.js';
import { count, whole } from './format.js';
import { logEvents } from './log.js';
import { FieldMap } from './map.js';
import { showMembers } from './members.js';
import { idCalled, loadNames } from './names.js';
import { refreshShades } from './shading.js';
import { showWatch } from './watch.js';

const RETRY_MILLIS = 2000;
const MIN_REST_MILLIS = 40;
const SHORTCUTS = { r: 'run', s: 'step', k: 'card-action', Escape: 'card-close' };

const field = new Field();
let map;
let stationStarted;
let wake = () => {};

async function refresh() {
  const status = await get('api/status');
  stationStarted ??= status.started;
  if (status.started !== stationStarted) location.reload();
  const changed = await field.refresh();
  if (!map) await begin(status);
  setText(byId('census'), `${count(status.sensors, 'sensor')}, ${whole(status.dead)} dead`);
  showMembers(status.members);
  if (status.watch) await showWatch(status, find);
  if (changed) await reshade();
  await Promise.all([status.firmware ? showFirmware(status.firmware) : showDiagnosis(status.diagnosis), changed && refreshCard()]);
}

async function reshade() {
  await refreshShades(field);
  map.redraw();
}

async function begin(status) {
  await loadNames();
  await setUpControls(status);
  map = new FieldMap(field, (node) =>
    showSensor(node === null ? null : field.ids[node]).catch((problem) => notify(problem.message)));
  followEvents((events) => {
    logEvents(events);
    chartEvents(events);
    wake();
  });

  byId('card-close').addEventListener('click', () => map.select(null));
  byId('revive-all').addEventListener('click', () => post('api/revive', { all: true }));
  byId('shade').addEventListener('change', () => reshade().catch((problem) => notify(problem.message)));
  onSubmit('havoc', () => post('api/kill', { random: byId('havoc-count').value }));
  onSubmit('find', () => find(byId('find-id').value.trim()));
  addEventListener('keydown', onKey);
  addEventListener('acted', () => wake());
}

function onSubmit(form, action) {
  byId(form).addEventListener('submit', (event) => {
    event.preventDefault();
    action();
  });
}

function find(text) {
  const node = field.ids.indexOf(field.ids.includes(text, 1) ? text : idCalled(text), 1);
  if (node < 0) return notify(`No sensor has the ID or the name "${text}".`);
  map.visit(node);
  byId('map').focus();
}

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.matches('select, input:not([type=range])')) return;
  if (event.key === '/') {
    event.preventDefault();
    byId('find-id').select();
  }
  byId(SHORTCUTS[event.key] ?? SHORTCUTS[event.key.toLowerCase()])?.click();
}

for (;;) {
  const news = new Promise((resolve) => (wake = resolve));
  const began = performance.now();
  await refresh().catch((problem) => notify(problem.message));
  // Resting longer than it worked keeps a large field's frames from taking the run's processors.
  await sleep(Math.max(MIN_REST_MILLIS, 2 * (performance.now() - began)));
  await Promise.race([news, sleep(RETRY_MILLIS)]);
  await new Promise(requestAnimationFrame); // A hidden tab stops here.
}
