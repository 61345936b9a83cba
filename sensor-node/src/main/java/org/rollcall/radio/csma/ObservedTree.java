package org.rollcall.radio.csma;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rollcall.field.Field;
import org.rollcall.mote.chip.MoteOutput;
import org.rollcall.radio.RoundTree;
import org.rollcall.state.EnergyMeter;

/** The tree of one step, from the parents that the motes have recorded as a metric. */
public final class ObservedTree {
  private static final int NONE = -1;

  private final Field field;
  private final int[] parent;

  public ObservedTree(Field field) {
    this.field = field;
    this.parent = new int[field.numberAt().length];
    Arrays.fill(parent, NONE);
  }

  public void see(int node, MoteOutput.Metric metric) {
    if (metric.name().equals("parent") && !field.links().wired(node)) {
      boolean isAddress = metric.value() >= 0 && metric.value() < parent.length;
      parent[node] = isAddress ? field.nodeOf()[(int) metric.value()] : NONE;
    }
  }

  /** It holds the sensors whose parents lead to the station or a gateway. */
  public RoundTree close(EnergyMeter meter) {
    int[] depth = depths();
    int[] nodes =
        IntStream.range(0, depth.length)
            .filter(node -> field.links().wired(node) || depth[node] > 0)
            .toArray();
    meter.maxDepth = Math.max(meter.maxDepth, Arrays.stream(depth).max().orElse(0));
    return RoundTree.ofParents(
        nodes,
        Arrays.stream(nodes).map(node -> depth[node]).toArray(),
        Arrays.stream(nodes)
            .map(node -> Math.max(0, Arrays.binarySearch(nodes, parent[node])))
            .toArray());
  }

  /** By node, and below 0 where the parents end short of the station or run in a circle. */
  private int[] depths() {
    int[] depth = new int[parent.length];
    int[] path = new int[parent.length];
    for (int first = 1; first < parent.length; first++) {
      int length = 0;
      int node = first;
      for (; node != NONE && !field.links().wired(node) && depth[node] == 0; node = parent[node]) {
        depth[node] = NONE;
        path[length++] = node;
      }
      for (int hops = node == NONE ? NONE : depth[node]; hops >= 0 && length > 0; ) {
        depth[path[--length]] = ++hops;
      }
    }
    return depth;
  }
}
