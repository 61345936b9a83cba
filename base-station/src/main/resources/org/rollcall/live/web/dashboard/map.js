// Where the map looks, and what the mouse, fingers and keys do on it.

import { byId } from './dom.js';
import { Painter } from './painter.js';

const PADDING = 34;
const CLICK_REACH = 16;
const PAN_PIXELS = 60;

/** The distance between neighbours on the screen at which IDs can be read. */
const CLOSE_UP_SPACING = 50;

export class FieldMap {
  #canvas = byId('map');
  #target = d3.select(this.#canvas);
  #zoom = d3.zoom().clickDistance(4).scaleExtent([0.3, 1e5]);
  #panels = [byId('zoom'), byId('card')];
  #field;
  #painter;
  #bounds;
  #onSelect;
  #selected = null;
  #scheduled = false;

  constructor(field, onSelect) {
    this.#field = field;
    this.#onSelect = onSelect;
    this.#painter = new Painter(this.#canvas, field);
    this.#measure();
    this.#target.call(this.#zoom.on('zoom', () => this.redraw()));
    this.#listen();
  }

  /** Draws once for each of the screen's frames, however often it is asked. */
  redraw() {
    if (this.#scheduled) return;
    this.#scheduled = true;
    requestAnimationFrame(() => {
      this.#scheduled = false;
      const view = this.#view();
      const [width, height] = [view.width, view.height].map((side) => Math.max(1, Math.round(side * view.ratio)));
      if (this.#canvas.width !== width || this.#canvas.height !== height) Object.assign(this.#canvas, { width, height });
      this.#painter.paint(view, this.#selected);
    });
  }

  select(node) {
    this.#selected = node;
    this.#onSelect(node);
    this.redraw();
  }

  /** Selects a sensor and brings it to the middle, close enough to read. */
  visit(node) {
    const { scale, left, top, spacing } = this.#view();
    const point = [left + this.#field.x[node] * scale, top - this.#field.y[node] * scale];
    this.#zoom.translateTo(this.#target, ...d3.zoomTransform(this.#canvas).invert(point));
    this.#zoom.scaleBy(this.#target, Math.max(1, CLOSE_UP_SPACING / spacing));
    this.select(node);
  }

  #listen() {
    const canvas = this.#canvas;
    const under = (event) => this.#sensorAt(event.offsetX, event.offsetY, CLICK_REACH);
    const pan = (right, down) => {
      const step = PAN_PIXELS / d3.zoomTransform(canvas).k;
      this.#zoom.translateBy(this.#target, -right * step, -down * step);
    };
    const zoomBy = (factor) => () => this.#zoom.scaleBy(this.#target, factor);
    const keys = {
      ArrowLeft: () => pan(-1, 0),
      ArrowRight: () => pan(1, 0),
      ArrowUp: () => pan(0, -1),
      ArrowDown: () => pan(0, 1),
      '+': zoomBy(1.6),
      '=': zoomBy(1.6),
      '-': zoomBy(1 / 1.6),
      0: () => {
        this.#measure();
        this.#zoom.transform(this.#target, d3.zoomIdentity);
      },
      Enter: () => this.select(this.#sensorAt(canvas.clientWidth / 2, canvas.clientHeight / 2, Infinity)),
    };
    canvas.addEventListener('keydown', (event) => {
      if (keys[event.key] && !event.ctrlKey && !event.metaKey && !event.altKey) {
        event.preventDefault();
        keys[event.key]();
      }
    });
    canvas.addEventListener('click', (event) => this.select(under(event)));
    canvas.addEventListener('pointermove', (event) => {
      if (event.buttons === 0) canvas.classList.toggle('over-sensor', under(event) !== null);
    });
    byId('zoom-in').addEventListener('click', keys['+']);
    byId('zoom-out').addEventListener('click', keys['-']);
    byId('zoom-fit').addEventListener('click', keys[0]);
    const resizes = new ResizeObserver(() => this.redraw());
    for (const box of [canvas, ...this.#panels]) resizes.observe(box);
    addEventListener('themechange', () => this.redraw());
  }

  /** The station and every sensor, where they are now. */
  #measure() {
    this.#bounds = [d3.extent(this.#field.x), d3.extent(this.#field.y)];
  }

  #sensorAt(column, row, reachPixels) {
    const { scale, left, top } = this.#view();
    return this.#field.nearest((column - left) / scale, (top - row) / scale, reachPixels / scale);
  }

  /** The whole field fitted to the canvas, and then the user's zoom on top of that. */
  #view() {
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    const [[west, east], [south, north]] = this.#bounds;
    const [across, along] = [east - west, north - south];
    const room = (side) => Math.max(1, side - 2 * PADDING);
    const fit = 1 / (Math.max(across / room(width), along / room(height)) || 1);
    const zoom = d3.zoomTransform(this.#canvas);
    const [left, top] = zoom.apply([(width - (west + east) * fit) / 2, (height + (south + north) * fit) / 2]);
    const scale = fit * zoom.k;
    const { size } = this.#field;
    const spacing = scale * (Math.max(Math.sqrt((across * along) / size), (across + along) / size) || CLOSE_UP_SPACING);
    const panels = this.#panels.filter((box) => !box.hidden).map((box) => (
      { left: box.offsetLeft, right: box.offsetLeft + box.offsetWidth, bottom: box.offsetTop + box.offsetHeight }));
    return { width, height, ratio: devicePixelRatio, scale, left, top, spacing, panels };
  }
}
