package org.rollcall.live.server;

import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.rollcall.diagnosis.experiment.Experiment;
import org.rollcall.diagnosis.result.Check;
import org.rollcall.diagnosis.result.Report;
import org.rollcall.monitor.Alarms;
import org.rollcall.output.report.Json;
import org.rollcall.state.Action;
import org.rollcall.state.hardware.Air;
import org.rollcall.wording.Figures;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks a live field again and again, and tells of each sensor that falls silent or returns. */
final class Watch implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Watch.class);

  private final Experiment experiment;
  private final Alarms alarms;
  private final Diagnoses diagnoses;
  private final Feed feed;
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private Alarms.Change change = Alarms.Change.NONE;
  private long waitedMicros;

  Watch(Experiment experiment, Diagnoses diagnoses, Feed feed) {
    this.experiment = experiment;
    this.alarms = Alarms.forListeners(experiment.plan().scenario().patienceMicros());
    this.diagnoses = diagnoses;
    this.feed = feed;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Closing ends it.
  void repeatAfter(double seconds) {
    long micros = Math.max(1, Math.round(seconds * Air.MICROS_PER_SECOND));
    clock.scheduleWithFixedDelay(() -> look(micros), 0, micros, TimeUnit.MICROSECONDS);
  }

  @Override
  public void close() {
    clock.shutdownNow();
  }

  private void look(long nextWaitMicros) {
    long waited = waitedMicros;
    waitedMicros = nextWaitMicros;
    try {
      Experiment.await(diagnoses.routine(() -> checkAfter(waited)));
      announce();
    } catch (RuntimeException problem) {
      LOG.debug("This look came to nothing, and the next may not", problem);
    }
  }

  /** The wait passes in the field too, so that timed faults fall due and sensors move on. */
  private Report checkAfter(long micros) {
    var idle = Experiment.await(experiment.emulation().apply(List.of(new Action.Idle(micros))));
    Check check = experiment.check();
    change = alarms.take(check, idle.outcome().endMicros());
    return check.report();
  }

  private void announce() {
    change.fellSilent().forEach(id -> LOG.warn("Sensor {} fell silent", Figures.printable(id)));
    change.returned().forEach(id -> LOG.info("Sensor {} returned", Figures.printable(id)));
    if (change.any()) {
      feed.add("watch", Json.MAPPER.valueToTree(change));
    }
  }
}
