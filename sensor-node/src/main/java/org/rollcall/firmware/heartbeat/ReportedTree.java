package org.rollcall.firmware.heartbeat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.rollcall.firmware.Mote;

/** The tree as the station knows it from the changes, which may come twice and in any order. */
final class ReportedTree {
  private final int sensors;
  private final int[] parents;

  /** By sensor: the pass in which it chose its parent. */
  private final long[] joined;

  private final BitSet lost = new BitSet();

  ReportedTree(int sensors, int gateways) {
    this.sensors = sensors;
    parents = new int[sensors + 1 + gateways];
    joined = new long[parents.length];
    Arrays.fill(joined, -1);
    lost.set(1, sensors + 1);
  }

  /** Says whether the change was news. A parent's loss of a child that has moved on is none. */
  boolean apply(Change change, long presentPass) {
    int child = change.child();
    long pass = change.passBefore(presentPass);
    if (pass <= joined[child]
        || (change.lost() && (lost.get(child) || parents[child] != change.parent()))) {
      return false;
    }
    lost.set(child, change.lost());
    parents[child] = change.parent();
    joined[child] = change.lost() ? joined[child] : pass;
    return true;
  }

  /** Says whether a node had any children to lose. */
  boolean loseChildrenOf(int parent) {
    int before = lost.cardinality();
    IntStream.rangeClosed(1, sensors).filter(child -> parents[child] == parent).forEach(lost::set);
    return lost.cardinality() > before;
  }

  /** Those without a whole path. A link counts only if it is no older than the link above it. */
  BitSet silent() {
    var silent = new BitSet();
    var seen = new BitSet();
    seen.set(Mote.STATION);
    seen.set(sensors + 1, parents.length);
    int[] path = new int[parents.length];
    for (int sensor = 1; sensor < parents.length; sensor++) {
      int length = 0;
      // Each is silent until the way back down shows otherwise, so a cycle stays silent.
      for (int node = sensor; !seen.get(node); node = parents[node]) {
        seen.set(node);
        silent.set(node);
        path[length++] = node;
      }
      while (length > 0) {
        int node = path[--length];
        int parent = parents[node];
        silent.set(node, lost.get(node) || silent.get(parent) || joined[node] < joined[parent]);
      }
    }
    return silent;
  }
}
