// A strip for each node, under a ruler and a lane for the rounds and faults.

import { STATE_COLOURS, byId, colours, fitted, freshPen, onGestures } from './canvas.js';
import { during, firstWhere, marks, run } from './model.js';
import { changeDetector, changed, clamp, moveCursor, onChange, pickFrame, pickMark, pickNode, showStretch, view, zoomTime } from './view.js';
import { moment } from './words.js';

const RULER = 22;
const HEAD = RULER + 22;
export const LEAST_ROW = 14;
const MOST_ROW = 36;
const REACH_PIXELS = 3;

/** What a pixel can show. Of several that fall into it, the last wins. */
const LAYERS = ['page', 'off', 'asleep', 'listening', 'receiving', 'dead', 'accent'];
const COLLIDED = LAYERS.indexOf('dead');
const LAYER_OF_STATE = run.states.map((_, state) => LAYERS.indexOf(STATE_COLOURS[state]));

/** Steps of the ruler: 1, 2 and 5 up to seconds, and then those of a clock and a calendar. */
const STEPS = [
  ...[1, 2, 3, 4, 5, 6].flatMap((power) => [1, 2, 5].map((digit) => digit * 10 ** power)),
  ...[10, 30, 60, 120, 300, 600, 1800, 3600, 10800, 21600].map((seconds) => seconds * 1e6),
  ...[1, 2, 5, 10, 30, 100, 365, 3650].map((days) => days * 86400e6),
];

const strips = byId('strips');
const bitmap = document.createElement('canvas');
const bitmapIsStale = changeDetector();
const frameIsNew = changeDetector();

function layOut() {
  const [width, height] = [strips.clientWidth, strips.clientHeight];
  const left = width < 500 ? 64 : 104;
  const row = clamp((height - HEAD) / view.rows.length, view.fit ? 0 : LEAST_ROW, MOST_ROW);
  const perPixel = (view.to - view.from) / (width - left);
  const place = frameIsNew(view.frame, view.rows) ? view.rows.indexOf(view.frame?.sender) : -1;
  if (place >= 0 && Math.abs(place * row - view.scroll - (height - HEAD) / 2) > (height - HEAD) / 2 - row) {
    view.scroll = place * row - (height - HEAD) / 2;
  }
  view.scroll = Math.round(clamp(view.scroll, 0, Math.max(0, view.rows.length * row - (height - HEAD))));
  const first = Math.floor(view.scroll / row);
  return {
    width, height, left, row, perPixel,
    shown: view.rows.slice(first, Math.ceil((view.scroll + height - HEAD) / row))
      .map((node, at) => ({ node, top: HEAD + (first + at) * row - view.scroll })),
    x: (time) => clamp(left + (time - view.from) / perPixel, left - 9, width + 9),
    time: (x) => view.from + (x - left) * perPixel,
  };
}

/** Raises the pixels of a line from one x to another to a layer, if they are lower. */
function cover(line, left, right, layer) {
  const end = right < line.length ? right : line.length;
  for (let x = left > 0 ? left | 0 : 0; x < end; x++) if (line[x] < layer) line[x] = layer;
}

function coverWith({ times, states, collided }, line, perPixel) {
  const { from, to } = view;
  const scale = 1 / perPixel;
  const last = firstWhere(times, (time) => time >= to) - 1;
  for (let at = Math.max(0, firstWhere(times, (time) => time > from) - 1); at <= last; at++) {
    cover(line, (times[at] - from) * scale, at < last ? (times[at + 1] - from) * scale : line.length, LAYER_OF_STATE[states[at]]);
  }
  for (const { start, end } of during(collided, from, to)) cover(line, (start - from) * scale, (end - from) * scale, COLLIDED);
}

/** The states go pixel by pixel into a bitmap, which is kept while only the cursor moves. */
function paintStates(pen, { width, height, left, row, perPixel, shown }) {
  if (bitmapIsStale(width, height, view.from, view.to, view.scroll, view.rows, row, colours.page)) {
    Object.assign(bitmap, { width: width - left, height: height - HEAD });
    const bitmapPen = bitmap.getContext('2d');
    const palette = new Uint32Array(Uint8Array.from(LAYERS.flatMap((name) => {
      bitmapPen.fillStyle = colours[name];
      return [...bitmapPen.fillStyle.match(/\w\w/g).map((hex) => parseInt(hex, 16)), 255];
    })).buffer);
    const image = bitmapPen.createImageData(bitmap.width, bitmap.height);
    const pixels = new Uint32Array(image.data.buffer);
    const line = new Uint8Array(bitmap.width);
    const coloured = new Uint32Array(bitmap.width);
    for (const { node, top } of shown) {
      coverWith(node, line, perPixel);
      const [upper, lower] = [top, top + row].map((y) => Math.floor(y - HEAD + 1e-6));
      if (lower === upper) continue; // The next strip shares this line of pixels.
      for (let x = 0; x < line.length; x++) coloured[x] = palette[line[x]];
      for (let y = Math.max(0, upper); y < Math.min(bitmap.height, lower - (row >= 6 ? 2 : 0)); y++) pixels.set(coloured, y * bitmap.width);
      line.fill(0);
    }
    bitmapPen.putImageData(image, 0, 0);
  }
  pen.imageSmoothingEnabled = false;
  pen.drawImage(bitmap, left, HEAD);
}

