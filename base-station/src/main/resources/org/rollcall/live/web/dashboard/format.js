// Numbers as people read them.

export const whole = (value) => value.toLocaleString('en');
export const brief = (value) => value.toLocaleString('en', { maximumSignificantDigits: 3 });
export const compact = (value) => value.toLocaleString('en', { notation: 'compact' });
export const count = (value, noun) => `${whole(value)} ${noun}${value === 1 ? '' : 's'}`;

export function joules(value) {
  if (value >= 1000) return `${brief(value / 1000)} kJ`;
  return value >= 1 || value === 0 ? `${brief(value)} J` : `${brief(value * 1000)} mJ`;
}
