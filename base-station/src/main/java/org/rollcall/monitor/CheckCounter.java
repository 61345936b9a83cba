package org.rollcall.monitor;

import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.result.DiagnosisReport;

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

  /** The first check has no list to go by, so it takes about as long as one that finds a death. */
  double firstSeconds;

  void add(DiagnosisReport report, AlarmTracker.Change change, boolean anyHeldBack) {
    boolean first = emulated == 0;
    boolean alarmed = !change.fellSilent().isEmpty();
    unsettled += report.confirmed() ? 0 : 1;
    if (first) {
      firstSeconds = report.radio().seconds();
    } else if (alarmed || (report.confirmed() && !change.any() && !anyHeldBack)) {
      CheckMeans kind = alarmed ? alarming : quiet;
      kind.seconds.accept(report.radio().seconds());
      kind.rounds += report.rounds().total();
    }
  }

  long total() {
    return emulated + skipped;
  }
}
