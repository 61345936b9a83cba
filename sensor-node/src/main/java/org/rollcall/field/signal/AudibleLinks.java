package org.rollcall.field.signal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Who can hear whom, however weakly and even if only one way. The links from node u are numbered
 * {@code start[u]} to {@code start[u + 1] - 1}. A model gives rates or levels, and the other
 * follows. With neither, every frame arrives.
 *
 * @param rates each link's share of frames on quiet air
 * @param levels each link's power over the noise floor
 * @param transmission the factor of every such share that is drawn once for a frame and all who
 *     listen
 */
public record AudibleLinks(
    int[] start,
    int[] hearer,
    float @Nullable [] rates,
    float @Nullable [] levels,
    double transmission) {
  /** Directed links in any order, with no pair twice. */
  public static AudibleLinks of(int nodes, int[] from, int[] to, float[] delivery) {
    int[] start = new int[nodes + 1];
    Arrays.stream(from).forEach(node -> start[node + 1]++);
    Arrays.parallelPrefix(start, Integer::sum);
    int[] next = start.clone();
    int[] hearer = new int[from.length];
    float[] rates = new float[from.length];
    for (int i = 0; i < from.length; i++) {
      hearer[next[from[i]]] = to[i];
      rates[next[from[i]]++] = delivery[i];
    }
    return new AudibleLinks(start, hearer, rates, null, 1);
  }

  public int nodes() {
    return start.length - 1;
  }

  /** The share of short frames that cross a link on quiet air. */
  public double delivery(int link) {
    return delivery(link, BitErrors.SHORT_FRAME_BITS);
  }

  /** The same for frames of any length. A given rate holds for all lengths. */
  public double delivery(int link, double bits) {
    if (rates != null) {
      return rates[link];
    }
    return levels == null ? 1 : BitErrors.delivery(levels[link], bits);
  }

  /** A link's power over the noise floor. */
  public double snr(int link) {
    return levels == null ? BitErrors.sinrFor(delivery(link) / transmission) : levels[link];
  }

  /** The same links with their rates, and with each node's hearers in order. */
  public AudibleLinks inOrder() {
    long[] links = new long[hearer.length];
    Arrays.setAll(
        links,
        link ->
            ((long) hearer[link] << Integer.SIZE) | Float.floatToIntBits((float) delivery(link)));
    for (int node = 0; node < nodes(); node++) {
      Arrays.sort(links, start[node], start[node + 1]);
    }
    int[] ordered = new int[links.length];
    float[] shares = new float[links.length];
    for (int link = 0; link < links.length; link++) {
      ordered[link] = (int) (links[link] >> Integer.SIZE);
      shares[link] = Float.intBitsToFloat((int) links[link]);
    }
    return new AudibleLinks(start, ordered, shares, null, transmission);
  }

  /** The link from one node to another, or a negative number. The hearers must be in order. */
  public int link(int from, int to) {
    return Arrays.binarySearch(hearer, start[from], start[from + 1], to);
  }
}
