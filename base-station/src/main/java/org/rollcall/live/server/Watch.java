package org.rollcall.live.server;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.rollcall.diagnosis.experiment.Experiment;
import org.rollcall.diagnosis.result.Report;
import org.rollcall.output.report.Json;
import org.rollcall.state.Action;
import org.rollcall.state.Air;
import org.rollcall.wording.Figures;
import org.rollcall.worker.Emulation;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Diagnoses again and again, and tells of each sensor that falls silent or returns. */
final class Watch implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Watch.class);

  private record Change(List<String> fellSilent, List<String> returned) {}

  private final Emulation emulation;
  private final Diagnoses diagnoses;
  private final Feed feed;
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private Set<String> silent = Set.of();
  private long waitedMicros;

  Watch(Emulation emulation, Diagnoses diagnoses, Feed feed) {
    this.emulation = emulation;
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
    try {
      // The wait passes in the field too, so that timed faults fall due and sensors move on.
      List<Action> idle = List.of(new Action.Idle(waitedMicros));
      waitedMicros = nextWaitMicros;
      Report report =
          Experiment.await(diagnoses.routine(() -> Experiment.await(emulation.apply(idle))))
              .report();
      if (report.confirmed()) { // Suspects alone raise no alarm.
        compare(new LinkedHashSet<>(report.silent()));
      }
    } catch (RuntimeException problem) {
      LOG.debug("This look came to nothing, and the next may not", problem);
    }
  }

  private void compare(Set<String> now) {
    var change = new Change(less(now, silent), less(silent, now));
    silent = now;
    change.fellSilent().forEach(id -> LOG.warn("Sensor {} fell silent", Figures.printable(id)));
    change.returned().forEach(id -> LOG.info("Sensor {} returned", Figures.printable(id)));
    if (!change.fellSilent().isEmpty() || !change.returned().isEmpty()) {
      feed.add("watch", Json.MAPPER.valueToTree(change));
    }
  }

  private static List<String> less(Set<String> whole, Set<String> part) {
    return whole.stream().filter(id -> !part.contains(id)).toList();
  }
}
