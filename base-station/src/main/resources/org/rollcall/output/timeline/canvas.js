// What the strips and the map share: colours, a pen, and the mouse and fingers.

import { State } from './model.js';
import { changed } from './view.js';

const CLICK_PIXELS = 4;

export const byId = (id) => document.getElementById(id);

export const colours = {};

function readColours() {
  const style = getComputedStyle(document.documentElement);
  for (const name of ['page', 'ink', 'soft', 'line', 'sensor', 'accent', 'dead', 'shadowed', 'shortest', 'asleep', 'listening', 'receiving', 'off']) {
    colours[name] = style.getPropertyValue(`--${name}`).trim();
  }
  changed();
}
readColours();
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', readColours);

export const STATE_COLOURS = {
  [State.SLEEPING]: 'asleep', [State.LISTENING]: 'listening', [State.RECEIVING]: 'receiving', [State.SENDING]: 'accent', [State.DEAD]: 'off',
};

/** Clears a canvas, and gives a pen that draws in the page's pixels. */
export function freshPen(canvas, sizedAs = canvas) {
  const [width, height] = [sizedAs.clientWidth, sizedAs.clientHeight].map((side) => Math.round(side * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const pen = canvas.getContext('2d');
  pen.reset();
  pen.scale(devicePixelRatio, devicePixelRatio);
  return Object.assign(pen, { font: '11px system-ui, sans-serif', textBaseline: 'middle' });
}

/** As much of a text as fits a width. */
export function fitted(pen, text, width) {
  const whole = pen.measureText(text).width;
  return whole <= width ? text : `${text.slice(0, Math.max(0, Math.floor((text.length * width) / whole) - 2))}…`;
}

/** Calls `click(x, y)`, `drag(right, down, x, yAtStart)` and `zoom(factor, x, y)`. */
export function onGestures(canvas, { click, drag, zoom }) {
  const pointers = new Map();
  let [travelled, firstY] = [0, 0];
  canvas.addEventListener('pointerdown', ({ pointerId, offsetX, offsetY }) => {
    canvas.setPointerCapture(pointerId);
    [travelled, firstY] = [pointers.size > 0 ? Infinity : 0, offsetY];
    pointers.set(pointerId, [offsetX, offsetY]);
  });
  canvas.addEventListener('pointermove', ({ pointerId, offsetX: x, offsetY: y }) => {
    if (!pointers.has(pointerId)) return;
    const [oldX, oldY] = pointers.get(pointerId);
    const other = [...pointers].find(([id]) => id !== pointerId)?.[1];
    pointers.set(pointerId, [x, y]);
    travelled += Math.hypot(x - oldX, y - oldY);
    if (other) zoom((1 + Math.hypot(x - other[0], y - other[1])) / (1 + Math.hypot(oldX - other[0], oldY - other[1])), ...other);
    else if (travelled > CLICK_PIXELS) drag(x - oldX, y - oldY, x, firstY);
  });
  canvas.addEventListener('pointerup', ({ pointerId, offsetX, offsetY }) => {
    if (pointers.delete(pointerId) && travelled <= CLICK_PIXELS) click(offsetX, offsetY);
  });
  canvas.addEventListener('pointercancel', ({ pointerId }) => pointers.delete(pointerId));
  canvas.addEventListener('wheel', (event) => {
    event.preventDefault();
    zoom(2 ** (-event.deltaY / (event.deltaMode ? 8 : 200)), event.offsetX, event.offsetY);
  }, { passive: false });
  new ResizeObserver(changed).observe(canvas);
}
