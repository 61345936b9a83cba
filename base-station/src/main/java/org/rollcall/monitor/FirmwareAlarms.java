package org.rollcall.monitor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.field.Field;
import org.rollcall.mote.chip.MoteOutput;
import org.rollcall.radio.csma.MoteObserver;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.state.hardware.FrameTiming;

/** The alarms that a station's firmware raises and clears by itself, at any moment. */
final class FirmwareAlarms implements AlarmSource {
  /**
   * However soon links change or a repair is due, an interval is cut into no more steps than this.
   */
  private static final int MOST_STEPS = 100;

  private final DiagnosisRunner runner;
  private final Scenario scenario;
  private final AlarmScore score;
  private final List<Change> changes = new ArrayList<>();
  private long skippedMicros;

  FirmwareAlarms(DiagnosisRunner runner, AlarmScore score) {
    this.runner = runner;
    this.score = score;
    scenario = runner.prepared().scenario();
    int[] nodeOf = runner.prepared().deployment().field().nodeOf();
    MoteObserver observer =
        (station, micros, output) -> {
          if (output instanceof MoteOutput.Alarm alarm) {
            int[] nodes = Arrays.stream(alarm.sensors()).map(at -> nodeOf[at]).toArray();
            changes.add(new Change(micros + skippedMicros, alarm.raised(), nodes));
          }
        };
    runner.bootAlarms().forEach(alarm -> observer.see(Field.STATION, 0, alarm));
    runner.emulation().observe(observer);
  }

  @Override
  public long check(long startMicros, long skippedMicros) {
    this.skippedMicros = skippedMicros;
    return DiagnosisRunner.await(
        runner
            .emulation()
            .alter(
                state -> {
                  state.restartMeter();
                  return startMicros;
                }));
  }

  @Override
  public List<Change> takeChanges() {
    List<Change> taken = List.copyOf(changes);
    changes.clear();
    return taken;
  }

  /** An alarm must be judged by the links of its moment, and known when its repair is due. */
  @Override
  public long longestStepMicros(long sameLinksMicros) {
    return Math.max(
        Math.min(sameLinksMicros, scenario.find(Settings.REPAIR_AFTER).orElse(Long.MAX_VALUE)),
        scenario.value(Settings.EVERY) / MOST_STEPS);
  }

  @Override
  public boolean isUndecided() {
    return false;
  }

  /** A firmware has its patience and two intervals, or as long as it took over another death. */
  @Override
  public boolean isOverdue(int node, long diedMicros) {
    long waited = scenario.value(Settings.FOR) - diedMicros;
    return waited > scenario.value(Settings.PATIENCE) + 2 * scenario.value(Settings.EVERY)
        && waited / FrameTiming.MICROS_PER_SECOND
            > Objects.requireNonNullElse(score.delays().max(), 0.0);
  }
}
