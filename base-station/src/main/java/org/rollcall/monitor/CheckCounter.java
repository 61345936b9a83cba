package org.rollcall.monitor;

import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.diagnosis.station.confirmation.CallPlan;
import org.rollcall.state.hardware.FrameTiming;

/** Counts a run's checks, and what they took. */
final class CheckCounter {

  /** Checks of one kind. */
  static final class CheckMeans {
    private final DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();
    private long rounds;

    MonitorReport.@Nullable Took mean() {
      return seconds.getCount() == 0
          ? null
          : new MonitorReport.Took((double) rounds / seconds.getCount(), seconds.getAverage());
    }
  }

  final CheckMeans quiet = new CheckMeans();
  final CheckMeans alarming = new CheckMeans();
  long emulated;
  long skipped;
  long unsettled;
  long overrun;
  long lastStartMicros;

  /** How long the first check took, which has no list to go by and so is a whole diagnosis. */
  double firstSeconds;

  // The times from one confirmed check to the next, on the field's clock.
  private double lastConfirmedSeconds = Double.NaN;
  private double gaps;
  private double squaredGaps;

  void add(
      DiagnosisReport report,
      AlarmTracker.Change change,
      boolean anyHeldBack,
      double startSeconds) {
    boolean first = emulated == 0;
    boolean alarmed = !change.fellSilent().isEmpty();
    unsettled += report.confirmed() ? 0 : 1;
    if (report.confirmed()) {
      double gap = Double.isNaN(lastConfirmedSeconds) ? 0 : startSeconds - lastConfirmedSeconds;
      gaps += gap;
      squaredGaps += gap * gap;
      lastConfirmedSeconds = startSeconds;
    }
    if (first) {
      firstSeconds = report.radio().seconds();
    } else if (alarmed || (report.confirmed() && !change.any() && !anyHeldBack)) {
      CheckMeans kind = alarmed ? alarming : quiet;
      kind.seconds.accept(report.radio().seconds());
      kind.rounds += report.rounds().total();
    }
  }

  /** From a random moment to the next confirmed check. A long gap is the likelier to be met. */
  double meanWaitSeconds(double everySeconds) {
    return (gaps == 0 ? everySeconds : squaredGaps / gaps) / 2;
  }

  /** On the packet radio a death takes a quiet check, a diagnosis, and calls to the suspect. */
  double alarmSeconds() {
    return alarming.seconds.getCount() > 0
        ? alarming.seconds.getAverage()
        : quiet.seconds.getAverage()
            + firstSeconds
            + CallPlan.LEAST_MICROS / FrameTiming.MICROS_PER_SECOND;
  }

  long total() {
    return emulated + skipped;
  }
}
