// What the reader is looking at. Whoever changes it calls `changed`, and each part then draws itself.

import { around, nodesWithStrips, run } from './model.js';

const SHORTEST_SPAN = 200;

/** How many frames' lengths are in sight when one frame is looked at. */
const FRAMES_IN_SIGHT = 8;

export const view = { from: run.from, to: run.to, cursor: run.from, trail: 0, frame: null, node: null, rows: nodesWithStrips, scroll: 0, fit: false };

const painters = [];
let scheduled = false;

export const onChange = (painter) => painters.push(painter);

/** Draws once for each of the screen's frames, however often it is called. */
export function changed() {
  if (scheduled) return;
  scheduled = true;
  requestAnimationFrame(() => {
    scheduled = false;
    painters.forEach((paint) => paint());
  });
}

/** Gives a test of whether some values differ from those that it was last given. */
export function changeDetector() {
  let last;
  return (...values) => {
    const same = last?.length === values.length && values.every((value, at) => value === last[at]);
    last = values;
    return !same;
  };
}

export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

export function showStretch(from, span) {
  const fitted = Math.min(run.to - run.from, Math.max(SHORTEST_SPAN, span));
  view.from = clamp(from + (span - fitted) / 2, run.from, run.to - fitted);
  view.to = view.from + fitted;
  changed();
}

export function zoomTime(factor, about) {
  const span = view.to - view.from;
  const scale = Math.max(SHORTEST_SPAN / span, 1 / factor);
  showStretch(about - (about - view.from) * scale, span * scale);
}

/** `trail` is how far back the map still shows frames, for a cursor that moves faster than they last. */
export function moveCursor(time, trail = 0) {
  Object.assign(view, { cursor: clamp(time, run.from, run.to), trail, frame: null });
  const span = view.to - view.from;
  if (view.cursor < view.from || view.cursor > view.to) showStretch(view.cursor - span / (trail ? 10 : 2), span);
  changed();
}

/** Comes close enough to see the frame, unless the reader is already. */
export function pickFrame(frame) {
  const middle = (frame.start + frame.end) / 2;
  const span = FRAMES_IN_SIGHT * Math.max(1000, frame.micros);
  if (view.to - view.from > 5 * span) showStretch(middle - span / 2, span);
  if (view.node && !view.node.frames.includes(frame)) pickNode(null);
  moveCursor(middle);
  view.frame = frame;
}

export function pickNode(node) {
  Object.assign(view, { node, frame: null, scroll: 0 });
  view.rows = node ? nodesWithStrips.filter((other) => around(node).has(other)) : nodesWithStrips;
  changed();
}

export function pickMark({ start, end }) {
  const span = end > start ? Math.min(end, run.to) - start : Math.min(view.to - view.from, 1e6);
  showStretch(start - span * (end > start ? 0.05 : 0.5), span * 1.1);
  moveCursor(start);
}
