package org.rollcall.study.saved;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.study.runner.StudyRunner;
import org.rollcall.study.summary.SummaryBuilder;
import org.rollcall.study.sweep.RunRow;
import org.rollcall.study.sweep.Sweep;

/** A study whose input has been checked. Making one starts nothing and writes nothing. */
public final class PreparedStudy {
  /** What to do about a study that is in the folder already. */
  public enum IfPresent {
    REFUSE,
    RESUME,
    REPLACE
  }

  private final Sweep sweep;
  private final int sensors;
  private final BiFunction<Sweep, Integer, StudyRunner> start;
  private final BiConsumer<Integer, Integer> progress;

  /**
   * Refuses any bad value.
   *
   * @param start is given the study, and the most sensor actors that a run of it needs
   * @param progress is told how many runs are done, of those that were left
   */
  public PreparedStudy(
      Sweep sweep,
      BiFunction<Sweep, Integer, StudyRunner> start,
      BiConsumer<Integer, Integer> progress) {
    for (Path input : sweep.inputs().values()) {
      if (Files.exists(input) && !Files.isRegularFile(input) && !Files.isDirectory(input)) {
        throw new BadInputException(
            "a study reads "
                + input
                + " again for each run, and it is not a plain file; save it to one first");
      }
    }
    this.sweep = sweep;
    this.sensors = sweep.check();
    this.start = start;
    this.progress = progress;
  }

  /**
   * Runs what the folder lacks, or with no folder runs it all and saves nothing. The summary is
   * shown before the charts are drawn, which may fail.
   */
  public SummaryBuilder run(
      @Nullable Path out, IfPresent ifPresent, Consumer<SummaryBuilder> show) {
    var summary = new SummaryBuilder(sweep);
    if (out == null) {
      finish(sweep, summary, rows -> {});
      show.accept(summary);
      return summary;
    }
    try (var folder = new StudyFolder(out, sweep, ifPresent)) {
      folder.runs().read(summary::add);
      finish(folder.onCopies(), summary, folder.runs()::append);
      show.accept(summary);
      folder.finish(summary);
    }
    return summary;
  }

  private void finish(Sweep runs, SummaryBuilder summary, Consumer<List<RunRow>> save) {
    int earlier = summary.rows();
    if (earlier == runs.runs()) {
      return;
    }
    try (StudyRunner runner = start.apply(runs, sensors)) {
      while (summary.rows() < runs.runs()) {
        List<RunRow> rows = runner.rowsFrom(summary.rows());
        save.accept(rows);
        rows.forEach(summary::add);
        progress.accept(summary.rows() - earlier, runs.runs() - earlier);
      }
    }
  }
}
