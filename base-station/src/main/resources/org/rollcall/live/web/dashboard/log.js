// The station's log. It follows the end, unless the reader has scrolled back.

import { byId, element } from './dom.js';
import { clock } from './format.js';

const MAX_LINES = 400;
const list = byId('log');

export function logEvents(events) {
  const atEnd = list.scrollHeight - list.scrollTop - list.clientHeight < 30;
  list.append(...events.filter(({ event }) => event === 'log').slice(-MAX_LINES).map(line));
  while (list.children.length > MAX_LINES) list.firstChild.remove();
  if (atEnd) list.scrollTop = list.scrollHeight;
}

function line({ time, level, message }) {
  return element('li', { className: tone(level, message) }, element('time', {}, clock(time)), message);
}

function tone(level, message) {
  if (level === 'ERROR' || message.startsWith('fault')) return 'fault';
  if (level === 'WARN') return 'warning';
  return message.includes('; found ') ? 'found' : '';
}
