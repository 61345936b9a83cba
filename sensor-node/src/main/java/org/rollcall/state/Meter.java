package org.rollcall.state;

import java.math.BigDecimal;
import java.util.Arrays;
import org.rollcall.field.Field;
import org.rollcall.state.hardware.Air;
import org.rollcall.state.hardware.Power;
import org.rollcall.state.hardware.RadioState;

/** Counts what the radios spend in one diagnosis, in whole numbers so that no order matters. */
@SuppressWarnings("EnumOrdinal") // A map for each of a million sensors would not fit.
public final class Meter {
  private static final RadioState[] STATES = RadioState.values();

  private static final long JOULE = (long) Air.PICOJOULES_PER_JOULE;

  /** By node. */
  final long[] picojoules;

  public int maxDepth;

  /** For each node in turn, its time in each state. */
  private final long[] micros;

  private final int[] framesSent;
  private final int[] collisions;
  private final double[] microwatts;

  // The sensors' totals by state, as whole joules and the rest: one long of picojoules overflows.
  private final long[] wholeJoules = new long[STATES.length];
  private final long[] restPicojoules = new long[STATES.length];
  private long busiestPicojoules;
  private long frames;
  private long bytes;
  private long startMicros;

  public Meter(int nodes, Power power) {
    picojoules = new long[nodes];
    micros = new long[nodes * STATES.length];
    framesSent = new int[nodes];
    collisions = new int[nodes];
    microwatts = Arrays.stream(STATES).mapToDouble(power::microwatts).toArray();
  }

  /** Counts frames, and charges the time that they take to send. */
  public void sent(int node, int count, int frameBytes) {
    count(node, count, frameBytes);
    spend(node, RadioState.SENDING, Air.MICROS_PER_BYTE * count * frameBytes);
  }

  public void received(int node, int count, int frameBytes) {
    spend(node, RadioState.RECEIVING, Air.MICROS_PER_BYTE * count * frameBytes);
  }

  /** Counts frames whose time is charged apart. */
  public void count(int node, int count, int frameBytes) {
    framesSent[node] += count;
    frames += count;
    bytes += (long) count * frameBytes;
  }

  public void spend(int node, RadioState state, long moreMicros) {
    int at = state.ordinal();
    long spent = picojoules(state, moreMicros);
    micros[node * STATES.length + at] += moreMicros;
    picojoules[node] += spent;
    if (node != Field.STATION) {
      busiestPicojoules = Math.max(busiestPicojoules, picojoules[node]);
      restPicojoules[at] += spent;
      if (restPicojoules[at] >= JOULE) {
        wholeJoules[at] += restPicojoules[at] / JOULE;
        restPicojoules[at] %= JOULE;
      }
    }
  }

  /** Time without power counts as sleep, and costs nothing. */
  public void lieDead(int node, long moreMicros) {
    micros[node * STATES.length + RadioState.SLEEPING.ordinal()] += moreMicros;
  }

  /** Counts frames that a node could have received, had no other signal overlapped them there. */
  public void collided(int node, int count) {
    collisions[node] += count;
  }

  public double microwatts(RadioState state) {
    return microwatts[state.ordinal()];
  }

  public double mostMicrowatts() {
    return Arrays.stream(microwatts).max().orElseThrow();
  }

  public long micros(int node, RadioState state) {
    return micros[node * STATES.length + state.ordinal()];
  }

  public int frames(int node) {
    return framesSent[node];
  }

  public int collisions(int node) {
    return collisions[node];
  }

  /** At every radio, the station's too. */
  public long collisions() {
    return Arrays.stream(collisions).asLongStream().sum();
  }

  /** What some time in a state costs. */
  public long picojoules(RadioState state, long forMicros) {
    return (long) (forMicros * microwatts(state));
  }

  /** What all sensors have spent in some states. */
  public double joules(RadioState... states) {
    BigDecimal sum = BigDecimal.ZERO;
    for (RadioState state : states) {
      sum =
          sum.add(BigDecimal.valueOf(wholeJoules[state.ordinal()]))
              .add(BigDecimal.valueOf(restPicojoules[state.ordinal()], 12));
    }
    return sum.doubleValue();
  }

  /** The first of the sensors that have spent the most. */
  public int busiestNode() {
    int node = 1;
    while (picojoules[node] < busiestPicojoules) {
      node++;
    }
    return node;
  }

  void restart(long nowMicros) {
    Arrays.fill(picojoules, 0);
    Arrays.fill(micros, 0);
    Arrays.fill(wholeJoules, 0);
    Arrays.fill(restPicojoules, 0);
    busiestPicojoules = 0;
    Arrays.fill(framesSent, 0);
    Arrays.fill(collisions, 0);
    frames = 0;
    bytes = 0;
    maxDepth = 0;
    startMicros = nowMicros;
  }

  Cost read(long nowMicros) {
    return new Cost(
        frames,
        bytes,
        (nowMicros - startMicros) / Air.MICROS_PER_SECOND,
        joules(STATES),
        busiestPicojoules / Air.PICOJOULES_PER_JOULE,
        maxDepth);
  }
}
