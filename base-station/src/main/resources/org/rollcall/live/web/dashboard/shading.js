// Colours the sensors by what they have spent, or by the collisions at them.

import { request } from './api.js';
import { byId, setText } from './dom.js';
import { WIRED } from './field.js';
import { joules, whole } from './format.js';

// Radios that all listen throughout differ only in the fourth or fifth digit.
const FORMATS = { energy: (value) => joules(value, 5), collisions: whole };

/** Light to dark, and alike with any colour blindness. */
const SHADES = d3.quantize((share) => d3.interpolateViridis(1 - share), 32);

/** Gives the field a colour for each node, or none. */
export async function refreshShades(field) {
  const by = byId('shade').value;
  const values = by && new Float32Array(await (await request(`view/costs?by=${by}`)).arrayBuffer());
  byId('shade-scale').hidden = !by;
  if (!by) return void (field.shadeOf = null);
  // A sensor that was dead throughout would stretch the scale to nothing.
  const [least = 0, most = 0] = d3.extent(values, (value, node) => (node && !field.isDead(node) && !(field.flags[node] & WIRED) ? value : undefined));
  const scale = d3.scaleQuantize([least, most > least ? most : least + 1], SHADES);
  field.shadeOf = (node) => scale(values[node]);
  setText(byId('shade-least'), FORMATS[by](least));
  setText(byId('shade-most'), FORMATS[by](most));
}

byId('shade-ramp').style.background = `linear-gradient(to right, ${SHADES})`;
