package org.rollcall.protocol;

/**
 * What a reply says about the tested set: a few numbers, called lanes, that merge associatively.
 * The roster's lanes less the reply's lanes are the lanes of the silent sensors.
 */
public sealed interface Aggregate {
  int lanes();

  /** The width of a lane in a frame, for a roster of this size. */
  int bits(int lane, int sensors);

  /** Adds one sensor, given its number and its place in the selection, to the lanes. */
  void add(long[] lanes, int sensors, int number, int place);

  /** A lane of the union of two disjoint sets. */
  default long merge(int lane, long first, long second) {
    return first + second;
  }

  /** A lane of a set with a part of it taken away. */
  default long subtract(int lane, long whole, long part) {
    return whole - part;
  }

  /** One lane: how many. */
  record Count() implements Aggregate {
    @Override
    public int lanes() {
      return 1;
    }

    @Override
    public int bits(int lane, int sensors) {
      return Bits.toHold(sensors);
    }

    @Override
    public void add(long[] lanes, int sensors, int number, int place) {
      lanes[0]++;
    }
  }

  /** One lane: the sum of 2n + number. Any two such IDs add up to more than any one. */
  record LargeIdSum() implements Aggregate {
    @Override
    public int lanes() {
      return 1;
    }

    @Override
    public int bits(int lane, int sensors) {
      return Bits.toHold(3L * sensors * sensors);
    }

    @Override
    public void add(long[] lanes, int sensors, int number, int place) {
      lanes[0] += 2L * sensors + number;
    }
  }

  /** Two lanes: how many, and the sum of their numbers. */
  record CountAndSum() implements Aggregate {
    @Override
    public int lanes() {
      return 2;
    }

    @Override
    public int bits(int lane, int sensors) {
      return Bits.toHold(lane == 0 ? sensors : sensors * (sensors + 1L) / 2);
    }

    @Override
    public void add(long[] lanes, int sensors, int number, int place) {
      lanes[0]++;
      lanes[1] += number;
    }
  }

  /** One bit for each of {@code width} places, {@link #LANE_BITS} to a lane, lowest first. */
  record Bitmap(int width) implements Aggregate {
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
  record PowerSums(int terms, int prime) implements Aggregate {
    /** The most power sums that fit one reply beside the count. */
    public static int capacity(int payloadBytes, int prime) {
      return Reply.bodyBits(payloadBytes) / Bits.toHold(prime - 1) - 1;
    }

    @Override
    public int lanes() {
      return terms + 1;
    }

    @Override
    public int bits(int lane, int sensors) {
      return Bits.toHold(prime - 1);
    }

    @Override
    public void add(long[] lanes, int sensors, int number, int place) {
      long power = 1;
      for (int lane = 0; lane <= terms; lane++) {
        lanes[lane] = merge(lane, lanes[lane], power);
        power = power * number % prime;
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
}
