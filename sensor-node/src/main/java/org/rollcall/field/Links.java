package org.rollcall.field;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.field.signal.AudibleLinks;

/**
 * The usable links of a field. Those of node u are numbered {@code start[u]} to {@code start[u + 1]
 * - 1}. Every link stands once at each of its ends.
 *
 * @param delivery null where every frame arrives
 * @param endDevices the nodes that never relay
 */
public record Links(int[] start, int[] neighbour, @Nullable Delivery delivery, BitSet endDevices) {
  /** The most directed links that a field may have. */
  public static final int MAX_LINKS = 200_000_000;

  /** Links may take this share of the heap, since the actors need the most of it. */
  private static final double HEAP_SHARE = 0.3;

  /**
   * For each link, the chance that a frame reaches the neighbour, and that one comes back.
   *
   * @param transmission the factor of every such chance that is drawn once for a frame and all who
   *     listen
   */
  public record Delivery(float[] outward, float[] inward, double transmission) {}

  /** Keeps the pairs that deliver at least {@code minDelivery} in both directions. */
  public static Links usable(AudibleLinks all, double minDelivery, BitSet endDevices) {
    AudibleLinks heard = all.inOrder();
    int[] start = new int[heard.nodes() + 1];
    int[] neighbour = new int[heard.hearer().length];
    float[] outward = new float[neighbour.length];
    float[] inward = new float[neighbour.length];
    int count = 0;
    for (int node = 0; node < heard.nodes(); node++) {
      for (int link = heard.start()[node]; link < heard.start()[node + 1]; link++) {
        int back = heard.link(heard.hearer()[link], node);
        if (back >= 0
            && Math.min(heard.delivery(link), heard.delivery(back)) >= (float) minDelivery) {
          neighbour[count] = heard.hearer()[link];
          outward[count] = (float) heard.delivery(link);
          inward[count++] = (float) heard.delivery(back);
        }
      }
      start[node + 1] = count;
    }
    return new Links(
        start,
        Arrays.copyOf(neighbour, count),
        new Delivery(
            Arrays.copyOf(outward, count), Arrays.copyOf(inward, count), heard.transmission()),
        endDevices);
  }

  /** These links as all that is heard. */
  public AudibleLinks signals() {
    return new AudibleLinks(
        start, neighbour, delivery == null ? null : delivery.outward(), null, transmission());
  }

  /** Counts each node's links before any is stored, so that too many are refused quickly. */
  static int[] starts(
      int nodes, IntUnaryOperator degree, int bytesPerLink, String cause, String remedy) {
    long fit = (long) (Runtime.getRuntime().maxMemory() * HEAP_SHARE) / bytesPerLink;
    int[] start = new int[nodes + 1];
    for (int node = 0; node < nodes; node++) {
      start[node + 1] = start[node] + degree.applyAsInt(node);
      if (start[node + 1] > Math.min(fit, MAX_LINKS)) {
        throw new BadInputException(
            String.format(
                Locale.ROOT,
                "%s makes more than %,d links, the most that %s; %s%s",
                cause,
                Math.min(fit, MAX_LINKS),
                fit < MAX_LINKS ? "fit this heap" : "a field may have",
                remedy,
                fit < MAX_LINKS ? ", or a larger heap with JAVA_OPTS=-Xmx..." : ""));
      }
    }
    return start;
  }

  public int nodes() {
    return start.length - 1;
  }

  /** Whether a node passes on queries and the replies of others. */
  public boolean relays(int node) {
    return !endDevices.get(node);
  }

  /** The chance that a transmission succeeds. One that fails reaches no neighbour. */
  public double transmission() {
    return delivery == null ? 1 : delivery.transmission();
  }

  public int degree(int node) {
    return start[node + 1] - start[node];
  }

  public IntStream neighbours(int node) {
    return Arrays.stream(neighbour, start[node], start[node + 1]);
  }

  /** The chance that a frame crosses a link to the neighbour. */
  public double outward(int link) {
    return delivery == null ? 1 : delivery.outward()[link];
  }

  /** The chance that a frame comes back over a link. */
  public double inward(int link) {
    return delivery == null ? 1 : delivery.inward()[link];
  }

  /** Each node's hops from the station over the nodes that work, or -1 if it cannot be reached. */
  public int[] hops(IntPredicate works) {
    int[] hops = new int[nodes()];
    Arrays.fill(hops, -1);
    int[] queue = new int[nodes()];
    int queued = works.test(Field.STATION) ? 1 : 0;
    hops[Field.STATION] = 0;
    for (int head = 0; head < queued; head++) {
      int node = queue[head];
      for (int link = start[node]; link < start[node + 1]; link++) {
        int next = neighbour[link];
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

  /** The nodes that cannot reach the station even when all are alive. */
  public int[] unreachable() {
    int[] hops = hops(node -> true);
    return IntStream.range(0, hops.length).filter(node -> hops[node] < 0).toArray();
  }
}
