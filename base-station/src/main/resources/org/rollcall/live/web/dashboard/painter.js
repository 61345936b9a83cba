// Draws the field. With few sensors in sight each gets a symbol; with many, the live ones become
// pixels and the tree keeps only its busiest branches, so a frame's cost is bounded by the screen.

import { CUT_OFF, DEAD, FOUND, STATION, TESTED, WIRED } from './field.js';
import { brief } from './format.js';
import { marks } from './marks.js';
import { nameOf } from './names.js';
import { colours } from './theme.js';

const MAX_SYMBOLS = 3000;
const MAX_BRANCHES = 3500;
const CELL_PIXELS = 12;
const RING_CELL_PIXELS = 40;
const STATION_CLEARANCE = 24;
const SCALE_BAR = { right: 150, top: 30 };
const TROUBLED = DEAD | CUT_OFF | FOUND;
const LABEL_SPACING = 38;
const MAX_LABEL_LETTERS = 24;

export class Painter {
  #pen;
  #field;
  #inSight = new Int32Array(0);
  #x;
  #y;
  #pixels;

  constructor(canvas, field) {
    this.#pen = canvas.getContext('2d', { alpha: false });
    this.#field = field;
  }

  /** The view gives the size and the pixels per metre, and where the field's origin lies. */
  paint(view, selected) {
    const pen = this.#pen;
    const nodes = this.#project(view);
    const spacing = Math.min(view.spacing, Math.sqrt((view.width * view.height) / (nodes.length + 1)));
    const radius = Math.min(7, Math.max(2.4, spacing / 5.5));
    const dense = nodes.length > MAX_SYMBOLS;

    pen.setTransform(view.ratio, 0, 0, view.ratio, 0, 0);
    if (dense) {
      this.#dots(nodes, view.ratio, spacing);
    } else {
      pen.fillStyle = colours.panel;
      pen.fillRect(0, 0, view.width, view.height);
    }
    this.#tree(nodes, dense);
    if (this.#field.shadeOf) this.#shades(nodes, dense ? Math.max(1, spacing / 2) : 1.25 * radius, dense);
    if (selected !== null) this.#route(selected);
    this.#symbols(nodes, dense, radius, view);
    if (selected !== null) this.#draw(marks.selected, selected, Math.max(4, radius));
    if (spacing >= LABEL_SPACING) this.#labels(nodes, radius, selected);
    this.#scaleBar(view);
    this.#gateways(nodes, Math.max(6, radius));
    this.#station(view, Math.max(6, radius));
  }

  /** Works out every node's place on the screen, and gives the sensors that are in sight. */
  #project({ scale, left, top, width, height }) {
    const { x, y, size } = this.#field;
    if (this.#inSight.length !== size) {
      [this.#inSight, this.#x, this.#y] = [new Int32Array(size), new Float32Array(size), new Float32Array(size)];
    }
    const margin = 40;
    let count = 0;
    for (let node = 0; node < size; node++) {
      const column = (this.#x[node] = left + x[node] * scale);
      const row = (this.#y[node] = top - y[node] * scale);
      if (node !== STATION && column > -margin && column < width + margin && row > -margin && row < height + margin) {
        this.#inSight[count++] = node;
      }
    }
    return this.#inSight.subarray(0, count);
  }

  #dots(nodes, ratio, spacing) {
    const { width, height } = this.#pen.canvas;
    if (this.#pixels?.width !== width || this.#pixels.height !== height) this.#pixels = new ImageData(width, height);
    const background = pixel('panel', 1);
    const words = new Uint32Array(this.#pixels.data.buffer).fill(background);
    const side = Math.max(1, Math.round((ratio * spacing) / 4));
    const plain = pixel('sensor', 0.45);
    const tested = pixel('accent', 0.75);
    const [cutOff, dead, found] = ['cutOff', 'dead', 'found'].map((name) => pixel(name, 0.85));
    // These fill their share of the ground, so that many together make a solid area.
    const troubledSide = Math.max(2, Math.round(ratio * spacing * 1.5));
    const { flags } = this.#field;
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      const state = flags[node];
      const word = state & DEAD ? dead : state & CUT_OFF ? cutOff : state & FOUND ? found : state & TESTED ? tested : plain;
      const size = state & TROUBLED ? troubledSide : word === tested && spacing > 3 ? side + 1 : side;
      const column = Math.round(this.#x[node] * ratio - size / 2);
      const row = Math.round(this.#y[node] * ratio - size / 2);
      if (column < 0 || row < 0 || column + size > width || row + size > height) continue;
      for (let down = 0; down < size; down++) {
        for (let at = (row + down) * width + column, end = at + size; at < end; at++) {
          if (state & TROUBLED || words[at] === background || words[at] === plain) words[at] = word;
        }
      }
    }
    this.#pen.putImageData(this.#pixels, 0, 0);
  }

  /** Each live sensor in the colour of its figure. Squares are quicker to fill than discs. */
  #shades(nodes, radius, dense) {
    const pen = this.#pen;
    const live = nodes.filter((node) => !this.#field.isDead(node));
    for (const [shade, alike] of d3.group(live, this.#field.shadeOf)) {
      pen.fillStyle = shade;
      for (const node of alike) {
        if (dense) {
          pen.fillRect(this.#x[node] - radius, this.#y[node] - radius, 2 * radius, 2 * radius);
        } else {
          pen.beginPath();
          pen.arc(this.#x[node], this.#y[node], radius, 0, 2 * Math.PI);
          pen.fill();
        }
      }
    }
  }

  /** A branch is as thick as the number of replies that it carries has binary digits. */
  #tree(nodes, dense) {
    const { parent, load } = this.#field;
    const rankOf = (node) => 31 - Math.clz32(load[node]);
    const tally = new Int32Array(32);
    for (let i = 0; i < nodes.length; i++) if (parent[nodes[i]] >= 0) tally[rankOf(nodes[i])]++;
    const highest = tally.findLastIndex((count) => count > 0);
    let lowest = highest;
    for (let shown = tally[highest]; lowest > 0 && shown + tally[lowest - 1] <= MAX_BRANCHES; ) {
      shown += tally[--lowest];
    }

    const ranks = Array.from(tally, () => []);
    for (let i = 0; i < nodes.length; i++) {
      if (parent[nodes[i]] >= 0 && rankOf(nodes[i]) >= lowest) ranks[rankOf(nodes[i])].push(nodes[i]);
    }
    for (let rank = Math.max(0, lowest); rank <= highest; rank++) {
      const weight = (rank - lowest) / Math.max(4, highest - lowest);
      this.#pen.globalAlpha = dense ? 0.45 + 0.55 * weight : 1;
      this.#strokeUplinks(ranks[rank], dense ? colours.trunk : colours.tree, 1 + (dense ? 1.2 : 2.4) * weight);
    }
    this.#pen.globalAlpha = 1;
  }

  /** The way that one sensor's reply took. */
  #route(start) {
    const { parent } = this.#field;
    const way = [];
    for (let node = start; parent[node] >= 0; node = parent[node]) way.push(node);
    this.#strokeUplinks(way, colours.accent, 2.5);
  }

  #strokeUplinks(nodes, colour, width) {
    const pen = this.#pen;
    const { parent } = this.#field;
    Object.assign(pen, { strokeStyle: colour, lineWidth: width, lineCap: 'butt' });
    pen.beginPath();
    for (const node of nodes) {
      pen.moveTo(this.#x[node], this.#y[node]);
      pen.lineTo(this.#x[parent[node]], this.#y[parent[node]]);
    }
    pen.stroke();
  }

  #symbols(nodes, dense, radius, { width, spacing }) {
    const { flags } = this.#field;
    let troubled = [];
    for (let i = 0; i < nodes.length; i++) {
      const state = flags[nodes[i]];
      if (state & TROUBLED) troubled.push(nodes[i]);
      if (dense || this.#field.shadeOf) continue;
      if (!(state & (DEAD | CUT_OFF))) this.#draw(state & TESTED ? marks.tested : marks.alive, nodes[i], radius);
      else if (state & TESTED) this.#draw(marks.testedInVain, nodes[i], radius);
    }
    const cell = (node, side) => Math.floor(this.#y[node] / side) * 2 * width + Math.floor(this.#x[node] / side);
    if (dense) {
      // Symbols would hide a solid area, so it gets only a few rings.
      const counts = d3.rollup(troubled, (same) => same.length, (node) => cell(node, CELL_PIXELS));
      const crowd = Math.max(3, (CELL_PIXELS / spacing) ** 2 / 3);
      const inArea = (node) => counts.get(cell(node, CELL_PIXELS)) >= crowd;
      const listed = troubled.filter((node) => flags[node] & FOUND && inArea(node));
      for (const [node] of d3.group(listed, (one) => cell(one, RING_CELL_PIXELS)).values()) this.#draw(marks.found, node, 2.4);
      troubled = troubled.filter((node) => !inArea(node));
    }
    // Where there are too many to tell apart, one of each kind stands for its patch of screen.
    const patch = dense ? Math.min(60, Math.max(10, Math.round(Math.sqrt(troubled.length) / 1.5))) : 1;
    const size = Math.max(radius, troubled.length > 300 ? 2.4 : 3.6);
    const drawn = new Set();
    for (const node of troubled) {
      const state = flags[node] & ~TESTED;
      const key = 8 * cell(node, patch) + state;
      if (drawn.has(key)) continue;
      drawn.add(key);
      if (state & FOUND) this.#draw(marks.found, node, size);
      if (state & DEAD) this.#draw(marks.dead, node, size);
      if (state & CUT_OFF) this.#draw(marks.cutOff, node, size);
    }
  }

  /** Where its place is off the map or under a panel, it stands at the nearest free spot and points there. */
  #station({ width, height, panels }, radius) {
    const pen = this.#pen;
    const gap = STATION_CLEARANCE;
    const [trueX, trueY] = [this.#x[STATION], this.#y[STATION]];
    const within = (value, side) => Math.max(gap, Math.min(side - gap, value));
    const x = within(trueX, width);
    let y = within(trueY, height);
    for (const { left, right, bottom } of panels) {
      if (x > left - radius && x < right + radius && y < bottom + radius) y = within(bottom + gap, height);
    }
    if (x !== trueX || y !== trueY) {
      if (x < SCALE_BAR.right) y = Math.min(y, height - SCALE_BAR.top - gap);
      const angle = Math.atan2(trueY - y, trueX - x);
      pen.save();
      pen.translate(x, y);
      pen.rotate(angle);
      marks.pointer(pen, 0, 0, radius);
      pen.restore();
    }
    marks.station(pen, x, y, radius);
    if (this.#field.isDead(STATION)) marks.dead(pen, x, y, 2 * radius);
  }

  #gateways(nodes, radius) {
    for (const node of nodes.filter((one) => this.#field.flags[one] & WIRED)) {
      this.#draw(marks.station, node, radius);
      if (this.#field.isDead(node)) this.#draw(marks.dead, node, 2 * radius);
    }
  }

  /** Leaves out a label that would run into an earlier one. */
  #labels(nodes, radius, selected) {
    const pen = this.#pen;
    const { ids, flags } = this.#field;
    Object.assign(pen, { font: '11px system-ui', textAlign: 'center', lineWidth: 3 });
    Object.assign(pen, { fillStyle: colours.soft, strokeStyle: colours.panel });
    const placed = [];
    for (const node of nodes) {
      const name = nameOf(ids[node]);
      const text = name.length > MAX_LABEL_LETTERS ? `…${name.slice(-MAX_LABEL_LETTERS)}` : name;
      const x = this.#x[node];
      const y = this.#y[node] - radius * (node === selected ? 2.6 : flags[node] & FOUND ? 2 : 1.1) - 5;
      const half = pen.measureText(text).width / 2 + 2;
      if (placed.some((other) => Math.abs(other.y - y) < 11 && Math.abs(other.x - x) < other.half + half)) continue;
      placed.push({ x, y, half });
      pen.strokeText(text, x, y);
      pen.fillText(text, x, y);
    }
  }

  #scaleBar({ scale, height }) {
    const pen = this.#pen;
    const metres = d3.tickStep(0, 80 / scale, 1);
    Object.assign(pen, { font: '11px system-ui', textAlign: 'left', lineWidth: 3 });
    Object.assign(pen, { fillStyle: colours.soft, strokeStyle: colours.panel });
    pen.fillRect(12, height - 12, metres * scale, 2);
    pen.strokeText(`${brief(metres)} m`, 12, height - 17);
    pen.fillText(`${brief(metres)} m`, 12, height - 17);
  }

  #draw(mark, node, radius) {
    mark(this.#pen, this.#x[node], this.#y[node], radius);
  }
}

/** One of the theme's colours over the background, as a word of image data. */
function pixel(name, opacity) {
  const { r, g, b } = d3.rgb(d3.interpolateRgb(colours.panel, colours[name])(opacity));
  return new Uint32Array(Uint8Array.of(r, g, b, 255).buffer)[0];
}
