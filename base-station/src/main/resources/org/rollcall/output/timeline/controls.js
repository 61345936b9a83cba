// The buttons, the keys and the legend.

import { byId } from './canvas.js';
import { firstWhere, frames, nodesWithStrips, run } from './model.js';
import { element } from './panel.js';
import { LEAST_ROW } from './strips.js';
import { changed, moveCursor, onChange, pickFrame, pickNode, showStretch, view, zoomTime } from './view.js';

const KEYS = { 0: 'whole', '+': 'zoom-in', '=': 'zoom-in', '-': 'zoom-out', ArrowLeft: 'previous', ArrowRight: 'next', c: 'collision', p: 'play', Escape: 'all-nodes' };
const LEGEND = {
  asleep: 'asleep', listening: 'listening', receiving: 'receiving', sending: 'accent', collided: 'dead', dead: 'off', 'jammed, or ◆ a fault': 'shortest',
};

/** How long a frame stays on the map while the run plays, in real milliseconds. */
const TRAIL_MILLIS = 80;

let playing = null;

/** The frames that stepping goes through, and the place of the first after the cursor or the picked frame. */
function steps() {
  const some = view.node?.frames ?? frames;
  return [some, firstWhere(some, (frame) => (view.frame ? frame.number > view.frame.number : frame.start >= view.cursor))];
}

function stepTo(frame) {
  play(false);
  if (frame) pickFrame(frame);
}

function play(on) {
  cancelAnimationFrame(playing);
  playing = null;
  byId('play').textContent = on ? 'Pause' : 'Play';
  let last;
  const tick = (now) => {
    const perMilli = 1000 * byId('speed').value;
    moveCursor(view.cursor + (now - (last ?? now)) * perMilli, TRAIL_MILLIS * perMilli);
    last = now;
    if (view.cursor < run.to) playing = requestAnimationFrame(tick);
    else play(false);
  };
  if (on && view.cursor === run.to) moveCursor(run.from);
  if (on) playing = requestAnimationFrame(tick);
}

const zoomAtCursor = (factor) => () =>
  zoomTime(factor, view.cursor >= view.from && view.cursor <= view.to ? view.cursor : (view.from + view.to) / 2);

const ACTIONS = {
  whole: () => showStretch(run.from, run.to - run.from),
  'zoom-in': zoomAtCursor(2),
  'zoom-out': zoomAtCursor(1 / 2),
  previous() {
    const [some, after] = steps();
    stepTo(some[after - (view.frame ? 2 : 1)]);
  },
  next() {
    const [some, after] = steps();
    stepTo(some[after]);
  },
  collision() {
    const [some, after] = steps();
    stepTo(some.slice(after).find(({ collides }) => collides) ?? some.find(({ collides }) => collides));
  },
  play: () => play(playing === null),
  'all-nodes': () => pickNode(null),
};

function findNode() {
  const text = byId('find-node').value.trim();
  const node = nodesWithStrips.find(({ label }) => label === text)
    ?? nodesWithStrips.find(({ label }) => label.startsWith(`${text} (`) || label.endsWith(`(${text})`));
  byId('find-node').setCustomValidity(node || !text ? '' : 'No strip has this name.');
  if (!byId('find').reportValidity() || !node) return;
  pickNode(node);
  byId('find-node').value = '';
  byId('find-node').blur();
}

/** An address that ends in #frame=12 opens that frame. */
function followAddress() {
  const number = Number(location.hash.match(/^#frame=(\d+)$/)?.[1]);
  stepTo(frames.find((frame) => frame.number === number));
}

for (const [id, action] of Object.entries(ACTIONS)) byId(id).addEventListener('click', action);
byId('find').addEventListener('submit', (event) => {
  event.preventDefault();
  findNode();
});
byId('find-node').addEventListener('input', ({ target, inputType }) => {
  target.setCustomValidity('');
  if ((inputType ?? 'insertReplacementText') === 'insertReplacementText') findNode(); // Chosen from the list.
});
byId('fit').addEventListener('change', ({ target }) => {
  view.fit = target.checked;
  changed();
});
addEventListener('keydown', (event) => {
  if (!KEYS[event.key] || event.ctrlKey || event.metaKey || event.altKey || event.target.matches('select, [list]')) return;
  event.preventDefault();
  ACTIONS[KEYS[event.key]]();
});
addEventListener('hashchange', followAddress);
onChange(() => {
  byId('all-nodes').disabled = !view.node && !view.frame;
  byId('fit-label').hidden = view.rows.length * LEAST_ROW < byId('strips').clientHeight / 2;
});

byId('collision').disabled = !frames.some(({ collides }) => collides);
byId('labels').append(...nodesWithStrips.map(({ label }) => element('option', { value: label })));
byId('key').append(
  ...Object.entries(LEGEND).map(([meaning, colour]) => element('span', {}, element('i', { style: `background: var(--${colour})` }), meaning)),
  element('span', {}, element('b', { style: 'color: var(--ink)' }, '▼'), ' a line of the log'),
  element('span', {}, element('b', { style: 'color: var(--shadowed)' }, '▼'), ' a send given up'));
byId('timeline').hidden = false;
followAddress();
changed();
