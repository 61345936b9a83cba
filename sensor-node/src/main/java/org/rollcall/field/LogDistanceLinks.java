package org.rollcall.field;

import java.util.Arrays;
import java.util.BitSet;
import org.rollcall.field.signal.AudibleLinks;
import org.rollcall.field.signal.BitErrors;
import org.rollcall.field.signal.Decibels;
import org.rollcall.protocol.SeededRandom;

/**
 * Log-distance path loss with log-normal shadowing. Levels are in dB above the noise floor.
 *
 * @param nearDb the level at 1 m or nearer
 * @param shadowingDb the standard deviation of what each pair gains or loses, both ways alike
 * @param weakestDb weaker signals are left out, which keeps the cost linear in the field
 */
public record LogDistanceLinks(
    double nearDb,
    double exponent,
    double shadowingDb,
    double weakestDb,
    long seed,
    double minDelivery,
    BitSet endDevices)
    implements Propagation {
  /** A pair draws one of these, so no shadow goes beyond 3.3 standard deviations. */
  private static final double[] NORMAL_QUANTILES = normalQuantiles(1024);

  /** How far a link with no shadow is usable. */
  public double rangeMetres() {
    return StrictMath.pow(Decibels.ratio(nearDb) / sinrNeeded(minDelivery), 1 / exponent);
  }

  /** The level at 1 m that gives a range. */
  public static double nearDbFor(double rangeMetres, double exponent, double minDelivery) {
    return Decibels.of(sinrNeeded(minDelivery)) + exponent * Decibels.of(Math.max(1, rangeMetres));
  }

  public LogDistanceLinks with(BitSet otherEndDevices) {
    return new LogDistanceLinks(
        nearDb, exponent, shadowingDb, weakestDb, seed, minDelivery, otherEndDevices);
  }

  @Override
  public AudibleLinks signals(Positions positions, int[] numberAt, double leastDelivery) {
    double weakest =
        Math.max(
            Decibels.ratio(weakestDb), leastDelivery > 0 ? 0.9 * sinrNeeded(leastDelivery) : 0);
    double[] near =
        Arrays.stream(NORMAL_QUANTILES)
            .map(z -> Decibels.ratio(nearDb + z * shadowingDb))
            .toArray();
    double[] reachSquared =
        Arrays.stream(near)
            .map(level -> level < weakest ? -1 : StrictMath.pow(level / weakest, 2 / exponent))
            .toArray();
    var cells = new NeighbourGrid(positions, Math.sqrt(Math.max(1, reachSquared[near.length - 1])));
    int[] start =
        Links.starts(
            positions.size(),
            node -> findHearers(cells, positions, numberAt, node, reachSquared),
            Integer.BYTES + Float.BYTES,
            "so strong a signal",
            "give a lower --tx-power or --shadowing, or a higher --weakest-signal");
    int[] hearer = new int[start[positions.size()]];
    float[] snr = new float[hearer.length];
    for (int node = 0; node < positions.size(); node++) {
      int found = findHearers(cells, positions, numberAt, node, reachSquared);
      System.arraycopy(cells.found(), 0, hearer, start[node], found);

      for (int link = start[node]; link < start[node + 1]; link++) {
        double squared = Math.max(1, positions.distanceSquared(hearer[link], positions.at(node)));
        double level = near[shadow(numberAt[node], numberAt[hearer[link]])];
        snr[link] = (float) (level / StrictMath.pow(squared, exponent / 2));
      }
    }
    return new AudibleLinks(start, hearer, null, snr, 1);
  }

  /** Leaves a node's hearers in the cells' findings, given how far each shadow lets it reach. */
  private int findHearers(
      NeighbourGrid cells, Positions positions, int[] numberAt, int node, double[] reachSquared) {
    int found = cells.near(node, reachSquared[reachSquared.length - 1]);
    Point here = positions.at(node);
    int kept = 0;
    for (int i = 0; i < found; i++) {
      int other = cells.found()[i];
      if (positions.distanceSquared(other, here)
          <= reachSquared[shadow(numberAt[node], numberAt[other])]) {
        cells.found()[kept++] = other;
      }
    }
    return kept;
  }

  private int shadow(int one, int other) {
    long draw = SeededRandom.of(seed, Math.min(one, other), Math.max(one, other));
    return SeededRandom.below(draw, NORMAL_QUANTILES.length);
  }

  /** A delivery is kept as a float, in which all from this share on count as 1. */
  private static double sinrNeeded(double delivery) {
    return BitErrors.sinrFor(Math.min(delivery, 1 - 0x1p-25));
  }

  /** The middles of so many equally likely parts of the standard normal distribution. */
  private static double[] normalQuantiles(int parts) {
    double step = 1e-4;
    double[] quantiles = new double[parts];
    double z = 0;
    double share = 0.5;
    for (int part = parts / 2; part < parts; part++) {
      for (; share < (part + 0.5) / parts; z += step) {
        share += step * StrictMath.exp(-z * (z + step) / 2) / Math.sqrt(2 * Math.PI);
      }
      quantiles[part] = z;
      quantiles[parts - 1 - part] = -z;
    }
    return quantiles;
  }
}
