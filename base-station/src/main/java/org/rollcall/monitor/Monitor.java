package org.rollcall.monitor;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.diagnosis.experiment.Referee;
import org.rollcall.diagnosis.result.RunEvent;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.monitor.sample.EnergyByRadioState;
import org.rollcall.radio.csma.FrameCapture;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldAction;
import org.rollcall.state.FieldChange;
import org.rollcall.state.FieldState;
import org.rollcall.state.hardware.FrameTiming;

/**
 * Checks a field at each multiple of the interval, and lets it sleep in between. Times here are
 * those of the calendar, which runs ahead of the field's clock by the intervals that were skipped.
 */
public final class Monitor {
  private final DiagnosisRunner diagnosisRunner;
  private final PreparedScenario prepared;
  private final Deployment deployment;
  private final MonitorSettings monitorSettings;
  private final Consumer<RunEvent> listener;
  private final LongConsumer skips;
  private final int nodes;
  private final AlarmSource alarms;
  private final FailureSchedule failures;
  private final SensorEnergyTotals energyTotals;
  private final AlarmScore score;
  private final IntervalEnergyLog energyLog;
  private final CheckCounter checks = new CheckCounter();
  private final Queue<FieldChange> incidents = new ConcurrentLinkedQueue<>();

  /** Who could answer when the present interval began. */
  private BitSet linked = new BitSet();

  /** Who could answer each time that the field was looked at since. */
  private BitSet linkedThroughout = new BitSet();

  /** Whose alarms stood when it began. */
  private BitSet reportedBefore = new BitSet();

  /** A capture reads it on the field's thread. */
  private volatile long skippedMicros;

  /** The intervals that have begun since the field last changed. The start is such a change. */
  private long sinceChange;

  /** Whether the alarms have matched the field at the end of an interval since then. */
  private boolean matched;

  /** An alarm was false in a field that had not changed, so each check must be emulated. */
  private boolean alarmsStray;

  private Monitor(
      DiagnosisRunner diagnosisRunner,
      Consumer<RunEvent> listener,
      @Nullable FrameCapture capture,
      LongConsumer skips) {
    this.skips = skips;
    this.diagnosisRunner = diagnosisRunner;
    this.listener = listener;
    prepared = diagnosisRunner.prepared();
    deployment = prepared.deployment();
    Scenario scenario = prepared.scenario();
    monitorSettings = new MonitorSettings(scenario);
    nodes = deployment.roster().size() + 1;
    failures = new FailureSchedule(scenario, deployment.field().numberAt());
    energyLog = new IntervalEnergyLog(nodes, monitorSettings);
    energyTotals = energyLog.totals;
    score = new AlarmScore(nodes - 1, prepared.deadSensors().length, monitorSettings.forMicros());
    alarms =
        monitorSettings.runsOwnFirmware()
            ? new CheckAlarms(diagnosisRunner, checks)
            : new FirmwareAlarms(diagnosisRunner, score);
    diagnosisRunner.emulation().watch(outcome -> incidents.addAll(outcome.incidents()));
    if (capture != null) {
      diagnosisRunner
          .emulation()
          .captureTo((micros, frame) -> capture.add(micros + skippedMicros, frame));
    }
  }

  /** Starts a field from {@link MonitorSettings#prepared}, and shows it before its nodes boot. */
  @FunctionalInterface
  public interface Starter {
    DiagnosisRunner start(Consumer<DiagnosisRunner> beforeBoot);
  }

  /** Runs a fresh field to its end, and stops it. */
  public static MonitorReport run(Starter starter, Consumer<RunEvent> listener) {
    return run(starter, listener, (done, total) -> {}, null, micros -> {});
  }

  /**
   * The same, for a caller who looks on.
   *
   * @param progress is given the checks that are behind it, and how many there are in all
   * @param capture is shown the frames of the emulated intervals, at their times of the calendar
   * @param skips is told how much of the calendar has been skipped so far
   */
  public static MonitorReport run(
      Starter starter,
      Consumer<RunEvent> listener,
      BiConsumer<Long, Long> progress,
      @Nullable FrameCapture capture,
      LongConsumer skips) {
    var monitor = new CompletableFuture<Monitor>();
    DiagnosisRunner running =
        starter.start(field -> monitor.complete(new Monitor(field, listener, capture, skips)));
    try (running) {
      return monitor.join().run(progress);
    }
  }

