// Numbers as people read them.

export const whole = (value) => value.toLocaleString('en');
export const brief = (value, digits = 3) => value.toLocaleString('en', { maximumSignificantDigits: digits });
export const compact = (value) => value.toLocaleString('en', { notation: 'compact' });
export const count = (value, noun) => `${whole(value)} ${noun}${value === 1 ? '' : 's'}`;

export const clock = (time) => new Date(time).toLocaleTimeString('en', { timeStyle: 'medium', hourCycle: 'h23' });

/** In whole units, the largest of which there are two. */
export function duration(seconds) {
  const [size, unit] = [[86400, 'days'], [3600, 'h'], [60, 'min']].find(([each]) => seconds >= 2 * each) ?? [1, 's'];
  return `${Math.floor(seconds / size)} ${unit}`;
}

export function joules(value, digits = 3) {
  if (value >= 1000) return `${brief(value / 1000, digits)} kJ`;
  return value >= 1 || value === 0 ? `${brief(value, digits)} J` : `${brief(value * 1000, digits)} mJ`;
}
