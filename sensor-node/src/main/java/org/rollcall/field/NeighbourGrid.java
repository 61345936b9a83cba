package org.rollcall.field;

import java.util.Arrays;

/**
 * Finds a node's neighbours by sorting nodes into cubes as wide as the range. The cubes are hashed,
 * so empty space costs nothing, however far an outlier lies.
 */
public final class NeighbourGrid {
  private final Positions positions;
  private final Point origin;
  private final double sideMetres;
  private final int layers;
  private final long[] cellOf;
  private final int[] start;
  private final int[] members;
  private int[] found = new int[64];

  public NeighbourGrid(Positions positions, double sideMetres) {
    Positions.Box box = positions.bounds();
    this.positions = positions;
    this.origin = box.low();
    this.sideMetres = sideMetres;
    this.layers = box.height() < sideMetres ? 0 : 1;
    int nodes = positions.size();
    cellOf = new long[nodes];
    start = new int[Integer.highestOneBit(Math.max(nodes, 64)) + 1];
    for (int node = 0; node < nodes; node++) {
      cellOf[node] =
          cell(
              step(positions.x()[node] - origin.x()),
              step(positions.y()[node] - origin.y()),
              step(positions.z()[node] - origin.z()));
      start[slot(cellOf[node])]++;
    }
    for (int slot = 1; slot < start.length; slot++) {
      start[slot] += start[slot - 1];
    }
    members = new int[nodes];
    for (int node = nodes - 1; node >= 0; node--) {
      members[--start[slot(cellOf[node])]] = node;
    }
  }

  /** Puts the other nodes within a distance, no more than a cube's side, in {@link #found}. */
  public int near(int node, double distanceSquared) {
    Point here = positions.at(node);
    int count = 0;
    for (int dz = -layers; dz <= layers; dz++) {
      for (int dy = -1; dy <= 1; dy++) {
        for (int dx = -1; dx <= 1; dx++) {
          long cell = cellOf[node] + cell(dx, dy, dz);
          int slot = slot(cell);
          for (int i = start[slot]; i < start[slot + 1]; i++) {
            int other = members[i];
            if (cellOf[other] == cell
                && other != node
                && positions.distanceSquared(other, here) <= distanceSquared) {
              if (count == found.length) {
                found = Arrays.copyOf(found, 2 * count);
              }
              found[count++] = other;
            }
          }
        }
      }
    }
    return count;
  }

  public int[] found() {
    return found;
  }

  private long step(double metres) {
    return (long) (metres / sideMetres);
  }

  /** Linear, so that a neighbouring cube is one addition away. Far cubes may share a name. */
  private static long cell(long x, long y, long z) {
    return x + y * 0x9E37_79B1L + z * 0x5851_F42D_4C95_7F2DL;
  }

  private int slot(long cell) {
    return (int) cell & (start.length - 2);
  }
}
