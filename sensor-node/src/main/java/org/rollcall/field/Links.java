package org.rollcall.field;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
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
 * @param gateways how many of the last nodes are wired to the station
 */
public record Links(
    int[] start, int[] neighbour, @Nullable Delivery delivery, BitSet endDevices, int gateways)
    implements LinkGraph {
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
        endDevices,
        0);
  }

  /** The same links, of whose nodes the last so many are gateways. */
  Links withGateways(int count) {
    return new Links(start, neighbour, delivery, endDevices, count);
  }

  /** The same nodes, of which some have lost all their links. */
  public Links without(BitSet gone) {
    int[] keptStart = new int[start.length];
    int[] kept = new int[neighbour.length];
    int count = 0;
    for (int node = 0; node < nodes(); node++) {
      for (int link = start[node]; link < start[node + 1] && !gone.get(node); link++) {
        if (!gone.get(neighbour[link])) {
          kept[count++] = link;
        }
      }
      keptStart[node + 1] = count;
    }
    float[] outward = new float[count];
    float[] inward = new float[count];
    for (int link = 0; link < count; link++) {
      outward[link] = (float) outward(kept[link]);
      inward[link] = (float) inward(kept[link]);
    }
    return new Links(
        keptStart,
        Arrays.stream(kept, 0, count).map(link -> neighbour[link]).toArray(),
        delivery == null ? null : new Delivery(outward, inward, transmission()),
        endDevices,
        gateways);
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

  @Override
  public int nodes() {
    return start.length - 1;
  }

  /** The sensors are the nodes from 1 to this. */
  public int sensors() {
    return nodes() - 1 - gateways;
  }

  @Override
  public boolean wired(int node) {
    return node == Field.STATION || node > sensors();
  }

  /** The station's own radio, and then the gateways. */
  public IntStream wiredNodes() {
    return IntStream.concat(IntStream.of(Field.STATION), IntStream.range(sensors() + 1, nodes()));
  }

  @Override
  public boolean relays(int node) {
    return !endDevices.get(node);
  }

  /** The chance that a transmission succeeds. One that fails reaches no neighbour. */
  public double transmission() {
    return delivery == null ? 1 : delivery.transmission();
  }

  /** The neighbours of the average node, the wired ones included. */
  public double meanDegree() {
    return (double) neighbour.length / nodes();
  }

  @Override
  public int degree(int node) {
    return start[node + 1] - start[node];
  }

  @Override
  public int neighbour(int node, int which) {
    return neighbour[start[node] + which];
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

  /** The nodes that cannot reach the station even when all are alive. */
  public int[] unreachable() {
    int[] hops = hops(node -> true);
    return IntStream.range(0, hops.length).filter(node -> hops[node] < 0).toArray();
  }
}
