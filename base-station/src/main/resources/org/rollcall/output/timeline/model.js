// The run, as TimelineData.java describes it, and what can be looked up in it. Times are in microseconds.

const packed = atob(document.getElementById('data').textContent);
const zipped = new Uint8Array(packed.length);
for (let at = 0; at < packed.length; at++) zipped[at] = packed.charCodeAt(at);

export const run = await new Response(new Blob([zipped]).stream().pipeThrough(new DecompressionStream('gzip'))).json();
export const { nodes, frames, marks, lines } = run;

const numbered = (names) => Object.fromEntries(names.map((name, number) => [name, number]));
export const State = numbered(run.states);
export const Fate = numbered(run.fates);
export const ALL = -1;

/** 133 bytes at 32 microseconds each. */
const LONGEST_FRAME = 4256;

/** The first index at which a test holds, given that it holds from there on. */
export function firstWhere(list, test) {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(list[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

export const isCollision = (fate) => fate === Fate.SPOILT || fate === Fate.MASKED;
export const isMeant = (frame, node) => frame.to === ALL || frame.to === node.place;

/** Each node that a frame reached, with its fate and its signal there. */
export function fatesOf({ fates }) {
  return Array.from({ length: fates.length / 3 }, (_, at) => ({ node: nodes[fates[3 * at]], fate: fates[3 * at + 1], dbm: fates[3 * at + 2] }));
}

export const fateAt = (frame, node) => fatesOf(frame).find((each) => each.node === node)?.fate;

export const stateAt = (node, time) => node.states?.[Math.max(0, firstWhere(node.times, (since) => since > time) - 1)];

/** Those of some frames, in order of start, that are on the air at some moment of a stretch. */
export function during(some, from, to) {
  return some.slice(firstWhere(some, ({ start }) => start > from - LONGEST_FRAME), firstWhere(some, ({ start }) => start > to))
    .filter(({ end }) => end > from);
}

/** The other frames that reached a node while a frame was on the air. */
export const overlapping = (frame, node) =>
  during(node.frames, frame.start, frame.end - 1).filter((other) => other !== frame && other.sender !== node);

/** A node, and all whose frames it shares. */
export function around(node) {
  node.around ??= new Set([node, ...node.frames.flatMap((frame) =>
    (frame.sender === node ? fatesOf(frame).map((each) => each.node) : frame.sender))]);
  return node.around;
}

nodes.forEach((node, place) => {
  Object.assign(node, { place, frames: [], sent: [], collided: [], lines: [], jams: [] });
  if (!node.strip) return;
  const changes = node.strip.length / 2;
  [node.times, node.states] = [new Float64Array(changes), new Uint8Array(changes)];
  for (let at = 0, time = 0; at < changes; at++) {
    node.times[at] = time += node.strip[2 * at];
    node.states[at] = node.strip[2 * at + 1];
  }
  delete node.strip;
});
for (const frame of frames) {
  frame.end = frame.start + frame.micros;
  frame.sender = nodes[frame.sender];
  frame.sender.frames.push(frame);
  frame.sender.sent.push(frame);
  frame.collides = false;
  for (let at = 0; at < frame.fates.length; at += 3) {
    const node = nodes[frame.fates[at]];
    node.frames.push(frame);
    if (isCollision(frame.fates[at + 1])) {
      node.collided.push(frame);
      frame.collides ||= isMeant(frame, node);
    }
  }
}
for (const line of lines) {
  line.node = nodes[line.node];
  line.node.lines.push(line);
}
for (const mark of marks) {
  mark.nodes = mark.nodes.map((place) => nodes[place]);
  if (mark.disc) mark.nodes.forEach((node) => node.jams.push(mark));
}

export const nodesWithStrips = nodes.filter(({ states }) => states);
