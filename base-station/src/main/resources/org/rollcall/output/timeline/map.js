// The field at the cursor: each radio's state, and each frame on the air with its fates.

import { STATE_COLOURS, byId, colours, fitted, freshPen, onGestures } from './canvas.js';
import { Fate, around, during, fatesOf, frames, isCollision, isMeant, marks, nodes, overlapping, run, stateAt } from './model.js';
import { changeDetector, changed, clamp, onChange, pickNode, view } from './view.js';

const PADDING = 26;

/** More frames than this at once are a blur, and slow. */
const MOST_FRAMES = 300;

/** In a larger field the map goes to what is picked. */
const SMALL_FIELD = 40;

const map = byId('map');

/** The middle in metres, and the pixels of a metre. */
let camera;
const subjectIsNew = changeDetector();
const linksAreStale = changeDetector();
const mapIsStale = changeDetector();
const linkBitmap = document.createElement('canvas');

function lookAt(some) {
  const [[west, east], [south, north]] = ['x', 'y'].map((axis) =>
    some.reduce(([least, most], node) => [Math.min(least, node[axis]), Math.max(most, node[axis])], [Infinity, -Infinity]));
  const metres = Math.max((east - west) / (map.clientWidth - 2 * PADDING), (north - south) / (map.clientHeight - 2 * PADDING));
  camera = { x: (west + east) / 2, y: (south + north) / 2, scale: 1 / (metres || 1) };
}

function followPick() {
  const subject = nodes.length > SMALL_FIELD ? view.node ?? view.frame?.sender : undefined;
  if (!subjectIsNew(subject, map.clientWidth)) return;
  const near = subject ? [...around(subject)] : nodes;
  lookAt(subject && near.length <= SMALL_FIELD ? near.flatMap((node) => [...around(node)]) : near);
}

const pixelOf = ({ x, y }, width = map.clientWidth, height = map.clientHeight) =>
  [width / 2 + (x - camera.x) * camera.scale, height / 2 - (y - camera.y) * camera.scale];

function paintDisc(pen, [x, y], radius) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
  pen.stroke();
}

function paintLinks(spots) {
  const pen = freshPen(linkBitmap, map);
  for (let at = 0; at < run.links.length; at += 2) {
    const [one, other] = [spots[run.links[at]], spots[run.links[at + 1]]];
    if (!one.inSight && !other.inSight) continue;
    pen.moveTo(...one);
    pen.lineTo(...other);
  }
  pen.strokeStyle = colours.line;
  pen.stroke();
}

function paintJams(pen) {
  for (const { disc: [x, y, radius] } of marks.filter(({ disc, start, end }) => disc && start <= view.cursor && view.cursor < end)) {
    Object.assign(pen, { fillStyle: `${colours.shortest}28`, strokeStyle: colours.shortest });
    paintDisc(pen, pixelOf({ x, y }), Math.max(9, radius * camera.scale));
  }
}

/** A bold arrow goes to each node that a frame is meant for, and a thin line to any other that it reached. */
function paintFrame(pen, frame, spots, radius) {
  const [fromX, fromY] = spots[frame.sender.place];
  for (const { node, fate } of fatesOf(frame)) {
    const meant = isMeant(frame, node);
    const [toX, toY] = spots[node.place];
    const colour = fate === Fate.RECEIVED ? colours.receiving : isCollision(fate) ? colours.dead : fate === Fate.JAMMED ? colours.shortest : colours.soft;
    const far = Math.hypot(toX - fromX, toY - fromY) - radius - 2;
    pen.save();
    pen.translate(fromX, fromY);
    pen.rotate(Math.atan2(toY - fromY, toX - fromX));
    Object.assign(pen, { strokeStyle: colour, fillStyle: colour, lineWidth: meant ? 2 : 1, globalAlpha: meant ? 1 : 0.55 });
    pen.setLineDash(colour === colours.soft ? [3, 3] : []);
    pen.stroke(new Path2D(`M0 0H${far}`));
    if (meant && far > 12) pen.fill(new Path2D(`M${far + 1} 0l-8-4v8z`));
    pen.restore();
  }
}

