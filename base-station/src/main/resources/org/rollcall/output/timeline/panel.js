// The page's text: the picked frame or node, the rounds and faults, and what lies around the cursor.

import { byId } from './canvas.js';
import { ALL, Fate, fateAt, fatesOf, firstWhere, frames, isCollision, isMeant, lines, marks, nodes, overlapping, run } from './model.js';
import { changeDetector, moveCursor, onChange, pickFrame, pickMark, pickNode, view } from './view.js';
import { count, fateName, fateReason, length, moment, outcome, route, stateName, whyBothSent } from './words.js';

const MOST_ROWS = 40;
const MOST_MARKS = 300;
const [ENTRIES_BEFORE, ENTRIES_AFTER] = [4, 10];

/** Text goes in as text, never as markup. */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const link = (text, onclick) => element('button', { onclick }, text);
const nodeLink = (node) => (node.states ? link(node.label, () => pickNode(node)) : node.label);
const frameLink = (frame, text) => link(text, () => pickFrame(frame));
const paragraph = (...parts) => element('p', {}, ...parts);
const verdict = (text, bad) => element('b', { className: bad ? 'bad' : '' }, text);

function table(rows) {
  const shown = rows.slice(0, MOST_ROWS).map((cells) => element('tr', {}, ...cells.map((cell) => element('td', {}, ...[cell].flat()))));
  if (rows.length > MOST_ROWS) shown.push(element('tr', {}, element('td', { colSpan: 2 }, `and ${rows.length - MOST_ROWS} more`)));
  return element('table', {}, ...shown);
}

function collisionReason(frame, node) {
  const others = overlapping(frame, node);
  if (others.length === 0) return ['No frame that could be heard here overlapped it: noise or far signals drowned it.'];
  return others.slice(0, 3).flatMap((other) => [
    'It overlapped ', frameLink(other, `frame ${other.number} from ${other.sender.label}`),
    ` for ${length(Math.min(frame.end, other.end) - Math.max(frame.start, other.start))}. ${whyBothSent(frame, other)} `,
  ]).concat(others.length > 3 ? `So did ${others.length - 3} more.` : []);
}

function fateRow(frame, { node, fate, dbm }) {
  const meant = isMeant(frame, node);
  const reason = isCollision(fate) ? collisionReason(frame, node)
    : [fateReason(fate) ?? `${meant ? 'At' : 'Overheard at'} ${dbm} dBm.`];
  return [[nodeLink(node), frame.to === node.place ? element('small', {}, element('br', {}), 'addressee') : ''],
    [verdict(`${fateName(fate)}. `, meant && fate !== Fate.RECEIVED), ...reason]];
}

function frameDetails(frame) {
  const rank = ({ node, fate }) => (frame.to === node.place ? 0 : isCollision(fate) ? 1 : 2);
  const fates = fatesOf(frame).sort((one, other) => rank(one) - rank(other) || one.node.place - other.node.place);
  const repeat = frame.attempt > 1 ? ` Attempt ${frame.attempt}, since no acknowledgement came.` : '';
  return [
    element('h2', {}, `Frame ${frame.number}: ${frame.kind} from `, nodeLink(frame.sender), ` to ${frame.addressee}`),
    paragraph(`At ${moment(frame.start)}, for ${length(frame.micros)}.${repeat}`),
    paragraph(frame.content),
    frame.to === ALL || fates[0]?.node.place === frame.to ? '' : paragraph(verdict(`Not at ${frame.addressee}: ${outcome(frame)[0]}.`, outcome(frame)[1])),
    table(fates.map((each) => fateRow(frame, each))),
    paragraph('Its bytes, with header and checksum: ', element('code', {}, frame.bytes.replace(/../g, '$& '))),
  ];
}

/** Counts some frames by a description. Each count leads to the first of its frames. */
function tally(some, describe) {
  const groups = new Map();
  for (const frame of some) {
    const key = describe(frame);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(frame);
  }
  return some.length === 0 ? paragraph('None.') : table([...groups].sort(([, one], [, other]) => other.length - one.length)
    .map(([key, group]) => [frameLink(group[0], group.length.toLocaleString('en')), key]));
}

