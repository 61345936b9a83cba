package org.rollcall.monitor;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.monitor.sample.CutOffSensorEnergy;
import org.rollcall.monitor.sample.EnergyByRadioState;
import org.rollcall.monitor.sample.SampledIntervals;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldState;
import org.rollcall.state.hardware.FrameTiming;

/** Books the energy of each interval, whether it was emulated or is charged from the samples. */
final class IntervalEnergyLog {
  final SensorEnergyTotals totals;
  final LastingDrain drain;
  final SampledIntervals sample;

  private final int nodes;
  private final long everyMicros;
  private final boolean metersIdleTime;
  private final CutOffSensorEnergy cutOff;

  /** Who has booted in the present interval, and who in the one before. */
  private BitSet booted = new BitSet();

  private BitSet bootedBefore = new BitSet();

  /** Who was in the network all through the last interval. */
  private BitSet present = new BitSet();

  private double quietOnSeconds;
  private double quietSensorIntervals;

  IntervalEnergyLog(int nodes, MonitorSettings settings) {
    this.nodes = nodes;
    everyMicros = settings.everyMicros();
    metersIdleTime = settings.scenario().value(Settings.RADIO).metersIdleTime();
    totals = new SensorEnergyTotals(nodes, settings.scenario());
    drain = new LastingDrain(nodes, totals);
    sample = new SampledIntervals(nodes, settings.checks());
    cutOff = new CutOffSensorEnergy(settings.scenario().value(Settings.PATIENCE) / everyMicros);
  }

  void born(int node, long micros) {
    totals.born(node, micros);
    booted.set(node);
  }

  /**
   * Enters the meter, which has run from one check to the next.
   *
   * @param quiet whether the field was the same as in the interval before, and stayed so
   * @param linked who had a path to the station all the time
   * @param linkedAtAll who had one at the start or at the end
   * @param reported whose alarms stood at the start
   */
  EnergyByRadioState close(
      FieldState state,
      long span,
      boolean quiet,
      BitSet linked,
      BitSet linkedAtAll,
      BitSet reported) {
    EnergyByRadioState spent = EnergyByRadioState.on(state, nodes);
    totals.book(spent);
    present =
        those(
            node ->
                linked.get(node)
                    && !booted.get(node)
                    && !bootedBefore.get(node)
                    && !(drain.wasAbsent(node) && reported.get(node)));
    drain.book(present);
    cutOff.add(
        spent,
        span,
        those(
            node ->
                metersIdleTime
                    && totals.alive(node)
                    && !linkedAtAll.get(node)
                    && !booted.get(node)));
    // One who boots between two checks listens into the next interval. At the start none need to.
    bootedBefore = those(node -> booted.get(node) && totals.bornMicros(node) > 0);
    booted = new BitSet();
    if (quiet) {
      countQuiet(state, spent, 1, span);
    }
    return spent;
  }

  /** Charges as many of some quiet intervals as the batteries last for, or else none. */
  long skip(FieldState state, long most) {
    EnergyByRadioState each = cutOff.into(sample.mean());
    long intervals = Math.min(most, totals.affordable(state, each, everyMicros));
    if (intervals <= 0 || !cutOff.standsFor(intervals, each) || !sample.standFor(intervals)) {
      return 0;
    }
    totals.charge(state, each, intervals);
    state.skip(intervals * everyMicros);
    totals.settle(state, state.nowMicros() + state.skippedMicros());
    drain.book(present);
    countQuiet(state, each, intervals, intervals);
    return intervals;
  }

  /** The mean for one connected sensor in one quiet interval, if that was ever measured. */
  @Nullable Double radioOnSeconds() {
    return metersIdleTime && quietSensorIntervals > 0
        ? quietOnSeconds / quietSensorIntervals
        : null;
  }

  /**
   * The drain that a sensor is taken to keep. It is not finite while the sensor has yet to spend an
   * interval in the network, or its search has yet to settle.
   */
  double lastingWatts(int node, boolean isCutOff) {
    if (!metersIdleTime) {
      return drain.meanWatts(node); // Where listening is free, an absence costs nothing.
    }
    if (!isCutOff) {
      return drain.presentWatts(node);
    }
    return cutOff.isSteady(node, 0)
        ? totals.watts(cutOff.picojoules(node) / everyMicros)
        : Double.NaN;
  }

  private void countQuiet(FieldState state, EnergyByRadioState spent, long times, long intervals) {
    double micros = present.stream().mapToDouble(node -> spent.onMicros(node, state.meter())).sum();
    quietOnSeconds += times * micros / FrameTiming.MICROS_PER_SECOND;
    quietSensorIntervals += (double) intervals * present.cardinality();
  }

  private BitSet those(IntPredicate test) {
    var those = new BitSet();
    IntStream.range(1, nodes).filter(test).forEach(those::set);
    return those;
  }
}
