package org.rollcall.field;

import java.util.function.IntPredicate;

/** Who is linked to whom, for a search that need not know how the links are kept. */
public interface LinkGraph {
  int nodes();

  int degree(int node);

  /** One of a node's neighbours, counted from 0. */
  int neighbour(int node, int which);

  /** Whether a node passes on queries and the replies of others. */
  boolean relays(int node);

  /** Whether a node is the station's own radio, or a gateway. */
  boolean wired(int node);

  /**
   * Each node's hops from the nearest wired node over the nodes that work, or -1 if it cannot be
   * reached.
   */
  default int[] hops(IntPredicate works) {
    int[] hops = new int[nodes()];
    int[] queue = new int[nodes()];
    int queued = 0;
    for (int node = 0; node < hops.length; node++) {
      hops[node] = wired(node) && works.test(node) ? 0 : -1;
      if (hops[node] == 0) {
        queue[queued++] = node;
      }
    }
    for (int head = 0; head < queued; head++) {
      int node = queue[head];
      for (int which = 0; which < degree(node); which++) {
        int next = neighbour(node, which);
        if (hops[next] < 0 && works.test(next)) {
          hops[next] = hops[node] + 1;
          if (relays(next)) {
            queue[queued++] = next;
          }
        }
      }
    }
    return hops;
  }
}
