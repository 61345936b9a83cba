package org.rollcall.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Judges a layout by measuring every pair and killing every node in turn. It shares no code with
 * the product.
 */
final class LayoutChecker {
  record Node(double x, double y, double z, boolean wired, boolean relays) {
    static Node sensor(double x, double y) {
      return new Node(x, y, 0, false, true);
    }

    static Node station(double x, double y) {
      return new Node(x, y, 0, true, true);
    }
  }

  private final List<Node> nodes;
  private final List<int[]> links = new ArrayList<>();

  LayoutChecker(List<Node> nodes, double range) {
    this.nodes = nodes;
    for (Node one : nodes) {
      links.add(
          IntStream.range(0, nodes.size())
              .filter(
                  index -> {
                    Node other = nodes.get(index);
                    double dx = one.x - other.x;
                    double dy = one.y - other.y;
                    double dz = one.z - other.z;
                    return dx * dx + dy * dy + dz * dz <= range * range;
                  })
              .toArray());
    }
  }

  /** The rows of a planned layout in metres, and the wired radios that options give. */
  static List<Node> read(String csv, Node... wired) {
    List<Node> nodes = new ArrayList<>(List.of(wired));
    boolean heights = csv.startsWith("id,x,y,z");
    csv.lines()
        .skip(1)
        .map(line -> line.split(","))
        .forEach(
            cells -> {
              String role = cells[cells.length - 1];
              nodes.add(
                  new Node(
                      Double.parseDouble(cells[1]),
                      Double.parseDouble(cells[2]),
                      heights ? Double.parseDouble(cells[3]) : 0,
                      role.equals("added gateway") || role.equals("added station"),
                      !role.equals("end device")));
            });
    return nodes;
  }

  int unreachable() {
    return nodes.size() - reached(-1).cardinality();
  }

  /** The most that one death cuts off. */
  int mostCutOff() {
    int all = reached(-1).cardinality();
    return IntStream.range(0, nodes.size())
        .filter(dead -> !nodes.get(dead).wired)
        .map(dead -> Math.max(0, all - reached(dead).cardinality() - 1))
        .max()
        .orElse(0);
  }

  boolean sound() {
    return soundForTheFirst(nodes.size());
  }

  /** Whether so many nodes have a path, and keep one whichever other dies. */
  boolean soundForTheFirst(int count) {
    for (int dead = -1; dead < nodes.size(); dead++) {
      BitSet reached = reached(dead);
      if (dead >= 0) {
        reached.set(dead);
      }
      if (reached.nextClearBit(0) < count) {
        return false;
      }
    }
    return true;
  }

  private BitSet reached(int dead) {
    var seen = new BitSet();
    int[] queue = new int[nodes.size()];
    int count = 0;
    for (int node = 0; node < nodes.size(); node++) {
      if (nodes.get(node).wired) {
        seen.set(node);
        queue[count++] = node;
      }
    }
    for (int head = 0; head < count; head++) {
      for (int next : nodes.get(queue[head]).relays ? links.get(queue[head]) : new int[0]) {
        if (!seen.get(next) && next != dead) {
          seen.set(next);
          queue[count++] = next;
        }
      }
    }
    return seen;
  }
}
