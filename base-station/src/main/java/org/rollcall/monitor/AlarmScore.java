package org.rollcall.monitor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.state.hardware.FrameTiming;

/** Holds the alarms against the deaths, by node and in calendar time. */
final class AlarmScore {
  /** A battery that has run out. */
  record Flat(int node, long micros) {}

  private static final long NONE = -1;

  /** The timeline has this many steps, however long the run. */
  private static final int STEPS = 73;

  /** The nodes whose alarms stand. */
  final BitSet reported = new BitSet();

  final int[] deathsOf;
  final List<MonitorReport.Census> timeline = new ArrayList<>();
  int revivals;
  int alreadySilent;
  int alarms;
  int cutOffAlarms;
  int falseAlarms;
  @Nullable Flat firstFlat;
  @Nullable Flat firstCutOffFlat;
  long tenthSilentMicros = NONE;

  private final int sensors;
  private final long runMicros;

  /** When a sensor died for which there is no alarm yet. */
  private final long[] diedAt;

  private final List<Double> delaySeconds = new ArrayList<>();
  private int revivedUnnoticed;
  private int alive;

  AlarmScore(int sensors, int deadAtStart, long runMicros) {
    this.sensors = sensors;
    this.runMicros = runMicros;
    alive = sensors - deadAtStart;
    deathsOf = new int[sensors + 1];
    diedAt = new long[sensors + 1];
    Arrays.fill(diedAt, NONE);
  }

  void died(int node, long micros) {
    passTo(micros);
    alive--;
    deathsOf[node]++;
    if (reported.get(node)) {
      alreadySilent++;
    } else {
      diedAt[node] = micros;
    }
  }

  void ranFlat(int node, long micros, boolean connected) {
    if (connected && firstFlat == null) {
      firstFlat = new Flat(node, micros);
    } else if (!connected && firstCutOffFlat == null) {
      firstCutOffFlat = new Flat(node, micros);
    }
  }

  void revived(int node, long micros) {
    passTo(micros);
    alive++;
    revivals++;
    revivedUnnoticed += diedAt[node] == NONE ? 0 : 1;
    diedAt[node] = NONE;
  }

  /** An alarm is false if the sensor could have answered all through the check. */
  void alarm(int node, long micros, boolean isAlive, boolean couldAnswer) {
    passTo(micros);
    reported.set(node);
    alarms++;
    falseAlarms += couldAnswer ? 1 : 0;
    cutOffAlarms += isAlive && !couldAnswer ? 1 : 0;
    if (diedAt[node] != NONE) {
      delaySeconds.add((micros - diedAt[node]) / FrameTiming.MICROS_PER_SECOND);
      diedAt[node] = NONE;
    }
    if (tenthSilentMicros == NONE && 10L * reported.cardinality() >= sensors) {
      tenthSilentMicros = micros;
    }
  }

  void returned(int node, long micros) {
    passTo(micros);
    reported.clear(node);
  }

  /** Fills in the timeline up to just before a time. */
  void passTo(long micros) {
    while (timeline.size() <= STEPS && runMicros * timeline.size() / STEPS < micros) {
      double seconds = (double) runMicros * timeline.size() / STEPS / FrameTiming.MICROS_PER_SECOND;
      timeline.add(new MonitorReport.Census(seconds, alive, sensors - reported.cardinality()));
    }
  }

  int deaths() {
    return Arrays.stream(deathsOf).sum();
  }

  int noticed() {
    return delaySeconds.size();
  }

  /** Deaths that were undone before any alarm, or whose alarms are overdue. */
  int missed(AlarmSource station) {
    return revivedUnnoticed
        + (int)
            IntStream.rangeClosed(1, sensors)
                .filter(node -> diedAt[node] != NONE && station.isOverdue(node, diedAt[node]))
                .count();
  }

  MonitorReport.Delays delays() {
    double[] sorted = delaySeconds.stream().mapToDouble(delay -> delay).sorted().toArray();
    return sorted.length == 0
        ? MonitorReport.Delays.NONE
        : new MonitorReport.Delays(
            Arrays.stream(sorted).average().orElseThrow(),
            sorted[(int) Math.ceil(0.95 * sorted.length) - 1],
            sorted[sorted.length - 1]);
  }
}