  private MonitorReport run(BiConsumer<Long, Long> progress) {
    listener.accept(
        new RunEvent.SeriesStarted(
            RunEvent.FORMAT,
            monitorSettings.runsOwnFirmware()
                ? prepared.stationInput().algorithm().name()
                : prepared.scenario().value(Settings.FIRMWARE),
            prepared.stationInput().seed(),
            nodes - 1));
    for (long due = onField(this::begin); due < monitorSettings.forMicros(); ) {
      long start = due;
      long busyUntil = alarms.check(start, skippedMicros);
      long next = onField(state -> conclude(state, start, busyUntil));
      for (long step; (step = onField(state -> nextStep(state, next))) > 0; ) {
        DiagnosisRunner.await(
            diagnosisRunner.emulation().apply(List.of(new FieldAction.Idle(step))));
      }
      due = onField(state -> wake(state, start));
      progress.accept(checks.total() + checks.overrun, monitorSettings.checks());
    }
    score.passTo(Long.MAX_VALUE);
    return onField(
        state ->
            new MonitorReportBuilder(prepared, monitorSettings, checks, score, energyLog)
                .report(state, alarms, linked));
  }

  private long begin(FieldState state) {
    IntStream.range(1, nodes).forEach(node -> born(node, 0));
    for (int node : prepared.deadSensors()) {
      failures.died(node);
      energyTotals.died(node, 0);
    }
    linked = linkedNow(state);
    linkedThroughout = (BitSet) linked.clone();
    failures.release(state, monitorSettings.everyMicros());
    return 0;
  }

  /** Counts a check, and gives the time of the next. */
  private long conclude(FieldState state, long start, long earliestNext) {
    long now = catchUp(state);
    checks.emulated++;
    checks.lastStartMicros = start;
    long busyUntil = Math.max(now, earliestNext - 1);
    long intervals = (busyUntil - start) / monitorSettings.everyMicros() + 1;
    long next =
        Math.max(
            now,
            Math.min(
                start + intervals * monitorSettings.everyMicros(), monitorSettings.forMicros()));
    checks.overrun +=
        Math.min(intervals, monitorSettings.checks() - start / monitorSettings.everyMicros()) - 1;
    return next;
  }

  /** How long the field may now run. It stops at each fault, so that alarms are judged rightly. */
  private long nextStep(FieldState state, long next) {
    long now = catchUp(state);
    long sameLinks = state.nextMoveMicros() - state.nowMicros() - 1;
    long end = now + Math.min(next - now, alarms.longestStepMicros(sameLinks));
    failures.release(state, end);
    end = now + Math.min(end - now, Math.max(1, state.nextFaultMicros() - state.nowMicros()));
    energyTotals.foresee(state, now, end);
    return end - now;
  }

  /** A firmware may repeat itself, so only what changes an alarm counts. */
  private void announce(AlarmSource.Change change) {
    int[] changed =
        Arrays.stream(change.nodes())
            .distinct()
            .filter(node -> score.reported.get(node) != change.raised())
            .toArray();
    if (changed.length == 0) {
      return;
    }
    alarmsStray |= matched && Arrays.stream(changed).anyMatch(linkedThroughout::get);
    for (int node : changed) {
      if (change.raised()) {
        score.alarm(node, change.micros(), energyTotals.alive(node), linkedThroughout.get(node));
        failures.report(node, change.micros());
      } else {
        score.returned(node, change.micros());
        failures.returned(node);
      }
    }
    double seconds = change.micros() / FrameTiming.MICROS_PER_SECOND;
    List<String> ids = deployment.ids(Arrays.stream(changed));
    listener.accept(
        change.raised()
            ? new RunEvent.Alarm(
                seconds, ids, deployment.ids(Arrays.stream(changed).filter(linkedThroughout::get)))
            : new RunEvent.Returned(seconds, ids));
  }

