package org.rollcall.field.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Who can hear whom, however weakly and even if only one way. The links from node u are numbered
 * {@code start[u]} to {@code start[u + 1] - 1}.
 *
 * @param delivery each link's share of frames on quiet air; null where every frame arrives
 * @param transmission the factor of every such share that is drawn once for a frame and all who
 *     listen
 */
public record Signals(int[] start, int[] hearer, float @Nullable [] delivery, double transmission) {
  /** Directed links in any order, with no pair twice. Each node's hearers will be in order. */
  public static Signals of(int nodes, int[] from, int[] to, float[] delivery) {
    long[] pairs =
        IntStream.range(0, from.length).mapToLong(i -> pair(from[i], to[i])).sorted().toArray();
    int[] start = new int[nodes + 1];
    int[] hearer = new int[pairs.length];
    float[] rates = new float[pairs.length];
    for (int i = 0; i < pairs.length; i++) {
      int link = Arrays.binarySearch(pairs, pair(from[i], to[i]));
      start[from[i] + 1]++;
      hearer[link] = to[i];
      rates[link] = delivery[i];
    }
    Arrays.parallelPrefix(start, Integer::sum);
    return new Signals(start, hearer, rates, 1);
  }

  public int nodes() {
    return start.length - 1;
  }

  public double delivery(int link) {
    return delivery == null ? 1 : delivery[link];
  }

  /** The link from one node to another, or a negative number. The hearers must be in order. */
  public int link(int from, int to) {
    return Arrays.binarySearch(hearer, start[from], start[from + 1], to);
  }

  private static long pair(int from, int to) {
    return ((long) from << Integer.SIZE) | to;
  }
}
