// The field as typed arrays, by node. Frames.java describes the bytes.

import { get, request } from './api.js';

export const STATION = 0;
export const [DEAD, CUT_OFF, FOUND, TESTED, WIRED] = [1, 2, 4, 8, 16];

const HEADER_BYTES = 16;

export class Field {
  version = 0;
  moves = 0;
  size = 0;

  /** Fetches the newest frame, skipping any in between. Gives whether it differs. */
  async refresh() {
    this.ids ??= await get('view/ids');
    const response = await request(`view/frame?version=${this.version}&moves=${this.moves}`);
    if (response.status === 204) return false;
    const bytes = await response.arrayBuffer();
    const [version, moves, size, hasPlaces] = new Int32Array(bytes, 0, 4);
    let offset = HEADER_BYTES;
    const take = (Type) => {
      const array = new Type(bytes, offset, size);
      offset += array.byteLength;
      return array;
    };
    Object.assign(this, { version, moves, size });
    if (hasPlaces) [this.x, this.y] = [take(Float32Array), take(Float32Array)];
    this.parent = take(Int32Array);
    this.flags = take(Uint8Array);
    this.load = subtreeSizes(this.parent);
    return true;
  }

  isDead(node) {
    return (this.flags[node] & DEAD) !== 0;
  }

  /** The sensor closest to a point, or null if none is within reach. */
  nearest(x, y, reach = Infinity) {
    let best = null;
    let bestSquared = reach * reach;
    for (let node = 1; node < this.size; node++) {
      const squared = (this.x[node] - x) ** 2 + (this.y[node] - y) ** 2;
      if (squared < bestSquared) {
        best = node;
        bestSquared = squared;
      }
    }
    return best;
  }
}

/** How many replies pass through each node. Leaves go first, and a parent once its last child has. */
function subtreeSizes(parent) {
  const sizes = new Int32Array(parent.length).fill(1);
  const waiting = new Int32Array(parent.length);
  for (const above of parent) if (above >= 0) waiting[above]++;
  for (let start = 0; start < parent.length; start++) {
    for (let node = start; waiting[node] === 0 && parent[node] >= 0; node = parent[node]) {
      waiting[node] = -1;
      sizes[parent[node]] += sizes[node];
      waiting[parent[node]]--;
    }
  }
  return sizes;
}
