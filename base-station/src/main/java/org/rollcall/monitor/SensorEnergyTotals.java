package org.rollcall.monitor;

import java.util.Arrays;
import org.rollcall.monitor.sample.EnergyByRadioState;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldAction;
import org.rollcall.state.FieldState;
import org.rollcall.state.hardware.FrameTiming;
import org.rollcall.state.hardware.PowerDraw;
import org.rollcall.state.hardware.RadioState;

/**
 * What each sensor has spent over the whole run, by node. It also takes from the batteries what the
 * radio's meter leaves out: the load, and under the ideal radio the sleep.
 */
final class SensorEnergyTotals {
  private static final long NEVER = Long.MAX_VALUE;

  private final double loadMicrowatts;
  private final double sleepMicrowatts;
  private final double unmeteredSleepMicrowatts;
  private final EnergyByRadioState radio;
  private final long[] aliveMicros;

  /** The calendar time up to which a live sensor has been charged. */
  private final long[] chargedUntil;

  private final long[] flatAt;

  private final long[] bornAt;

  SensorEnergyTotals(int nodes, Scenario settings) {
    loadMicrowatts =
        1000 * settings.value(Settings.VOLTAGE) * settings.value(Settings.LOAD_CURRENT);
    sleepMicrowatts = new PowerDraw(settings).microwatts(RadioState.SLEEPING);
    unmeteredSleepMicrowatts =
        settings.value(Settings.RADIO).metersIdleTime() ? 0 : sleepMicrowatts;
    radio = new EnergyByRadioState(nodes);
    aliveMicros = new long[nodes];
    chargedUntil = new long[nodes];
    flatAt = new long[nodes];
    bornAt = new long[nodes];
    Arrays.fill(chargedUntil, NEVER);
    Arrays.fill(flatAt, NEVER);
  }

  void born(int node, long micros) {
    bornAt[node] = micros;
    chargedUntil[node] = micros;
    flatAt[node] = NEVER;
  }

  void died(int node, long micros) {
    aliveMicros[node] += Math.max(0, micros - chargedUntil[node]);
    chargedUntil[node] = NEVER;
  }

  boolean alive(int node) {
    return chargedUntil[node] != NEVER;
  }

  /** Whether a death at this time is one that {@link #foresee} brought about. */
  boolean isFlat(int node, long micros) {
    return micros >= flatAt[node];
  }

  /** Charges the unmetered draw up to now. */
  void settle(FieldState state, long nowMicros) {
    for (int node = 1; node < aliveMicros.length; node++) {
      if (alive(node)) {
        long micros = nowMicros - chargedUntil[node];
        aliveMicros[node] += micros;
        chargedUntil[node] = nowMicros;
        state.health().withdraw(node, micros * unmeteredMicrowatts());
      }
    }
  }

  /** Has each battery that will not last through a sleep run out at its instant. */
  void foresee(FieldState state, long nowMicros, long wakeMicros) {
    for (int node = 1; node < aliveMicros.length && state.health().hasBatteries(); node++) {
      double lasts =
          Math.max(0, state.health().chargePicojoules(node)) / (loadMicrowatts + sleepMicrowatts);
      if (alive(node) && state.health().hasBattery(node) && lasts < wakeMicros - nowMicros) {
        flatAt[node] = nowMicros + (long) lasts;
        state.schedule(
            flatAt[node], new FieldAction.Kill(new FieldAction.Listed(new int[] {node})));
      }
    }
  }

  /** Books what the meter has counted, and so has taken from the batteries. */
  void book(EnergyByRadioState metered) {
    radio.add(metered, 1);
  }

  /** For how many intervals like this one every battery is sure to last. */
  long affordable(FieldState state, EnergyByRadioState interval, long everyMicros) {
    double intervals = Double.POSITIVE_INFINITY;
    for (int node = 1; node < aliveMicros.length && state.health().hasBatteries(); node++) {
      if (alive(node) && state.health().hasBattery(node)) {
        double each = interval.picojoules(node) + everyMicros * unmeteredMicrowatts();
        intervals = Math.min(intervals, state.health().chargePicojoules(node) / each - 1);
      }
    }
    return (long) intervals;
  }

  /** Books and charges the radio's share of intervals that were not emulated. */
  void charge(FieldState state, EnergyByRadioState interval, long times) {
    radio.add(interval, (double) times);
    for (int node = 1; node < aliveMicros.length; node++) {
      state.health().withdraw(node, times * interval.picojoules(node));
    }
  }

  long aliveMicros(int node) {
    return aliveMicros[node];
  }

  /** When its battery was put in. */
  long bornMicros(int node) {
    return bornAt[node];
  }

  /** The whole drain of a sensor whose meter shows this. */
  double watts(double meteredMicrowatts) {
    return (meteredMicrowatts + unmeteredMicrowatts()) / 1e6;
  }

  MonitorReport.JoulesByUse joulesBy(int node) {
    return new MonitorReport.JoulesByUse(
        radio.joules(node, RadioState.SENDING),
        radio.joules(node, RadioState.RECEIVING),
        radio.joules(node, RadioState.LISTENING),
        radio.joules(node, RadioState.SLEEPING)
            + aliveMicros[node] * unmeteredSleepMicrowatts / FrameTiming.PICOJOULES_PER_JOULE,
        aliveMicros[node] * loadMicrowatts / FrameTiming.PICOJOULES_PER_JOULE);
  }

  private double unmeteredMicrowatts() {
    return loadMicrowatts + unmeteredSleepMicrowatts;
  }
}
