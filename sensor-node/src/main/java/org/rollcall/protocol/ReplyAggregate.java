package org.rollcall.protocol;

import java.util.Arrays;

/**
 * What a reply says about the tested set: a few numbers, called lanes, that merge associatively.
 * The roster's lanes less the reply's lanes are the lanes of the silent sensors.
 */
public sealed interface ReplyAggregate {
  int lanes();

  /** The width of a lane in a frame, for a roster of this size. */
  int bits(int lane, int sensors);

  /** Adds one sensor, given its number and its place in the selection, to the lanes. */
  void add(long[] lanes, int sensors, int number, int place);

  /** Adds the first {@code count} of some selected sensors. */
  default void addAll(
      long[] lanes, int sensors, SensorSelection selection, int[] numbers, int count) {
    for (int i = 0; i < count; i++) {
      add(lanes, sensors, numbers[i], selection.placeOf(sensors, numbers[i]));
    }
  }

  /** A lane of the union of two disjoint sets. */
  default long merge(int lane, long first, long second) {
    return first + second;
  }

  /** A lane of a set with a part of it taken away. */
  default long subtract(int lane, long whole, long part) {
    return whole - part;
  }

  /** One lane: how many. */
  record Count() implements ReplyAggregate {
    @Override
    public int lanes() {
      return 1;
    }

    @Override
    public int bits(int lane, int sensors) {
      return BitFields.toHold(sensors);
    }

    @Override
    public void add(long[] lanes, int sensors, int number, int place) {
      lanes[0]++;
    }
  }

  /** One lane: the sum of 2n + number. Any two such IDs add up to more than any one. */
  record LargeIdSum() implements ReplyAggregate {
    @Override
    public int lanes() {
      return 1;
    }

    @Override
    public int bits(int lane, int sensors) {
      return BitFields.toHold(3L * sensors * sensors);
    }

    @Override
    public void add(long[] lanes, int sensors, int number, int place) {
      lanes[0] += 2L * sensors + number;
    }
  }

  /** Two lanes: how many, and the sum of their numbers. */
  record CountAndSum() implements ReplyAggregate {
    @Override
    public int lanes() {
      return 2;
    }

    @Override
    public int bits(int lane, int sensors) {
      return BitFields.toHold(lane == 0 ? sensors : sensors * (sensors + 1L) / 2);
    }

    @Override
    public void add(long[] lanes, int sensors, int number, int place) {
      lanes[0]++;
      lanes[1] += number;
    }
  }

  /** One bit for each of {@code width} places, {@link #LANE_BITS} to a lane, lowest first. */
  record Bitmap(int width) implements ReplyAggregate {
    public static final int LANE_BITS = 32;

    /** The most sensors that one reply can cover. */
    public static int capacity(int payloadBytes) {
      return Reply.bodyBits(payloadBytes);
    }

    @Override
    public int lanes() {
      return (width + LANE_BITS - 1) / LANE_BITS;
    }

    @Override
    public int bits(int lane, int sensors) {
      return Math.min(LANE_BITS, width - lane * LANE_BITS);
    }

    @Override
    public void add(long[] lanes, int sensors, int number, int place) {
      lanes[place / LANE_BITS] |= 1L << (place % LANE_BITS);
    }

    @Override
    public long merge(int lane, long first, long second) {
      return first | second;
    }

    @Override
    public long subtract(int lane, long whole, long part) {
      return whole & ~part;
    }
  }

  /** Lane 0 counts, and lane j is the sum of number^j modulo a prime above n. */
  record PowerSums(int terms, int prime) implements ReplyAggregate {
    private static final int BATCH = 512;

    /** The most power sums that fit one reply beside the count. */
    public static int capacity(int payloadBytes, int prime) {
      return Reply.bodyBits(payloadBytes) / BitFields.toHold(prime - 1) - 1;
    }

    @Override
    public int lanes() {
      return terms + 1;
    }

    @Override
    public int bits(int lane, int sensors) {
      return BitFields.toHold(prime - 1);
    }

    @Override
    public void add(long[] lanes, int sensors, int number, int place) {
      long power = 1;
      for (int lane = 0; lane <= terms; lane++) {
        lanes[lane] = merge(lane, lanes[lane], power);
        power = power * number % prime;
      }
    }

    /**
     * Raises a batch of numbers side by side. A quotient taken in floating point may be one off,
     * which leaves a power small and congruent, and costs far less than a division.
     */
    @Override
    public void addAll(
        long[] lanes, int sensors, SensorSelection selection, int[] numbers, int count) {
      double inverse = 1.0 / prime;
      long[] powers = new long[Math.min(count, BATCH)];
      for (int from = 0; from < count; from += BATCH) {
        int size = Math.min(BATCH, count - from);
        Arrays.fill(powers, 1);
        for (int lane = 0; lane <= terms; lane++) {
          long sum = lanes[lane];
          for (int i = 0; i < size; i++) {
            sum += powers[i];
            long product = powers[i] * numbers[from + i];
            long quotient = (long) ((double) product * inverse);
            powers[i] = product - quotient * prime;
          }
          lanes[lane] = Math.floorMod(sum, prime);
        }
      }
    }

    @Override
    public long merge(int lane, long first, long second) {
      long sum = first + second;
      return sum >= prime ? sum - prime : sum;
    }

    @Override
    public long subtract(int lane, long whole, long part) {
      return Math.floorMod(whole - part, prime);
    }
  }

  /**
   * A reply of any length. It lists the selected sensors who answered, and a relay folds the list
   * into lanes as its style allows. The sensors' flags play no part in it.
   *
   * @param folded a {@link Bitmap} of the whole selection, or {@link PowerSums}
   * @param frameBytes the most that one frame of it may take
   */
  record Listing(ReplyAggregate folded, Style style, int frameBytes) implements ReplyAggregate {
    /** What folding adds to a frame: the head and a chunk's index. */
    public static final int FOLDING_BYTES = ReplyHeader.BYTES + 1;

    /** What a relay does with a list. */
    public enum Style {
      /** Folds it as soon as that is shorter. */
      SHORTEST,
      /** Passes it on in full frames. Only the station folds it. */
      PACKED,
      /** Passes on each number in a frame of its own. */
      EACH
    }

    /**
     * The most bits of lanes that fit a buffer, which must also hold a list as long as their
     * frames.
     */
    public static long bitsWithin(int bufferBytes) {
      return (long) Byte.SIZE * (bufferBytes - FOLDING_BYTES);
    }

    @Override
    public int lanes() {
      return folded.lanes();
    }

    @Override
    public int bits(int lane, int sensors) {
      return folded.bits(lane, sensors);
    }

    @Override
    public void add(long[] lanes, int sensors, int number, int place) {
      folded.add(lanes, sensors, number, place);
    }

    @Override
    public void addAll(
        long[] lanes, int sensors, SensorSelection selection, int[] numbers, int count) {
      folded.addAll(lanes, sensors, selection, numbers, count);
    }

    @Override
    public long merge(int lane, long first, long second) {
      return folded.merge(lane, first, second);
    }

    @Override
    public long subtract(int lane, long whole, long part) {
      return folded.subtract(lane, whole, part);
    }
  }
}
