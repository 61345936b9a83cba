package org.rollcall.state;

import java.math.BigDecimal;
import java.util.Arrays;
import org.rollcall.field.Field;
import org.rollcall.state.hardware.FrameTiming;
import org.rollcall.state.hardware.PowerDraw;
import org.rollcall.state.hardware.RadioState;

/**
 * Counts what the radios do in one diagnosis, in whole numbers so that no order matters. Energy is
 * worked out from the times when it is asked for, which keeps a frame down to a few additions.
 */
@SuppressWarnings("EnumOrdinal") // A map for each of a million sensors would not fit.
public final class EnergyMeter {
  private static final RadioState[] STATES = RadioState.values();
  private static final long SECOND = (long) FrameTiming.MICROS_PER_SECOND;
  private static final long CARRY_MICROS = 1L << 50;
  private static final int BLOCK_BITS = 8;

  /** By state, and then by node: the time that it spent so with power. */
  final long[][] micros;

  public int maxDepth;

  /** How many events the motes have been given, in all. */
  public long moteEvents;

  final long[] deadMicros;
  private final long[] framesSent;
  private final long[] collisions;
  private final double[] microwatts;
  private final int firstGateway;

  // The totals by state, as seconds and the rest: one long of microseconds could overflow.
  private final long[] allSeconds = new long[STATES.length];
  private final long[] allMicros = new long[STATES.length];

  /** By block of nodes, so that a round which reaches few takes no time for the rest. */
  private final boolean[] changed;

  private int busiest = 1;
  private long frames;
  long bytes;
  private long startMicros;

  public EnergyMeter(int nodes, PowerDraw power) {
    this(nodes, 0, power);
  }

  /** The last so many nodes are gateways, which like the station are in no sum of energy. */
  EnergyMeter(int nodes, int gateways, PowerDraw power) {
    firstGateway = nodes - gateways;
    micros = new long[STATES.length][nodes];
    changed = new boolean[(nodes >> BLOCK_BITS) + 1];
    deadMicros = new long[nodes];
    framesSent = new long[nodes];
    collisions = new long[nodes];
    microwatts = Arrays.stream(STATES).mapToDouble(power::microwatts).toArray();
  }

  /** Counts frames of so many bytes in all, and charges the time that they take to send. */
  public void sent(int node, int count, long allBytes) {
    count(node, count, allBytes);
    spend(node, RadioState.SENDING, FrameTiming.MICROS_PER_BYTE * allBytes);
  }

  public void received(int node, long allBytes) {
    spend(node, RadioState.RECEIVING, FrameTiming.MICROS_PER_BYTE * allBytes);
  }

  /** Counts frames whose time is charged apart. */
  public void count(int node, int count, long allBytes) {
    framesSent[node] += count;
    frames += count;
    bytes += allBytes;
  }

  public void spend(int node, RadioState state, long moreMicros) {
    int at = state.ordinal();
    micros[at][node] += moreMicros;
    changed[node >> BLOCK_BITS] = true;
    allMicros[at] += moreMicros;
    if (allMicros[at] >= CARRY_MICROS) {
      allSeconds[at] += allMicros[at] / SECOND;
      allMicros[at] %= SECOND;
    }
  }

  /** Time without power counts as sleep, and costs nothing. */
  public void lieDead(int node, long moreMicros) {
    deadMicros[node] += moreMicros;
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
    return micros[state.ordinal()][node] + (state == RadioState.SLEEPING ? deadMicros[node] : 0);
  }

  public long frames(int node) {
    return framesSent[node];
  }

  public long collisions(int node) {
    return collisions[node];
  }

  /** At every radio, the station's too. */
  public long collisions() {
    return Arrays.stream(collisions).sum();
  }

  /** What a node has spent. A long would overflow at 9 MJ. */
  double picojoules(int node) {
    double sum = 0;
    for (int state = 0; state < micros.length; state++) {
      sum += Math.floor(micros[state][node] * microwatts[state]);
    }
    return sum;
  }

  /** What all sensors have spent in some states. */
  public double joules(RadioState... states) {
    BigDecimal sum = BigDecimal.ZERO;
    for (RadioState state : states) {
      BigDecimal seconds =
          BigDecimal.valueOf(allSeconds[state.ordinal()])
              .add(BigDecimal.valueOf(allMicros[state.ordinal()], 6))
              .subtract(BigDecimal.valueOf(micros[state.ordinal()][Field.STATION], 6));
      for (int gateway = firstGateway; gateway < framesSent.length; gateway++) {
        seconds = seconds.subtract(BigDecimal.valueOf(micros[state.ordinal()][gateway], 6));
      }
      sum = sum.add(seconds.multiply(BigDecimal.valueOf(microwatts(state))));
    }
    return sum.movePointLeft(6).doubleValue();
  }

  /** The first of the sensors that have spent the most. */
  public int busiestNode() {
    double most = picojoules(busiest);
    for (int block = 0; block < changed.length; block++) {
      int end = changed[block] ? Math.min(firstGateway, (block + 1) << BLOCK_BITS) : 0;
      changed[block] = false;
      for (int node = Math.max(1, block << BLOCK_BITS); node < end; node++) {
        double spent = picojoules(node);
        if (spent > most || (spent == most && node < busiest)) {
          most = spent;
          busiest = node;
        }
      }
    }
    return busiest;
  }

  void restart(long nowMicros) {
    Arrays.stream(micros).forEach(times -> Arrays.fill(times, 0));
    Arrays.fill(deadMicros, 0);
    Arrays.fill(framesSent, 0);
    Arrays.fill(collisions, 0);
    Arrays.fill(allSeconds, 0);
    Arrays.fill(allMicros, 0);
    busiest = 1;
    frames = 0;
    bytes = 0;
    maxDepth = 0;
    startMicros = nowMicros;
  }

  RadioCost read(long nowMicros) {
    return new RadioCost(
        frames,
        bytes,
        (nowMicros - startMicros) / FrameTiming.MICROS_PER_SECOND,
        joules(STATES),
        picojoules(busiestNode()) / FrameTiming.PICOJOULES_PER_JOULE,
        maxDepth);
  }
}
