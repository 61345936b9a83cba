package org.rollcall.field;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.signal.Signals;

/**
 * The surveyed field. Nodes are ordered along a Hilbert curve, with the station first, so that
 * neighbours lie close in memory and any run of nodes is a compact region. A sensor's roster number
 * is a different thing from its node.
 *
 * @param numberAt each node's roster number, 0 for the station
 * @param nodeOf each roster number's node
 * @param radio what made the links, or null if they were measured
 * @param measured every measured link, usable or not
 * @param mains the nodes that are on the mains, and so have no battery to run out
 */
public record Field(
    Positions positions,
    int[] numberAt,
    int[] nodeOf,
    Links links,
    @Nullable DiscLinks radio,
    @Nullable Signals measured,
    BitSet mains) {
  public static final int STATION = 0;

  private static final int CURVE_BITS = 15;

  /** A field linked by distance. Positions and motes go by roster number, the station at 0. */
  public static Field byRange(Positions byNumber, DiscLinks given) {
    int[] numberAt = alongCurve(byNumber);
    DiscLinks radio = given.with(given.minDelivery(), given.motes().pick(numberAt));
    Positions positions = byNumber.pick(numberAt);
    return new Field(
        positions, numberAt, inverse(numberAt), radio.link(positions), radio, null, new BitSet());
  }

  /** A field with measured links, given between roster numbers. */
  public static Field byLinks(
      Positions byNumber, int[] from, int[] to, float[] delivery, double minDelivery) {
    int[] numberAt = alongCurve(byNumber);
    int[] nodeOf = inverse(numberAt);
    Signals heard =
        Signals.of(
            numberAt.length,
            Arrays.stream(from).map(number -> nodeOf[number]).toArray(),
            Arrays.stream(to).map(number -> nodeOf[number]).toArray(),
            delivery);
    return new Field(
        byNumber.pick(numberAt),
        numberAt,
        nodeOf,
        Links.usable(heard, minDelivery),
        null,
        heard,
        new BitSet());
  }

  /**
   * The same measured links, over which the end devices among some motes, by number, never relay.
   */
  public Field with(NodeRadioTraits byNumber) {
    BitSet endDevices = byNumber.pick(numberAt).endDevices();
    return new Field(
        positions,
        numberAt,
        nodeOf,
        new Links(links.start(), links.neighbour(), links.delivery(), endDevices),
        null,
        measured,
        mains);
  }

  /** The same nodes under another radio. */
  public Field with(DiscLinks other) {
    return new Field(positions, numberAt, nodeOf, other.link(positions), other, null, mains);
  }

  /** The same field with the sensors of some roster numbers on the mains. */
  public Field withMains(IntStream numbers) {
    var nodes = new BitSet();
    numbers.filter(number -> number != STATION).forEach(number -> nodes.set(nodeOf[number]));
    return new Field(positions, numberAt, nodeOf, links, radio, measured, nodes);
  }

  /** Null if the links were measured. */
  public @Nullable Double rangeMetres() {
    return radio == null ? null : radio.rangeMetres();
  }

  public int sensors() {
    return numberAt.length - 1;
  }

  public static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int i = 0; i < permutation.length; i++) {
      inverse[permutation[i]] = i;
    }
    return inverse;
  }

  private static int[] alongCurve(Positions byNumber) {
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
    Arrays.sort(ranked);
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
