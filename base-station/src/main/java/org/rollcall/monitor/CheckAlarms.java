package org.rollcall.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.result.PeriodicCheck;
import org.rollcall.diagnosis.station.StationInput;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldState;
import org.rollcall.state.hardware.FrameTiming;

/** The alarms of Rollcall's own station, whose computer runs a check in each interval. */
final class CheckAlarms implements AlarmSource {
  private final DiagnosisRunner runner;
  private final Deployment deployment;
  private final CheckCounter checks;
  private final AlarmTracker tracker;
  private final List<Change> changes = new ArrayList<>();
  private boolean sleepersUnknown;

  CheckAlarms(DiagnosisRunner runner, CheckCounter checks) {
    this.runner = runner;
    this.checks = checks;
    deployment = runner.prepared().deployment();
    Scenario scenario = runner.prepared().scenario();
    long patience = scenario.value(Settings.PATIENCE);
    tracker =
        runner.prepared().stationInput().checks() != null
            ? AlarmTracker.forSleepers(patience, scenario.value(Settings.PERSISTENCE))
            : AlarmTracker.forListeners(patience);
  }

  @Override
  public long check(long startMicros, long skippedMicros) {
    PeriodicCheck check =
        runner.check(
            tracker.anyFallsDue(startMicros)
                ? StationInput.Occasion.RECHECK
                : StationInput.Occasion.ROUTINE);
    sleepersUnknown =
        !check.report().confirmed() && runner.prepared().stationInput().checks() != null;
    AlarmTracker.Change change = tracker.take(check, startMicros);
    checks.add(
        check.report(),
        change,
        tracker.holdsAnyBack(),
        (startMicros - skippedMicros) / FrameTiming.MICROS_PER_SECOND);
    if (change.any()) {
      long now =
          DiagnosisRunner.await(runner.emulation().inspect(FieldState::nowMicros)) + skippedMicros;
      changes.add(new Change(now, false, nodes(change.returned())));
      changes.add(new Change(now, true, nodes(change.fellSilent())));
    }
    return check.nextCheckMicros() + skippedMicros;
  }

  @Override
  public List<Change> takeChanges() {
    List<Change> taken = List.copyOf(changes);
    changes.clear();
    return taken;
  }

  @Override
  public long longestStepMicros(long sameLinksMicros) {
    return Long.MAX_VALUE;
  }

  @Override
  public boolean isUndecided() {
    return tracker.holdsAnyBack() || sleepersUnknown;
  }

  @Override
  public boolean isOverdue(int node, long diedMicros) {
    return diedMicros <= checks.lastStartMicros
        && !tracker.lists(deployment.ids(IntStream.of(node)).get(0));
  }

  private int[] nodes(List<String> ids) {
    return ids.stream()
        .mapToInt(id -> deployment.field().nodeOf()[deployment.roster().number(id).orElseThrow()])
        .toArray();
  }
}
