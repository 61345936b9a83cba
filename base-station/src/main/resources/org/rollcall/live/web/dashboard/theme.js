// Light or dark: as the system is, until the button is used.

import { byId } from './dom.js';

const NAMES = ['panel', 'ink', 'soft', 'line', 'accent', 'wash', 'sensor', 'tree', 'trunk', 'dead', 'cutOff', 'found'];
const system = matchMedia('(prefers-color-scheme: dark)');
const root = document.documentElement;

/** The style sheet's colours, for what is drawn on a canvas. */
export const colours = {};

function apply() {
  root.dataset.theme = localStorage.getItem('theme') ?? (system.matches ? 'dark' : 'light');
  const style = getComputedStyle(root);
  for (const name of NAMES) colours[name] = style.getPropertyValue(`--${name}`).trim();
  dispatchEvent(new Event('themechange'));
}

system.addEventListener('change', apply);
byId('theme').addEventListener('click', () => {
  localStorage.setItem('theme', root.dataset.theme === 'dark' ? 'light' : 'dark');
  apply();
});
apply();
