package org.rollcall.study.saved;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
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
   * @param start is given the study, and the most sensors that a field of it has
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

  /** Runs it all and saves nothing. */
  public SummaryBuilder run() {
    var tally = new SummaryBuilder(sweep);
    finish(sweep, tally, rows -> {});
    return tally;
  }

  /** Runs what the folder lacks. The tally is shown before the charts are drawn, which may fail. */
  public SummaryBuilder run(Path out, IfPresent ifPresent, Consumer<SummaryBuilder> show) {
    var tally = new SummaryBuilder(sweep);
    try (var folder = new StudyFolder(out, sweep, ifPresent)) {
      folder.runs().read(tally::add);
      finish(folder.onCopies(), tally, folder.runs()::append);
      show.accept(tally);
      folder.finish(tally);
    }
    return tally;
  }

  private void finish(Sweep runs, SummaryBuilder tally, Consumer<List<RunRow>> save) {
    int earlier = tally.rows();
    if (earlier == runs.runs()) {
      return;
    }
    try (StudyRunner runner = start.apply(runs, sensors)) {
      while (tally.rows() < runs.runs()) {
        List<RunRow> rows = runner.rowsFrom(tally.rows());
        save.accept(rows);
        rows.forEach(tally::add);
        progress.accept(tally.rows() - earlier, runs.runs() - earlier);
      }
    }
  }
}
