// Times, states and fates as people read them.

import { ALL, Fate, fateAt, fatesOf, isCollision, nodes, run } from './model.js';

/** A radio that finds the channel clear starts to send this much later, and is deaf meanwhile. */
const TURNAROUND = 192;

export const count = (value, noun) => `${value.toLocaleString('en')} ${noun}${value === 1 ? '' : 's'}`;

/** A moment, with the digits that tell moments so far apart. From an hour on it reads like a clock. */
export function moment(time, apart = 1) {
  const digits = Math.max(0, Math.min(6, 6 - Math.floor(Math.log10(apart))));
  if (time < 3600e6) return `${(time / 1e6).toFixed(digits)} s`;
  const days = Math.floor(time / 86400e6);
  if (apart >= 86400e6) return `${days}d`;
  const clock = new Date(time / 1000).toISOString().slice(11, apart >= 60e6 ? 16 : 19);
  const fraction = String(Math.floor(time % 1e6)).padStart(6, '0').slice(0, digits);
  return `${days ? `${days}d ` : ''}${clock}${fraction && `.${fraction}`}`;
}

export function length(micros) {
  const units = [[86400e6, 'days'], [3600e6, 'h'], [60e6, 'min']].filter(([size]) => micros >= 2 * size);
  const [size, unit] = units[0] ?? (micros >= 1e6 ? [1e6, 's'] : [1e3, 'ms']);
  return `${Number((micros / size).toPrecision(3))} ${unit}`;
}

export const stateName = (state) => (run.states[state] === 'SLEEPING' ? 'asleep' : run.states[state].toLowerCase());

/** By fate: a word, and the reason where it is always the same. */
const FATES = {
  RECEIVED: ['received'],
  SPOILT: ['collided'],
  MASKED: ['collided'],
  JAMMED: ['jammed', 'A jam covered this radio.'],
  LOST: ['lost', "The link lost it by chance, through --loss or a weak signal. No other frame is to blame."],
  TOO_WEAK: ['too weak', 'It is out of range here, but still disturbs the channel.'],
  SENDING: ['deaf', 'This radio was sending, or turning round to or from that.'],
  ASLEEP: ['asleep', 'Its radio was off, or still starting up.'],
  IGNORED: ['ignored', 'The firmware had switched the receiver off. The radio was on only for a send of its own.'],
  DEAD: ['dead', 'This node had no power.'],
  CUT_SHORT: ['cut short', 'The sender lost power in the middle of the frame.'],
};

export const fateName = (fate) => FATES[run.fates[fate]][0];

export const fateReason = (fate) => FATES[run.fates[fate]][1];

/** Why carrier sense did not keep two overlapping frames apart. */
export function whyBothSent(one, other) {
  const [first, second] = one.start <= other.start ? [one, other] : [other, one];
  const [early, late] = [first.sender.label, second.sender.label];
  if (second.kind === 'ACK') return `${late} sent an acknowledgement, which never waits for a clear channel.`;
  if (!second.sender.states) return '';
  const sensed = fatesOf(first).find(({ node }) => node === second.sender);
  if (!sensed) {
    return `${late} cannot hear ${early}, so carrier sense could not warn it: a hidden terminal.`;
  }
  return second.start - first.start <= TURNAROUND
    ? `${late} can hear ${early}, but they started within ${TURNAROUND} µs of each other, too close for carrier sense.`
    : `${late} sent though ${early}'s signal reached it${sensed.dbm ? ` at ${sensed.dbm} dBm` : ''}: that was too weak for carrier sense, or it did not assess the channel.`;
}

export const route = (frame) => `${frame.sender.label} → ${frame.addressee}`;

/** How a frame fared where it was meant to arrive, and whether that is a miss. */
export function outcome(frame) {
  if (frame.end >= run.runEnd) return ['still on the air as the run ended', false];
  if (frame.to === ALL) {
    const fates = fatesOf(frame).map(({ fate }) => fate).filter((fate) => fate !== Fate.TOO_WEAK);
    const collided = fates.filter(isCollision).length;
    const received = fates.filter((fate) => fate === Fate.RECEIVED).length;
    return [`received by ${received} of ${fates.length}${collided ? `, collided at ${count(collided, 'node')}` : ''}`, collided > 0];
  }
  if (!nodes[frame.to]?.states) return ['its addressee is not on this page', false];
  const fate = fateAt(frame, nodes[frame.to]);
  return [fate === undefined ? 'out of range' : fateName(fate), fate !== Fate.RECEIVED];
}