function nodeDetails(node) {
  const spent = run.states.map(() => 0);
  node.times.forEach((since, at) => (spent[node.states[at]] += (node.times[at + 1] ?? run.to) - since));
  const shares = spent.flatMap((micros, state) => (micros > 0 ? `${stateName(state)} ${length(micros)}` : []));
  const meant = node.frames.filter((frame) => frame.sender !== node && isMeant(frame, node));
  return [
    element('h2', {}, `${node.label}, address ${node.address}`),
    paragraph(`Its radio: ${shares.join(', ')}. The strips now show only the nodes that share frames with it.`),
    ...marks.filter((mark) => mark.nodes.includes(node)).slice(0, MOST_ROWS).map((mark) =>
      paragraph(link(moment(mark.start, 1000), () => pickMark(mark)), ` ${mark.title}`)),
    element('h3', {}, 'Frames meant for it'),
    tally(meant, (frame) => `${frame.kind} from ${frame.sender.label}: ${fateName(fateAt(frame, node))}`),
    element('h3', {}, 'Frames that it sent'),
    tally(node.sent, (frame) => `${frame.kind} to ${frame.addressee}${frame.to === ALL ? '' : `: ${outcome(frame)[0]}`}`),
  ];
}

let overview;

function runDetails() {
  overview ??= [
    element('h2', {}, 'The frames, by what became of them'),
    paragraph('Click a count to see the first such frame, or a node to see its frames.'),
    tally(frames, (frame) => `${frame.kind}${frame.to === ALL ? ` to all${frame.collides ? ': collided somewhere' : ''}` : `: ${outcome(frame)[0]}`}`),
  ];
  return overview;
}

function frameEntry(frame) {
  const fate = view.node && frame.sender !== view.node ? fateAt(frame, view.node) : undefined;
  const [text, bad] = fate === undefined ? outcome(frame) : [`${fate === Fate.RECEIVED && !isMeant(frame, view.node) ? 'overheard' : fateName(fate)} here`, fate !== Fate.RECEIVED && isMeant(frame, view.node)];
  return element('li', { className: frame === view.frame ? 'current' : '' },
    frameLink(frame, moment(frame.start)), element('span', {}, `${frame.kind} ${route(frame)}: `, verdict(text, bad)));
}

const lineEntry = ({ time, node, text, byRadio }) =>
  element('li', {}, link(moment(time), () => moveCursor(time)), element('span', {}, `${node.label}${byRadio ? "'s radio" : ' logs'}: ${text}`));

/** Some frames and lines before the cursor, and more after it. */
function nearEntries() {
  const now = view.frame?.start ?? view.cursor;
  const timeOf = (entry) => entry.start ?? entry.time;
  const about = (list) => {
    const at = firstWhere(list, (entry) => timeOf(entry) >= now);
    return list.slice(Math.max(0, at - ENTRIES_BEFORE), at + ENTRIES_AFTER);
  };
  return about([view.node?.frames ?? frames, view.node?.lines ?? lines].flatMap(about).sort((one, other) => timeOf(one) - timeOf(other)));
}

const [rounds, rareMarks] = [true, false].map((wanted) => marks.filter(({ kind }) => (kind === 'round') === wanted));

/** Of a long list, the page around the cursor and the pages on either side. */
function pagesAtCursor(list, size) {
  const page = Math.floor(firstWhere(list, ({ start }) => start >= view.cursor) / size);
  return list.length <= 3 * size ? list : list.slice(Math.max(0, page - 1) * size, (page + 2) * size);
}

/** A monitor's thousands of rounds must not bury its faults and alarms. */
const nearMarks = () => [...pagesAtCursor(rareMarks, MOST_MARKS / 3), ...pagesAtCursor(rounds, rounds.length > MOST_MARKS ? 5 : MOST_MARKS)]
  .sort((one, other) => one.start - other.start);

const markEntry = (mark) =>
  element('li', {}, link(moment(mark.start, 1000), () => pickMark(mark)), element('span', {}, verdict(`${mark.title}. `, mark.kind === 'fault'), mark.text));

const isStale = { details: changeDetector(), near: changeDetector(), marks: changeDetector() };

/** A part is rebuilt only when what it shows has changed, so that its buttons keep their focus. */
function fill(id, inputs, make) {
  if (isStale[id](...inputs)) byId(id).replaceChildren(...make());
}

onChange(() => {
  const { frame, node } = view;
  fill('details', [frame, node], () => (frame ? frameDetails(frame) : node ? nodeDetails(node) : runDetails()));
  const [entries, someMarks] = [nearEntries(), nearMarks()];
  fill('near', [frame, node, ...entries], () => entries.map((entry) => (entry.sender ? frameEntry(entry) : lineEntry(entry))));
  fill('marks', someMarks, () => someMarks.map(markEntry));
  byId('near-title').textContent = `Around the cursor at ${moment(Math.round(view.cursor))}${node ? `, at ${node.label}` : ''}`;
});

byId('marks').parentNode.hidden = marks.length === 0;
byId('summary').textContent = `${count(frames.length, 'frame')} among ${count(nodes.length, 'node')}, from ${moment(run.from, 1000)} to ${moment(run.to, 1000)}. `
  + `This is the truth of the air, of which each node knows only what it received.${run.nodesMove ? ' The nodes move, and the map shows where they started.' : ''}`;
