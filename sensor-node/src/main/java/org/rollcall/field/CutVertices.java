package org.rollcall.field;

import java.util.Arrays;

/**
 * Which nodes depend on which single ones, by Hopcroft and Tarjan's depth-first search. The wired
 * nodes count as one, which does not die.
 */
public final class CutVertices {
  /** The {@link #gate} of a node that no single death cuts off, and of one that has no path. */
  public static final int NONE = -1;

  private final LinkGraph links;

  // The order of discovery, in which every wired node is the first, and the earliest node that a
  // subtree has a link to.
  private final int[] order;
  private final int[] low;
  private final int[] parent;
  private final int[] gate;
  private final int[] block;

  /** The nodes that have a path and no wire, each after its gate. */
  private final int[] found;

  private int reached;

  public CutVertices(LinkGraph links) {
    this.links = links;
    int nodes = links.nodes();
    order = new int[nodes];
    low = new int[nodes];
    parent = new int[nodes];
    gate = new int[nodes];
    block = new int[nodes];
    found = new int[nodes];
    Arrays.fill(gate, NONE);
    for (int node = 0; node < nodes; node++) {
      order[node] = links.wired(node) ? 1 : 0;
      block[node] = node;
    }
    int[] nextLink = new int[nodes];
    for (int node = 0; node < nodes; node++) {
      if (order[node] == 1) {
        search(node, nextLink);
      }
    }
    for (int i = 0; i < reached; i++) {
      int node = found[i];
      int above = parent[node];
      boolean hangs = low[node] >= order[above];
      gate[node] = hangs && order[above] > 1 ? above : gate[above];
      block[node] = hangs ? node : block[above];
    }
    for (int node = 0; node < nodes; node++) {
      if (order[node] == 0 && !links.relays(node)) {
        attach(node);
      }
    }
  }

  public boolean reached(int node) {
    return order[node] > 0;
  }

  /** The last node without a wire that all of a node's paths from the station pass. */
  public int gate(int node) {
    return gate[node];
  }

  /** The same for nodes that no single death parts, and that are beyond one gate. */
  public int block(int node) {
    return block[node];
  }

  /** For each node, how many others lose their last path to the station when it alone dies. */
  public int[] cutOffBy() {
    int[] cutOff = new int[order.length];
    for (int i = reached - 1; i >= 0; i--) {
      if (gate[found[i]] != NONE) {
        cutOff[gate[found[i]]] += cutOff[found[i]] + 1;
      }
    }
    return cutOff;
  }

  /** For each node, how many others would each cut it off by dying; 0 if it has no path. */
  public int[] hangsOn() {
    int[] gates = new int[order.length];
    for (int i = 0; i < reached; i++) {
      gates[found[i]] = gate[found[i]] == NONE ? 0 : gates[gate[found[i]]] + 1;
    }
    return gates;
  }

  /** It keeps its own stack, since a chain of sensors is deeper than any thread's. */
  private void search(int root, int[] nextLink) {
    parent[root] = NONE;
    for (int node = root; node != NONE; ) {
      if (nextLink[node] < links.degree(node)) {
        int next = links.neighbour(node, nextLink[node]++);
        if (order[next] > 0) {
          low[node] = Math.min(low[node], order[next]);
        } else if (links.relays(next)) {
          discover(next);
          low[next] = order[next];
          parent[next] = node;
          node = next;
        }
      } else {
        int child = node;
        node = parent[child];
        if (node != NONE) {
          low[node] = Math.min(low[node], low[child]);
        }
      }
    }
  }

  private void discover(int node) {
    found[reached++] = node;
    order[node] = reached + 1;
  }

  /** An end device hangs on whatever all the relays around it do. */
  private void attach(int device) {
    for (int which = 0; which < links.degree(device); which++) {
      int relay = links.neighbour(device, which);
      if (order[relay] > 0 && links.relays(relay)) {
        int last = order[relay] == 1 ? NONE : relay;
        if (reached(device)) {
          gate[device] = commonGate(gate[device], last);
        } else {
          gate[device] = last;
          discover(device);
        }
      }
    }
  }

  /** The last node that all paths to either of two relays pass, which may be one of the two. */
  private int commonGate(int one, int other) {
    int a = one;
    int b = other;
    while (a != b && a != NONE && b != NONE) {
      if (order[a] > order[b]) {
        a = gate[a];
      } else {
        b = gate[b];
      }
    }
    return a == b ? a : NONE;
  }
}
