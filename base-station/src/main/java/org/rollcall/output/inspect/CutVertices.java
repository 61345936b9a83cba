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
    // The order of discovery from 1, and the earliest node that a subtree has a link to.
    int[] order = new int[links.nodes()];
    int[] low = new int[links.nodes()];
    int[] parent = new int[links.nodes()];
    int[] nextLink = Arrays.copyOf(links.start(), links.nodes());
    int[] found = new int[links.nodes()];
    int discovered = 1;
    order[Field.STATION] = 1;
    parent[Field.STATION] = -1;
    for (int node = Field.STATION; node >= 0; ) {
      if (nextLink[node] < links.start()[node + 1]) {
        int next = links.neighbour()[nextLink[node]++];
        if (order[next] > 0) {
          low[node] = Math.min(low[node], order[next]);
        } else if (links.relays(next)) {
          found[discovered] = next;
          order[next] = ++discovered;
          low[next] = discovered;
          parent[next] = node;
          node = next;
        }
      } else {
        int child = node;
        node = parent[child];
        if (node >= 0) {
          low[node] = Math.min(low[node], low[child]);
        }
      }
    }
    // The last node that all of a relay's paths from the station pass.
    int[] gate = new int[links.nodes()];
    for (int i = 1; i < discovered; i++) {
      int node = found[i];
      gate[node] = low[node] >= order[parent[node]] ? parent[node] : gate[parent[node]];
    }
    int[] cutOff = new int[links.nodes()];
    for (int device : links.endDevices().stream().toArray()) {
      links
          .neighbours(device)
          .filter(relay -> order[relay] > 0)
          .reduce((a, b) -> commonGate(a, b, gate, order))
          .ifPresent(relay -> cutOff[relay]++);
    }
    for (int i = discovered - 1; i > 0; i--) {
      cutOff[gate[found[i]]] += cutOff[found[i]] + 1;
    }
    cutOff[Field.STATION] = 0;
    return cutOff;
  }

  /** The last node that all paths to either of two relays pass, which may be one of the two. */
  private static int commonGate(int one, int other, int[] gate, int[] order) {
    int a = one;
    int b = other;
    while (a != b) {
      if (order[a] > order[b]) {
        a = gate[a];
      } else {
        b = gate[b];
      }
    }
    return a;
  }
}
