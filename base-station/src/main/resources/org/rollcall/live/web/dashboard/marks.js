// The map's symbols. Each state has a shape of its own, so none depends on colour.

import { byId, element } from './dom.js';
import { colours } from './theme.js';

/** Makes a function that draws a shape around a point, in two of the theme's colours. */
const mark = (trace, fill, stroke) => (pen, x, y, radius) => {
  pen.beginPath();
  trace(pen, x, y, radius);
  pen.lineWidth = Math.max(1.1, radius * 0.36);
  pen.lineCap = pen.lineJoin = 'round';
  if (fill) Object.assign(pen, { fillStyle: colours[fill] }).fill();
  if (stroke) Object.assign(pen, { strokeStyle: colours[stroke] }).stroke();
};

const circle = (size) => (pen, x, y, radius) => pen.arc(x, y, size * radius, 0, 2 * Math.PI);

/** Closed outlines, each a flat list of corners. */
const outlines = (...shapes) => (pen, x, y, radius) => {
  for (const corners of shapes) {
    for (let i = 0; i < corners.length; i += 2) {
      pen[i === 0 ? 'moveTo' : 'lineTo'](x + corners[i] * radius, y + corners[i + 1] * radius);
    }
    pen.closePath();
  }
};

const square = (half) => outlines([-half, -half, half, -half, half, half, -half, half]);

export const marks = {
  station: mark(outlines([0, -1.7, 1.7, 0, 0, 1.7, -1.7, 0]), 'ink', 'panel'),
  pointer: mark(outlines([2.2, -1, 3.5, 0, 2.2, 1]), 'ink', 'panel'),
  alive: mark(circle(0.7), 'sensor'),
  tested: mark(square(0.85), 'accent'),
  testedInVain: mark(square(1.25), 'wash'),
  dead: mark(outlines([-0.8, -0.8, 0.8, 0.8], [-0.8, 0.8, 0.8, -0.8]), null, 'dead'),
  cutOff: mark(outlines([0, -1.05, 0.95, 0.65, -0.95, 0.65]), 'panel', 'cutOff'),
  found: mark(circle(1.8), null, 'found'),
  selected: mark(square(2.5), null, 'ink'),
  tree: mark(outlines([-1.5, 0.8, 1.5, -0.8]), null, 'tree'),
};

const LEGEND = {
  station: 'Station or gateway',
  alive: 'Alive',
  tested: 'Under test',
  dead: 'Dead',
  cutOff: 'Alive but cut off',
  found: 'Found by the station',
  tree: 'Tree of the last round',
};

function drawLegend() {
  const items = Object.entries(LEGEND).map(([name, text]) => {
    const icon = element('canvas', { width: 48, height: 48 });
    marks[name](icon.getContext('2d'), 24, 24, 10);
    return element('li', {}, icon, text);
  });
  byId('legend').replaceChildren(...items);
}

addEventListener('themechange', drawLegend);
drawLegend();
