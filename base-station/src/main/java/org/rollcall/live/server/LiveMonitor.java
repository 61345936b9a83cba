package org.rollcall.live.server;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.diagnosis.result.PeriodicCheck;
import org.rollcall.diagnosis.station.StationInput;
import org.rollcall.monitor.AlarmTracker;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldAction;
import org.rollcall.state.hardware.FrameTiming;
import org.rollcall.text.HumanReadable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks a live field again and again, and tells of each sensor that falls silent or returns. */
final class LiveMonitor implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LiveMonitor.class);

  private final DiagnosisRunner diagnosisRunner;
  private final AlarmTracker alarms;
  private final DiagnosisQueue diagnoses;
  private final EventFeed feed;
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private final WatchState state;
  private AlarmTracker.Change change = AlarmTracker.Change.NONE;
  private long waitedMicros;

  LiveMonitor(DiagnosisRunner diagnosisRunner, DiagnosisQueue diagnoses, EventFeed feed) {
    this.diagnosisRunner = diagnosisRunner;
    this.alarms =
        AlarmTracker.forListeners(diagnosisRunner.prepared().scenario().value(Settings.PATIENCE));
    this.diagnoses = diagnoses;
    this.feed = feed;
    this.state = new WatchState(diagnosisRunner.prepared().deployment().roster());
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Closing ends it.
  void repeatAfter(double seconds) {
    long micros = Math.max(1, Math.round(seconds * FrameTiming.MICROS_PER_SECOND));
    clock.scheduleWithFixedDelay(() -> look(micros), 0, micros, TimeUnit.MICROSECONDS);
  }

  WatchState state() {
    return state;
  }

  @Override
  public void close() {
    clock.shutdownNow();
  }

  private void look(long nextWaitMicros) {
    long waited = waitedMicros;
    waitedMicros = nextWaitMicros;
    state.expect(null);
    try {
      var result = DiagnosisRunner.await(diagnoses.routine(() -> checkAfter(waited)));
      state.add(result.report(), change, Instant.now());
      announce();
    } catch (RuntimeException problem) {
      LOG.debug("This look came to nothing, and the next may not", problem);
    }
    state.expect(Instant.now().plus(nextWaitMicros, ChronoUnit.MICROS));
  }

  /** The wait passes in the field too, so that timed faults fall due and sensors move on. */
  private DiagnosisReport checkAfter(long micros) {
    var idle =
        DiagnosisRunner.await(
            diagnosisRunner.emulation().apply(List.of(new FieldAction.Idle(micros))));
    PeriodicCheck check = diagnosisRunner.check(StationInput.Occasion.ROUTINE);
    change = alarms.take(check, idle.outcome().endMicros());
    return check.report();
  }

  private String named(String id) {
    return HumanReadable.printable(diagnosisRunner.prepared().deployment().roster().named(id));
  }

  private void announce() {
    change.fellSilent().forEach(id -> LOG.warn("Sensor {} fell silent", named(id)));
    change.returned().forEach(id -> LOG.info("Sensor {} returned", named(id)));
    if (change.any()) {
      feed.add("watch", JsonOutput.MAPPER.valueToTree(change));
    }
  }
}