  /** Logs the energy of an interval, skips what it may, and gives the time of the next check. */
  private long wake(FieldState state, long start) {
    long now = catchUp(state);
    long span = (now - start - 1) / monitorSettings.everyMicros() + 1;
    BitSet linkedAtAll = linked;
    linked = linkedNow(state);
    if (!linked.equals(linkedAtAll)) {
      fieldChanged();
    }
    linkedAtAll.or(linked);
    linkedThroughout.and(linked);
    // A check finds what changed in the interval before its own.
    EnergyByRadioState spent =
        energyLog.close(
            state, span, sinceChange > 1, linkedThroughout, linkedAtAll, reportedBefore);
    if (matched && sinceChange > 1) {
      energyLog.sample.add(spent, span, linked);
    } else {
      energyLog.sample.restart();
    }
    boolean right = alarmsAreRight();
    matched |= right;
    sinceChange++;
    linkedThroughout = (BitSet) linked.clone();
    reportedBefore = (BitSet) score.reported.clone();
    if (right
        && !alarmsStray
        && energyLog.sample.isUsable()
        && !prepared.scenario().value(Settings.EXACT)) {
      skip(state, now);
      now = catchUp(state);
    }
    failures.release(state, now + monitorSettings.everyMicros());
    return now;
  }

  /** Goes to the last check before the next change, if the sample can stand for all on the way. */
  private void skip(FieldState state, long now) {
    long every = monitorSettings.everyMicros();
    long quiet =
        Math.min(
            state.skippableMicros(),
            Math.min(failures.nextMicros(), monitorSettings.forMicros()) - now);
    long intervals = energyLog.skip(state, quiet / every);
    if (intervals > 0) {
      checks.skipped += energyLog.sample.checksIn(intervals);
      checks.overrun += intervals - energyLog.sample.checksIn(intervals);
      checks.lastStartMicros = now + (intervals - 1) * every;
    }
  }

  /** The gateways are left out, since no book is kept of them. */
  private BitSet linkedNow(FieldState state) {
    return Referee.linked(state).get(0, nodes);
  }

  private void fieldChanged() {
    sinceChange = 0;
    matched = false;
  }

  /** Until the alarms are for just those who cannot answer, the next check may change them. */
  private boolean alarmsAreRight() {
    return !alarms.isUndecided()
        && IntStream.range(1, nodes).allMatch(node -> score.reported.get(node) != linked.get(node));
  }

  /** Takes in what has befallen the field, charges the batteries, and gives the time. */
  private long catchUp(FieldState state) {
    skippedMicros = state.skippedMicros();
    skips.accept(skippedMicros);
    List<AlarmSource.Change> changes = alarms.takeChanges();
    if (!changes.isEmpty() || !incidents.isEmpty()) {
      linkedThroughout.and(linkedNow(state));
    }
    for (AlarmSource.Change change : changes) {
      takeIncidents(change.micros());
      announce(change);
    }
    takeIncidents(Long.MAX_VALUE);
    long now = state.nowMicros() + state.skippedMicros();
    energyTotals.settle(state, now);
    return now;
  }

  private void takeIncidents(long untilMicros) {
    while (!incidents.isEmpty() && incidents.element().micros() + skippedMicros <= untilMicros) {
      FieldChange next = incidents.remove();
      if (next.nodes().length > 0) {
        fieldChanged();
        take(next, next.micros() + skippedMicros);
      }
    }
  }

  private void take(FieldChange incident, long micros) {
    int[] sensors =
        Arrays.stream(incident.nodes())
            .filter(node -> !deployment.field().links().wired(node))
            .toArray();
    FieldChange.Kind kind =
        incident.kind() == FieldChange.Kind.KILLED
                && sensors.length > 0
                && energyTotals.isFlat(sensors[0], micros)
            ? FieldChange.Kind.DRAINED
            : incident.kind();
    for (int node : sensors) {
      switch (kind) {
        case KILLED, DRAINED -> died(node, micros, kind == FieldChange.Kind.DRAINED);
        case REVIVED -> {
          born(node, micros);
          score.revived(node, micros);
        }
        case JAMMED -> {}
      }
    }
    listener.accept(
        RunEvent.Changed.of(incident, micros, deployment.idsWithGateways(incident.nodes())));
  }

  private void born(int node, long micros) {
    failures.born(node, micros);
    energyLog.born(node, micros);
  }

  private void died(int node, long micros, boolean flat) {
    failures.died(node);
    energyTotals.died(node, micros);
    score.died(node, micros);
    if (flat) {
      score.ranFlat(node, micros, linked.get(node));
    }

    if (score.reported.get(node)) {
      failures.report(node, micros); // Its alarm still stands, and no other will come.
    }
  }

  private <T> T onField(Function<FieldState, T> work) {
    return DiagnosisRunner.await(diagnosisRunner.emulation().alter(work));
  }
}