/** Jams, the names of frames that are wide enough, lines of the log, and the picked frame. */
function paintOverStates(pen, { row, perPixel, shown, x }) {
  const picked = view.frame;
  for (const { node, top } of shown) {
    pen.fillStyle = colours.shortest;
    for (const { start, end } of node.jams) pen.fillRect(x(start), top + row * 0.6 - 1, x(end) - x(start), row * 0.3);
    if (row < LEAST_ROW) continue;
    pen.fillStyle = colours.page;
    for (const frame of perPixel < 100 ? during(node.sent, view.from, view.to) : []) {
      const room = x(frame.end) - x(frame.start) - 6;
      const name = [`${frame.kind} → ${frame.addressee}`, frame.kind].find((text) => pen.measureText(text).width < room);
      if (name) pen.fillText(name, x(frame.start) + 3, top + row / 2 - 0.5);
    }
    let at = firstWhere(node.lines, ({ time }) => time >= view.from);
    while (node.lines[at]?.time <= view.to) {
      const { time, byRadio } = node.lines[at];
      pen.fillStyle = byRadio ? colours.shadowed : colours.ink;
      pen.fill(new Path2D(`M${x(time)} ${top + 7}l-4-7h8z`));
      at = firstWhere(node.lines, (next) => next.time > time + 4 * perPixel);
    }
    if (picked && during(node.frames, picked.start, picked.start).includes(picked)) {
      Object.assign(pen, { strokeStyle: colours.ink, lineWidth: node === picked.sender ? 2 : 1 });
      pen.strokeRect(x(picked.start), top - 0.5, x(picked.end) - x(picked.start), row - 1);
    }
  }
}

function paintMarks(pen, { width, height, left, x }) {
  let lastX = -Infinity;
  for (const { kind, start, end, title } of marks.filter((mark) => mark.end >= view.from && mark.start <= view.to)) {
    const [from, to] = [Math.max(left, x(start)), Math.min(width, x(end))];
    if (kind === 'round' || kind === 'skipped') {
      if (to - lastX < 1) continue;
      lastX = to;
      pen.fillStyle = kind === 'round' ? colours.listening : colours.page;
      pen.fillRect(from, RULER + 2, Math.max(1, to - from - 1), kind === 'round' ? HEAD - RULER - 5 : height);
      pen.fillStyle = colours.ink;
      const name = [title, title.split(',')[0], title.match(/\d+/)?.[0]].find((text) => text && pen.measureText(text).width < to - from - 14);
      if (name) pen.fillText(name, from + 8, (RULER + HEAD) / 2);
    }
  }
  for (const { kind, start } of marks.filter((mark) => mark.kind === 'fault' || mark.kind === 'alarm')) {
    pen.fillStyle = kind === 'fault' ? colours.shortest : colours.shadowed;
    pen.fill(new Path2D(`M${x(start)} ${RULER + 4}l6 7l-6 7l-6-7z`));
    pen.fillRect(x(start) - 0.5, HEAD - 4, 1, height);
  }
}

function paintRuler(pen, { perPixel, x }) {
  const step = STEPS.find((each) => each / perPixel > pen.measureText(moment(view.to, each)).width + 24) ?? STEPS.at(-1);
  pen.fillStyle = colours.soft;
  for (let time = Math.ceil(view.from / step) * step; time <= view.to; time += step) {
    pen.fillRect(x(time), 4, 1, RULER - 4);
    pen.fillText(moment(time, step), x(time) + 4, RULER / 2);
  }
}

function paintNames(pen, { height, left, row, shown }) {
  pen.clearRect(0, 0, left, height);
  let lastY = -Infinity;
  for (const { node, top } of shown.filter((each) => each.top + row / 2 > HEAD)) {
    if (top - lastY < LEAST_ROW - 1) continue;
    lastY = top;
    const stands = node === view.node || node === view.frame?.sender;
    Object.assign(pen, { fillStyle: stands ? colours.accent : colours.ink, font: `${stands ? 'bold ' : ''}11px system-ui, sans-serif` });
    pen.fillText(fitted(pen, node.label, left - 12), 6, top + row / 2);
  }
  const share = (height - HEAD) / (view.rows.length * row);
  pen.fillStyle = colours.sensor;
  if (share < 0.999) pen.fillRect(0, HEAD + view.scroll * share, 3, Math.max(8, (height - HEAD) * share));
}

onChange(() => {
  strips.style.height = `${HEAD + view.rows.length * MOST_ROW}px`;
  const layout = layOut();
  const pen = freshPen(strips);
  paintStates(pen, layout);
  paintOverStates(pen, layout);
  pen.clearRect(0, 0, layout.width, HEAD);
  paintMarks(pen, layout);
  paintRuler(pen, layout);
  pen.fillStyle = colours.ink;
  pen.fillRect(layout.x(view.cursor) - 0.5, 0, 1.5, layout.height);
  paintNames(pen, layout);
});

onGestures(strips, {
  click(x, y) {
    const { left, row, shown, time } = layOut();
    const node = y < HEAD ? null : shown.find(({ top }) => y < top + row)?.node;
    if (x < left) return pickNode(node === view.node ? null : node ?? null);
    const [before, after] = [time(x - REACH_PIXELS), time(x + REACH_PIXELS)];
    const near = marks.filter(({ start, end, disc }) => start <= after && (disc ? start : end) >= before);
    if (y > RULER && y < HEAD && near.length > 0) return pickMark(near.at(-1));
    const hit = node && [node.sent, node.collided, node.frames].map((some) => during(some, time(x), time(x))[0] ?? during(some, before, after)[0]).find(Boolean);
    return hit ? pickFrame(hit) : moveCursor(time(x));
  },
  drag(right, down, x, yAtStart) {
    const { perPixel, time } = layOut();
    if (yAtStart < RULER) return moveCursor(clamp(time(x), view.from, view.to));
    view.scroll -= down;
    return showStretch(view.from - right * perPixel, view.to - view.from);
  },
  zoom(factor, x) {
    const { left, time } = layOut();
    if (x >= left) return zoomTime(factor, time(x));
    view.scroll -= 200 * Math.log2(factor); // Over the names, the wheel scrolls.
    return changed();
  },
});
