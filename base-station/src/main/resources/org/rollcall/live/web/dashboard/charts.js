// What the latest diagnosis has found and spent, round by round, and the same of a watch's checks.

import { byId } from './dom.js';
import { compact, joules } from './format.js';
import { colours } from './theme.js';

const HEIGHT = 92;
const WHOLE_STEPS = [0, 1, 2, 3, 4, 5, 6].flatMap((power) => [1, 2, 5].map((digit) => digit * 10 ** power));

let rounds = [0];
let found = [0];
let energy = [0];
let diagnosis;

function chart(id, colour, label, { incrs, paths } = {}) {
  const holder = byId(id);
  const axis = { stroke: () => colours.soft, font: '11px system-ui', ticks: { show: false }, gap: 4 };
  const plot = new uPlot({
    width: holder.clientWidth,
    height: HEIGHT,
    padding: [8, 10, 0, 0],
    cursor: { show: false },
    legend: { show: false },
    scales: {
      x: { time: false, range: ({ data: [steps] }) => [steps[0] ?? 0, Math.max((steps[0] ?? 0) + 1, steps.at(-1) ?? 0)] },
      y: { range: (_, least, most) => [0, most || 1] },
    },
    axes: [
      { ...axis, size: 20, incrs: WHOLE_STEPS, grid: { show: false } },
      {
        ...axis,
        ...(incrs && { incrs }),
        size: 52,
        space: 20,
        grid: { stroke: () => colours.line, width: 1 },
        values: (_, ticks) => ticks.map(label),
      },
    ],
    series: [{}, {
      stroke: () => colours[colour],
      fill: () => `${colours[colour]}22`,
      width: 2,
      points: { show: false },
      ...(paths && { paths }),
    }],
  }, [[0], [0]], holder);
  new ResizeObserver(() => plot.setSize({ width: holder.clientWidth, height: HEIGHT })).observe(holder);
  addEventListener('themechange', () => plot.redraw());
  return plot;
}

const COUNTS = { incrs: WHOLE_STEPS, paths: uPlot.paths.stepped({ align: 1 }) };
const foundChart = chart('found-chart', 'found', compact, COUNTS);
const energyChart = chart('energy-chart', 'accent', (value) => joules(value));
const silentChart = chart('silent-chart', 'dead', compact, COUNTS);
const checkChart = chart('check-chart', 'accent', (value) => joules(value));

export function chartChecks(checks) {
  const numbers = checks.map(({ number }) => number);
  silentChart.setData([numbers, checks.map(({ silent }) => silent)]);
  checkChart.setData([numbers, checks.map((check) => check.joules)]);
}

export function chartEvents(events) {
  for (const event of events.filter(({ event: name, routine }) => !routine && (name === 'started' || name === 'round'))) {
    for (const figure of document.querySelectorAll('[data-by-round]')) figure.hidden = false;
    if (event.diagnosis !== diagnosis) [diagnosis, rounds, found, energy] = [event.diagnosis, [0], [0], [0]];
    if (event.event === 'round') {
      rounds.push(event.round);
      found.push(event.listed);
      energy.push(event.radio.joules);
    }
  }
  foundChart.setData([rounds, found]);
  energyChart.setData([rounds, energy]);
}