function paintNodes(pen, spots, radius, onAir) {
  const senders = new Set(onAir.map(({ sender }) => sender));
  for (const node of nodes.filter(({ place }) => spots[place].inSight)) {
    const state = stateAt(node, view.cursor);
    const collided = during(node.collided, view.cursor, view.cursor).length > 0;
    const fill = senders.has(node) ? 'accent' : collided ? 'dead' : STATE_COLOURS[state] ?? 'page';
    Object.assign(pen, { fillStyle: colours[fill], strokeStyle: node === view.node ? colours.ink : colours.sensor, lineWidth: node === view.node ? 2.5 : radius / 6 });
    paintDisc(pen, spots[node.place], radius * (node.address === 0 ? 1.5 : 1));
  }
}

/** The labels that matter most come first, and one that would run into another is left out. */
function paintLabels(pen, spots, radius, wanted) {
  const taken = [];
  Object.assign(pen, { textAlign: 'center', fillStyle: colours.ink, strokeStyle: colours.page, lineWidth: 3, lineJoin: 'round' });
  for (const node of [...new Set(wanted)].filter((each) => each && spots[each.place].inSight)) {
    const text = fitted(pen, node.label, 110);
    const half = pen.measureText(text).width / 2 + 2;
    const [x, y] = [clamp(spots[node.place][0], half, map.clientWidth - half), spots[node.place][1] - radius - 9];
    if (taken.some((other) => Math.abs(other.y - y) < 12 && Math.abs(other.x - x) < other.half + half)) continue;
    taken.push({ x, y, half });
    pen.strokeText(text, x, y);
    pen.fillText(text, x, y);
  }
}

/** A frame, after the frames that it collided with. */
const withRivals = (frame) =>
  [...new Set(fatesOf(frame).filter(({ fate }) => isCollision(fate)).flatMap(({ node }) => overlapping(frame, node))), frame];

onChange(() => {
  followPick();
  const { clientWidth: width, clientHeight: height } = map;
  const ground = [width, devicePixelRatio, ...Object.values(camera), colours.page];
  if (!mapIsStale(...ground, view.cursor, view.trail, view.frame, view.node)) return;
  const pen = freshPen(map);
  const spots = nodes.map((node) => pixelOf(node, width, height));
  for (const spot of spots) spot.inSight = spot[0] > -9 && spot[0] < width + 9 && spot[1] > -9 && spot[1] < height + 9;
  const inSight = nodes.filter(({ place }) => spots[place].inSight);
  const radius = clamp(36 / Math.sqrt(inSight.length), 1.5, 7);
  const { frame } = view;
  const onAir = (frame ? withRivals(frame) : during(frames, view.cursor - view.trail, view.cursor)).slice(-MOST_FRAMES);
  if (linksAreStale(...ground)) paintLinks(spots);
  pen.drawImage(linkBitmap, 0, 0, width, height);
  paintJams(pen);
  onAir.forEach((each) => paintFrame(pen, each, spots, radius));
  paintNodes(pen, spots, radius, onAir);
  paintLabels(pen, spots, radius, [view.node, nodes[frame?.to], ...(frame ? onAir.map(({ sender }) => sender).reverse() : []), nodes.find(({ address }) => address === 0), ...(inSight.length <= (frame || view.node ? 60 : 40) ? inSight : [])]);
});

onGestures(map, {
  click(x, y) {
    const distance = (node) => Math.hypot(pixelOf(node)[0] - x, pixelOf(node)[1] - y);
    const nearest = nodes.reduce((best, node) => (distance(node) < distance(best) ? node : best));
    pickNode(distance(nearest) < 16 && nearest.states ? nearest : null);
  },
  drag(right, down) {
    camera.x -= right / camera.scale;
    camera.y += down / camera.scale;
    changed();
  },
  zoom(factor, x, y) {
    camera.x += ((x - map.clientWidth / 2) * (1 - 1 / factor)) / camera.scale;
    camera.y -= ((y - map.clientHeight / 2) * (1 - 1 / factor)) / camera.scale;
    camera.scale *= factor;
    changed();
  },
});
