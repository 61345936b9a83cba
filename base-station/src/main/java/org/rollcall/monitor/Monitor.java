package org.rollcall.monitor;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.diagnosis.experiment.Referee;
import org.rollcall.diagnosis.result.RunEvent;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldAction;
import org.rollcall.state.FieldChange;
import org.rollcall.state.FieldState;
import org.rollcall.state.hardware.FrameTiming;
import org.rollcall.state.hardware.RadioState;

/**
 * Checks a field at each multiple of the interval, and lets it sleep in between. Times here are
 * those of the calendar, which runs ahead of the field's clock by the intervals that were skipped.
 */
public final class Monitor {
  /** The share of the time for which a sensor listens once it has been cut off for long. */
  private static final double SEARCH_SHARE = 0.003;

  private final DiagnosisRunner diagnosisRunner;
  private final PreparedScenario prepared;
  private final Deployment deployment;
  private final MonitorSettings monitorSettings;
  private final Consumer<RunEvent> listener;
  private final int nodes;
  private final boolean sensorsSleep;
  private final AlarmSource alarms;
  private final FailureSchedule failures;
  private final SensorEnergyTotals energyTotals;
  private final AlarmScore score;
  private final IntervalSample sample;
  private final CheckCounter checks = new CheckCounter();
  private final Queue<FieldChange> incidents = new ConcurrentLinkedQueue<>();

  /** Who could answer when the present interval began. */
  private BitSet linked = new BitSet();

  /** Who could answer each time that the field was looked at since. */
  private BitSet linkedThroughout = new BitSet();

  private long skippedMicros;

  /** Whether nothing has changed in the present interval. The first is not like the others. */
  private boolean calm;

  private Monitor(DiagnosisRunner diagnosisRunner, Consumer<RunEvent> listener) {
    this.diagnosisRunner = diagnosisRunner;
    this.listener = listener;
    prepared = diagnosisRunner.prepared();
    deployment = prepared.deployment();
    Scenario scenario = prepared.scenario();
    monitorSettings = new MonitorSettings(scenario);
    nodes = deployment.roster().size() + 1;
    sensorsSleep = monitorSettings.runsOwnFirmware() && prepared.stationInput().checks() != null;
    failures = new FailureSchedule(scenario, deployment.field().numberAt());
    energyTotals = new SensorEnergyTotals(nodes, scenario);
    score = new AlarmScore(nodes - 1, prepared.dead().length, monitorSettings.forMicros());
    sample = new IntervalSample(nodes, monitorSettings.checks());
    alarms =
        monitorSettings.runsOwnFirmware()
            ? new CheckAlarms(diagnosisRunner, checks)
            : new FirmwareAlarms(diagnosisRunner, score);
  }

  /**
   * Runs a fresh field from {@link MonitorSettings#prepared} to its end.
   *
   * @param progress is given the checks that are behind it, and how many there are in all
   */
  public static MonitorReport run(
      DiagnosisRunner diagnosisRunner,
      Consumer<RunEvent> listener,
      BiConsumer<Long, Long> progress) {
    return new Monitor(diagnosisRunner, listener).run(progress);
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
    diagnosisRunner.emulation().watch(outcome -> incidents.addAll(outcome.incidents()));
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
            new MonitorReportBuilder(prepared, monitorSettings, checks, score, energyTotals)
                .report(state, alarms));
  }

  private long begin(FieldState state) {
    IntStream.range(1, nodes).forEach(node -> born(node, 0));
    for (int node : prepared.dead()) {
      failures.died(node);
      energyTotals.died(node, 0);
    }
    linked = Referee.linked(state);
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
    long end = now + Math.min(next - now, alarms.longestStepMicros());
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
    calm = false;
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

  /** Closes the books of an interval, skips what it may, and gives the time of the next check. */
  private long wake(FieldState state, long start) {
    long now = catchUp(state);
    RadioEnergy spent = RadioEnergy.on(state, nodes);
    energyTotals.book(spent);
    BitSet before = linked;
    linked = Referee.linked(state);
    linkedThroughout = (BitSet) linked.clone();
    if (calm && linked.equals(before) && now == start + monitorSettings.everyMicros()) {
      sample.add(spent, linked);
    } else {
      sample.restart();
    }
    calm = true;
    if (!prepared.scenario().value(Settings.EXACT) && sample.isUsable() && alarmsAreRight()) {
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
    RadioEnergy each = usualInterval(state);
    long intervals = Math.min(quiet / every, energyTotals.affordable(state, each, every));
    if (intervals > 0 && sample.standFor(intervals)) {
      energyTotals.charge(state, each, intervals);
      state.skip(intervals * every);
      checks.skipped += intervals;
      checks.lastStartMicros = now + (intervals - 1) * every;
    }
  }

  /** A sensor that is cut off listens too seldom for a sample to show, but at a known rate. */
  private RadioEnergy usualInterval(FieldState state) {
    RadioEnergy each = sample.mean();
    for (int node = 1; node < nodes && sensorsSleep; node++) {
      if (energyTotals.alive(node) && !linked.get(node)) {
        for (RadioState radio : RadioState.values()) {
          double share =
              switch (radio) {
                case LISTENING -> SEARCH_SHARE;
                case SLEEPING -> 1 - SEARCH_SHARE;
                default -> 0;
              };
          each.set(
              node, radio, share * monitorSettings.everyMicros() * state.meter().microwatts(radio));
        }
      }
    }
    return each;
  }

  /** Until the alarms are for just those who cannot answer, the next check may change them. */
  private boolean alarmsAreRight() {
    return !alarms.holdsAnyBack()
        && IntStream.range(1, nodes).allMatch(node -> score.reported.get(node) != linked.get(node));
  }

  /** Takes in what has befallen the field, charges the batteries, and gives the time. */
  private long catchUp(FieldState state) {
    skippedMicros = state.skippedMicros();
    List<AlarmSource.Change> changes = alarms.takeChanges();
    if (!changes.isEmpty() || !incidents.isEmpty()) {
      linkedThroughout.and(Referee.linked(state));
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
        calm = false;
        take(next, next.micros() + skippedMicros);
      }
    }
  }

  private void take(FieldChange incident, long micros) {
    FieldChange.Kind kind =
        incident.kind() == FieldChange.Kind.KILLED
                && energyTotals.isFlat(incident.nodes()[0], micros)
            ? FieldChange.Kind.DRAINED
            : incident.kind();
    for (int node : incident.nodes()) {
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
        new RunEvent.Changed(
            kind.name().toLowerCase(Locale.ROOT),
            micros / FrameTiming.MICROS_PER_SECOND,
            deployment.ids(Arrays.stream(incident.nodes()))));
  }

  private void born(int node, long micros) {
    failures.born(node, micros);
    energyTotals.born(node, micros);
  }

  private void died(int node, long micros, boolean flat) {
    failures.died(node);
    energyTotals.died(node, micros);
    score.died(node, micros, flat);
    if (score.reported.get(node)) {
      failures.report(node, micros); // Its alarm still stands, and no other will come.
    }
  }

  private <T> T onField(Function<FieldState, T> work) {
    return DiagnosisRunner.await(diagnosisRunner.emulation().alter(work));
  }
}
