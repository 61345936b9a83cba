package org.rollcall.field;

import java.util.BitSet;
import java.util.Locale;
import org.rollcall.field.signal.AudibleLinks;
import org.rollcall.field.signal.DistanceFading;

/**
 * Links by distance.
 *
 * @param rangeMetres the longest of any node; at 0 nothing arrives
 * @param interferenceMetres how far a transmission disturbs others, never less than the range
 * @param txRatio the chance that a transmission succeeds; one that fails reaches no neighbour
 * @param fading the chance that each neighbour then receives it
 * @param minDelivery links that deliver less are not used
 */
public record DiscLinks(
    double rangeMetres,
    double interferenceMetres,
    double txRatio,
    DistanceFading fading,
    double minDelivery,
    NodeRadioTraits motes)
    implements Propagation {
  /** Keeps the range inclusive for decimal coordinates, which doubles only approximate. */
  private static final double ROUNDING = 1 + 1e-9;

  public static DiscLinks perfect(double rangeMetres) {
    return new DiscLinks(
        rangeMetres, rangeMetres, 1, DistanceFading.NONE, 0, NodeRadioTraits.ALIKE);
  }

  /** This radio with one range for all. The interference range keeps its ratio to it. */
  public DiscLinks withRange(double metres) {
    double interference = rangeMetres > 0 ? interferenceMetres * (metres / rangeMetres) : metres;
    return new DiscLinks(
        metres,
        Math.max(metres, interference),
        txRatio,
        fading,
        minDelivery,
        new NodeRadioTraits(new double[0], motes.endDevices()));
  }

  public DiscLinks with(double leastDelivery, NodeRadioTraits others) {
    return new DiscLinks(rangeMetres, interferenceMetres, txRatio, fading, leastDelivery, others);
  }

  public boolean lossy() {
    return txRatio < 1 || !fading.equals(DistanceFading.NONE);
  }

  @Override
  public BitSet endDevices() {
    return motes.endDevices();
  }

  @Override
  public AudibleLinks signals(Positions positions, int[] numberAt, double leastDelivery) {
    return with(leastDelivery, motes).link(positions).signals();
  }

  /** The usable links between nodes at these positions, on quiet air. */
  public Links link(Positions positions) {
    boolean lossy = lossy();
    var cells = new NeighbourGrid(positions, rangeMetres > 0 ? rangeMetres * ROUNDING : 1);
    double usableSquared = usableSquared();
    int[] start =
        Links.starts(
            positions.size(),
            node -> near(cells, positions, node, usableSquared),
            lossy ? 2 * Integer.BYTES : Integer.BYTES,
            String.format(Locale.ROOT, "a range of %.6g m", rangeMetres),
            "give a smaller --range");
    int[] neighbour = new int[start[positions.size()]];
    float[] chance = new float[lossy ? neighbour.length : 0];
    for (int node = 0; node < positions.size(); node++) {
      int found = near(cells, positions, node, usableSquared);
      System.arraycopy(cells.found(), 0, neighbour, start[node], found);
      for (int link = start[node]; lossy && link < start[node + 1]; link++) {
        double squared = positions.distanceSquared(neighbour[link], positions.at(node));
        chance[link] = (float) (txRatio * fading.chance(squared / (rangeMetres * rangeMetres)));
      }
    }
    return new Links(
        start,
        neighbour,
        lossy ? new Links.Delivery(chance, chance, txRatio) : null,
        motes.endDevices(),
        0);
  }

  /** Leaves a node's neighbours in the cells' findings: those that it reaches and that reach it. */
  private int near(NeighbourGrid cells, Positions positions, int node, double usableSquared) {
    int found = cells.near(node, usableSquared);
    double[] ranges = motes.rangesMetres();
    if (ranges.length == 0) {
      return found;
    }
    int kept = 0;
    for (int i = 0; i < found; i++) {
      int other = cells.found()[i];
      double range = Math.min(ranges[node], ranges[other]);
      if (range > 0
          && positions.distanceSquared(other, positions.at(node)) <= range * range * ROUNDING) {
        cells.found()[kept++] = other;
      }
    }
    return kept;
  }

  /** The square of the distance at which delivery falls to the minimum, or of the range. */
  public double usableSquared() {
    if (txRatio < minDelivery || txRatio == 0 || rangeMetres == 0) {
      return -1;
    }
    double share = fading.reach(minDelivery / txRatio);
    return rangeMetres * rangeMetres * share * ROUNDING;
  }
}
