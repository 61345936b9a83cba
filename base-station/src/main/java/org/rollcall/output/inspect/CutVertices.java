package org.rollcall.output.inspect;

import java.util.Arrays;
import org.rollcall.field.Field;
import org.rollcall.field.Links;

/**
 * Finds how many sensors depend on each single one, by Hopcroft and Tarjan's depth-first search.
 */
final class CutVertices {
  private CutVertices() {}

  /**
   * For each node, how many others lose their last path to the station when it alone dies. The
   * search keeps its own stack, since a chain of sensors is deeper than any thread's.
   */
  static int[] cutOffBy(Links links) {
    int[] cutOff = new int[links.nodes()];
    // The order of discovery from 1, and the earliest node that a subtree has a link to.
    int[] order = new int[links.nodes()];
    int[] low = new int[links.nodes()];
    int[] nextLink = Arrays.copyOf(links.start(), links.nodes());
    int[] path = new int[links.nodes()];
    int discovered = 1;
    order[Field.STATION] = 1;
    path[0] = Field.STATION;
    for (int depth = 0; depth >= 0; ) {
      int node = path[depth];
      if (nextLink[node] < links.start()[node + 1]) {
        int next = links.neighbour()[nextLink[node]++];
        if (order[next] == 0) {
          order[next] = ++discovered;
          low[next] = discovered;
          path[++depth] = next;
        } else {
          low[node] = Math.min(low[node], order[next]);
        }
      } else if (--depth > 0) {
        int parent = path[depth];
        low[parent] = Math.min(low[parent], low[node]);
        if (low[node] >= order[parent]) {
          // The subtree is all that was discovered since its root.
          cutOff[parent] += discovered - order[node] + 1;
        }
      }
    }
    return cutOff;
  }
}
