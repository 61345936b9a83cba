package org.rollcall.algorithm.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rollcall.protocol.ReplyAggregate;

/**
 * Recovers sensor numbers from their power sums: first the polynomial whose roots they are, then
 * its roots. No answer is given unless it reproduces every sum.
 */
record PowerSumDecoder(int sensors, PrimeField field, ReplyAggregate.PowerSums aggregate) {
  /** For as many sums as fit a reply of one frame. */
  static PowerSumDecoder forOneFrame(GroupTester probe) {
    PrimeField field = PrimeField.above(probe.sensors());
    return of(
        probe.sensors(),
        field,
        ReplyAggregate.PowerSums.capacity(probe.payloadBytes(), field.prime()));
  }

  private static PowerSumDecoder of(int sensors, PrimeField field, int terms) {
    var aggregate = new ReplyAggregate.PowerSums(Math.min(sensors, terms), field.prime());
    return new PowerSumDecoder(sensors, field, aggregate);
  }

  PowerSumDecoder withTerms(int terms) {
    return of(sensors, field, terms);
  }

  /** The set that has these lanes. Its count, in lane 0, must be at most the number of terms. */
  Optional<int[]> members(long[] lanes) {
    long[] sums = Arrays.stream(lanes).map(field::reduce).toArray();
    return rootsOf(newton(sums))
        .filter(numbers -> Arrays.equals(sums, sumsOf(Arrays.stream(numbers))));
  }

  /**
   * The sensors of a range whose bit in {@code believed} must flip to give these lanes, if there
   * are at most half as many as terms.
   */
  Optional<int[]> changes(long[] lanes, BitSet believed, int first, int last) {
    long[] own = sumsOf(believed.get(first, last + 1).stream().map(place -> first + place));
    long[] difference = minus(lanes, own);
    return rootsOf(berlekampMassey(difference))
        .filter(flips -> Arrays.stream(flips).allMatch(flip -> first <= flip && flip <= last))
        .filter(flips -> Arrays.equals(difference, effectOf(flips, believed)));
  }

  private long[] effectOf(int[] flips, BitSet believed) {
    return minus(
        sumsOf(Arrays.stream(flips).filter(number -> !believed.get(number))),
        sumsOf(Arrays.stream(flips).filter(believed::get)));
  }

  private long[] sumsOf(IntStream numbers) {
    long[] lanes = new long[aggregate.lanes()];
    numbers.forEach(number -> aggregate.add(lanes, sensors, number, 0));
    return lanes;
  }

  private long[] minus(long[] whole, long[] part) {
    long[] difference = new long[whole.length];
    Arrays.setAll(difference, lane -> field.reduce(whole[lane] - part[lane]));
    return difference;
  }

  /** The numbers x of a locator, the product of 1 - x z: the roots of its reverse. */
  private Optional<int[]> rootsOf(long[] locator) {
    long[] reversed = new long[locator.length];
    Arrays.setAll(reversed, i -> locator[locator.length - 1 - i]);
    return field.roots(reversed);
  }

  /** The locator of a set, by Newton's identities. It takes one sum for each member. */
  private long[] newton(long[] sums) {
    long[] locator = new long[(int) sums[0] + 1];
    locator[0] = 1;
    for (int k = 1; k < locator.length; k++) {
      long total = 0;
      for (int i = 1; i <= k; i++) {
        total += sums[i] * locator[k - i];
      }
      locator[k] = field.reduce(-field.reduce(total) * field.inverse(k));
    }
    return locator;
  }

  /** The locator of members with any weights: the shortest recurrence that the sums obey. */
  private long[] berlekampMassey(long[] sums) {
    long[] locator = new long[sums.length + 1];
    locator[0] = 1;
    long[] previous = locator.clone();
    long previousError = 1;
    int length = 0;
    int gap = 1;
    for (int at = 0; at < sums.length; at++, gap++) {
      long error = 0;
      for (int i = 0; i <= length; i++) {
        error += locator[i] * sums[at - i];
      }
      error = field.reduce(error);
      if (error == 0) {
        continue;
      }
      long[] before = locator.clone();
      long scale = field.reduce(error * field.inverse(previousError));
      for (int i = gap; i < locator.length; i++) {
        locator[i] = field.reduce(locator[i] - scale * previous[i - gap]);
      }
      if (2 * length <= at) {
        length = at + 1 - length;
        previous = before;
        previousError = error;
        gap = 0;
      }
    }
    return Arrays.copyOf(locator, length + 1);
  }
}
