// Runs, pauses, steps and paces a diagnosis, and says how it stands.

import { download, get, post } from './api.js';
import { byId, describe, element, notify, setText } from './dom.js';
import { brief, count, joules, whole } from './format.js';
import { nameOf } from './names.js';

const PACES_SECONDS = [3, 1.5, 0.8, 0.4, 0.15, 0.05, 0];
const [algorithm, run, pace] = ['algorithm', 'run', 'pace'].map(byId);

let state;
let concluded = 0;

const isUnderWay = () => state === 'running' || state === 'paused';
const paceSeconds = () => PACES_SECONDS[pace.value];
const control = (order) => post('api/control', order);
const start = (paused) => post('api/diagnoses', { algorithm: algorithm.value, paceSeconds: paceSeconds(), paused });

export async function setUpControls(status) {
  const choices = await get('api/algorithms');
  algorithm.append(...choices.map(({ name, description }) => element('option', { title: description }, name)));
  algorithm.value = status.algorithm;
  showPace();

  run.addEventListener('click', () =>
    isUnderWay() ? control({ action: state === 'paused' ? 'resume' : 'pause' }) : start(false));
  byId('step').addEventListener('click', async () => {
    if (isUnderWay() || (await start(true))) control({ action: 'step' });
  });
  byId('cancel').addEventListener('click', () => control({ action: 'cancel' }));
  pace.addEventListener('input', showPace);
  pace.addEventListener('change', () => isUnderWay() && control({ paceSeconds: paceSeconds() }));
  for (const button of byId('downloads').children) {
    const { file } = button.dataset;
    button.addEventListener('click', () =>
      download(`api/diagnoses/latest/${file}`, file).catch((problem) => notify(problem.message)));
  }
}

export async function showDiagnosis(diagnosis) {
  state = diagnosis?.state;
  setText(run, { running: 'Pause', paused: 'Resume' }[state] ?? 'Run');
  byId('cancel').disabled = !isUnderWay();
  setText(byId('state'), state ?? 'none yet');
  byId('state').className = `badge ${state ?? ''}`;
  describe(byId('figures'), {
    Found: whole(diagnosis?.found ?? 0),
    Rounds: whole(diagnosis?.rounds ?? 0),
    'Radio time': `${brief(diagnosis?.radio?.seconds ?? 0)} s`,
    Energy: joules(diagnosis?.radio?.joules ?? 0),
  });

  if (state !== 'confirmed' && state !== 'unsettled') {
    setText(byId('verdict'), diagnosis
      ? `Diagnosis ${diagnosis.number}, with ${diagnosis.algorithm}.`
      : 'Click a sensor and kill it, then press Run.');
  } else if (concluded !== diagnosis.number) {
    setText(byId('verdict'), verdict(await get('api/diagnoses/latest')));
    byId('downloads').hidden = false;
    concluded = diagnosis.number;
  }
}

// A firmware answers no diagnosis, so its time and its metrics take that place.
export function showFirmware({ name, seconds, pace: factor, metrics }) {
  for (const part of document.querySelectorAll('[data-diagnosis]')) part.hidden = true;
  byId('state').parentNode.firstChild.textContent = 'Firmware ';
  setText(byId('state'), name);
  setText(byId('verdict'), `At ${whole(Math.floor(seconds))} s, with a pace of ${brief(factor)}.`);
  describe(byId('figures'), Object.fromEntries(Object.entries(metrics).map(([metric, { mean }]) => [`Mean ${metric}`, brief(mean)])));
}

function showPace() {
  const text = paceSeconds() === 0 ? 'full speed' : `${paceSeconds()} s a round`;
  byId('pace-text').value = text;
  pace.setAttribute('aria-valuetext', text);
}

function verdict({ reason, silent, likelyDead, shadowed }) {
  const some = (ids) => (ids.length > 0 && ids.length <= 5 ? ids.map(nameOf).join(', ') : count(ids.length, 'sensor'));
  if (reason) return `Suspects: ${some(silent)}. Not confirmed, since ${reason}.`;
  return silent.length === 0
    ? 'Everyone answers.'
    : `Likely dead: ${some(likelyDead)}.${shadowed.length > 0 ? ` Shadowed, so perhaps only cut off: ${some(shadowed)}.` : ''}`;
}
