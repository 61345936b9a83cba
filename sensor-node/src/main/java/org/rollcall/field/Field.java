package org.rollcall.field;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.signal.AudibleLinks;
import org.rollcall.field.signal.LinkTrace;

/**
 * The surveyed field. Nodes are ordered along a Hilbert curve, with the station first, so that
 * neighbours lie close in memory and any run of nodes is a compact region. A sensor's roster number
 * is a different thing from its node. Gateways come after the sensors, and a gateway's number is
 * its node.
 *
 * @param numberAt each node's roster number, 0 for the station
 * @param nodeOf each roster number's node
 * @param links those that count as usable, by their mean delivery
 * @param mains the nodes that are on the mains, and so have no battery to run out
 */
public record Field(
    Positions positions,
    int[] numberAt,
    int[] nodeOf,
    Links links,
    Propagation propagation,
    @Nullable RecordedNoise noise,
    BitSet mains) {
  public static final int STATION = 0;

  private static final int CURVE_BITS = 15;

  /** A field whose nodes are in their order already. */
  public static Field of(
      Positions positions,
      int[] numberAt,
      int gateways,
      Propagation propagation,
      @Nullable RecordedNoise noise,
      BitSet mains) {
    Links links;
    if (noise == null && propagation instanceof DiscLinks disc) {
      // A disc is the same both ways, which spares a large field the search for each way back.
      links = disc.link(positions);
    } else {
      AudibleLinks quiet =
          propagation.signals(positions, drawKeys(numberAt, gateways), propagation.minDelivery());
      AudibleLinks mean = noise == null ? quiet : noise.meanOf(quiet, positions);
      links = Links.usable(mean, propagation.minDelivery(), propagation.endDevices());
    }
    return new Field(
        positions,
        numberAt,
        inverse(numberAt),
        links.withGateways(gateways),
        propagation,
        noise,
        mains);
  }

  /** A field linked by distance. Positions and motes go by roster number, the station at 0. */
  public static Field byRange(Positions byNumber, DiscLinks given) {
    return byRange(byNumber, 0, given);
  }

  /** The same, where the last so many numbers are gateways. */
  public static Field byRange(Positions byNumber, int gateways, DiscLinks given) {
    int[] numberAt = alongCurve(byNumber, gateways);
    DiscLinks radio = given.with(given.minDelivery(), given.motes().pick(numberAt));
    return of(byNumber.pick(numberAt), numberAt, gateways, radio, null, new BitSet());
  }

  /** The same, by path loss. */
  public static Field byPathLoss(
      Positions byNumber, int gateways, LogDistanceLinks given, NodeRadioTraits motes) {
    int[] numberAt = alongCurve(byNumber, gateways);
    return of(
        byNumber.pick(numberAt),
        numberAt,
        gateways,
        given.with(motes.pick(numberAt).endDevices()),
        null,
        new BitSet());
  }

  /** A field with measured links, given between roster numbers. */
  public static Field byLinks(
      Positions byNumber, int[] from, int[] to, float[] delivery, double minDelivery) {
    return byLinks(byNumber, 0, from, to, delivery, minDelivery);
  }

  /** The same, where the last so many numbers are gateways. */
  public static Field byLinks(
      Positions byNumber,
      int gateways,
      int[] from,
      int[] to,
      float[] delivery,
      double minDelivery) {
    int[] numberAt = alongCurve(byNumber, gateways);
    int[] nodeOf = inverse(numberAt);
    AudibleLinks heard =
        AudibleLinks.of(
            numberAt.length,
            Arrays.stream(from).map(number -> nodeOf[number]).toArray(),
            Arrays.stream(to).map(number -> nodeOf[number]).toArray(),
            delivery);
    var measured = new Propagation.Measured(heard, minDelivery, new BitSet(), null);
    return of(byNumber.pick(numberAt), numberAt, gateways, measured, null, new BitSet());
  }

  /**
   * The same measured links, over which the end devices among some motes, by number, never relay.
   */
  public Field with(NodeRadioTraits byNumber) {
    BitSet endDevices = byNumber.pick(numberAt).endDevices();
    return with(
        new Propagation.Measured(signals(), propagation.minDelivery(), endDevices, trace()));
  }

  /** The same measured links as the average of a trace, which is given between nodes. */
  public Field playing(LinkTrace trace) {
    return with(
        new Propagation.Measured(
            signals(), propagation.minDelivery(), propagation.endDevices(), trace));
  }

  /** The same nodes under another radio. */
  public Field with(Propagation other) {
    return of(positions, numberAt, gateways(), other, noise, mains);
  }

  public Field under(RecordedNoise other) {
    return of(positions, numberAt, gateways(), propagation, other, mains);
  }

  /** How the links change with time, if a trace is played. */
  public @Nullable LinkTrace trace() {
    return propagation instanceof Propagation.Measured measured ? measured.trace() : null;
  }

  /** The field with the links of a moment, in place of a played trace's average. */
  public Field at(long micros) {
    LinkTrace trace = trace();
    return trace == null
        ? this
        : with(
            new Propagation.Measured(
                trace.at(numberAt.length, micros),
                propagation.minDelivery(),
                propagation.endDevices(),
                null));
  }

  public Field movedTo(Positions other) {
    return of(other, numberAt, gateways(), propagation, noise, mains);
  }

  /** The same field with the sensors of some roster numbers on the mains. */
  public Field withMains(IntStream numbers) {
    var nodes = new BitSet();
    numbers.filter(number -> !links.wired(number)).forEach(number -> nodes.set(nodeOf[number]));
    return new Field(positions, numberAt, nodeOf, links, propagation, noise, nodes);
  }

  /** All that is heard on quiet air, usable or not. */
  public AudibleLinks signals() {
    return propagation instanceof DiscLinks disc && !disc.lossy() && noise == null
        ? links.signals()
        : propagation.signals(positions, drawKeys(numberAt, gateways()), 0);
  }

  /** The survey that is left when some nodes are known to be gone. */
  public Field without(BitSet nodes) {
    return new Field(positions, numberAt, nodeOf, links.without(nodes), propagation, noise, mains);
  }

  /** Gateways count down from -1, so that adding a sensor does not draw their links anew. */
  private static int[] drawKeys(int[] numberAt, int gateways) {
    int sensors = numberAt.length - 1 - gateways;
    return gateways == 0
        ? numberAt
        : Arrays.stream(numberAt)
            .map(number -> number > sensors ? sensors - number : number)
            .toArray();
  }

  /** The disc that made the links, if one did. */
  public @Nullable DiscLinks radio() {
    return propagation instanceof DiscLinks disc ? disc : null;
  }

  /** Null if the links were measured. */
  public @Nullable Double rangeMetres() {
    if (propagation instanceof LogDistanceLinks pathLoss) {
      return pathLoss.rangeMetres();
    }
    return propagation instanceof DiscLinks disc ? disc.rangeMetres() : null;
  }

  public int sensors() {
    return links.sensors();
  }

  /** How many radios are wired to the station beside its own. */
  public int gateways() {
    return links.gateways();
  }

  public static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int i = 0; i < permutation.length; i++) {
      inverse[permutation[i]] = i;
    }
    return inverse;
  }

  private static int[] alongCurve(Positions byNumber, int gateways) {
    Positions.Box box = byNumber.bounds();
    double scale = ((1 << CURVE_BITS) - 1) / Math.max(1e-9, Math.max(box.width(), box.depth()));
    long[] ranked = new long[byNumber.size()];
    for (int number = 1; number < ranked.length; number++) {
      long distance =
          hilbert(
              (int) ((byNumber.x()[number] - box.low().x()) * scale),
              (int) ((byNumber.y()[number] - box.low().y()) * scale));
      ranked[number] = (distance << Integer.SIZE) | number;
    }
    Arrays.sort(ranked, 0, ranked.length - gateways);
    return Arrays.stream(ranked).mapToInt(rank -> (int) rank).toArray();
  }

  /** How far along the curve a grid point lies. */
  private static long hilbert(int column, int row) {
    int x = column;
    int y = row;
    long distance = 0;
    for (int bit = CURVE_BITS - 1; bit >= 0; bit--) {
      int right = (x >> bit) & 1;
      int up = (y >> bit) & 1;
      distance = (distance << 2) | ((3 * right) ^ up);
      if (up == 0) {
        int turned = right == 0 ? x : ~x;
        x = right == 0 ? y : ~y;
        y = turned;
      }
    }
    return distance;
  }
}
