package org.rollcall.study.saved;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.study.runner.StudyRunner;
import org.rollcall.study.summary.SummaryBuilder;
import org.rollcall.study.sweep.RunRow;
import org.rollcall.study.sweep.Sweep;
import org.rollcall.text.HumanReadable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A study and the means to run it. Making one starts nothing and writes nothing. */
public final class PreparedStudy {
  /** What to do about a study that is in the folder already. */
  public enum IfPresent {
    REFUSE,
    RESUME,
    REPLACE
  }

  /** Is told how many of some things, such as "runs", are done. */
  public interface Progress {
    void show(long done, long total, String what);
  }

  private static final Logger LOG = LoggerFactory.getLogger(PreparedStudy.class);

  /** A check that is over sooner needs no word. */
  private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Sweep asked;
  private final BiFunction<Sweep, Integer, StudyRunner> start;
  private final Progress progress;
  private volatile boolean saved;

  /**
   * Refuses an input that can be read only once.
   *
   * @param start is given the study, and the most sensor actors that a run of it needs
   */
  public PreparedStudy(
      Sweep sweep, BiFunction<Sweep, Integer, StudyRunner> start, Progress progress) {
    for (Path input : sweep.inputs().values()) {
      if (Files.exists(input) && !Files.isRegularFile(input) && !Files.isDirectory(input)) {
        throw new BadInputException(
            "a study reads "
                + input
                + " again for each run, and it is not a plain file; save it to one first");
      }
    }
    this.asked = sweep;
    this.start = start;
    this.progress = progress;
  }

  /**
   * Refuses any bad value. Then runs what the folder lacks, or with no folder runs it all and saves
   * nothing. The summary is shown before the charts are drawn, which may fail.
   */
  public SummaryBuilder run(
      @Nullable Path out, IfPresent ifPresent, Consumer<SummaryBuilder> show) {
    Optional<SavedStudy> earlier =
        out != null && ifPresent == IfPresent.RESUME ? SavedStudy.in(out) : Optional.empty();
    Sweep sweep = earlier.map(study -> study.resumedAs(asked)).orElse(asked);
    saved = earlier.isPresent();
    Sweep.Checked checked = check(sweep);
    var summary = new SummaryBuilder(sweep);
    if (out == null) {
      finish(sweep, checked.sensors(), summary, rows -> {});
      show.accept(summary);
      return summary;
    }
    try (var folder =
        new StudyFolder(
            out, sweep, checked.resolved(), earlier.isPresent(), ifPresent == IfPresent.REPLACE)) {
      saved = true;
      Optional<String> origin = earlier.flatMap(SavedStudy::origin);
      origin.ifPresent(LOG::warn);
      folder
          .runs()
          .read(
              row -> {
                summary.add(row);
                progress.show(summary.rows(), sweep.runs(), "runs read");
              });
      finish(folder.onCopies(), checked.sensors(), summary, folder.runs()::append);
      show.accept(summary);
      folder.finish(summary, origin.orElse(""));
    }
    return summary;
  }

  /** Whether its folder holds enough to resume it. Any thread may ask. */
  public boolean saved() {
    return saved;
  }

  /** A log has no progress bar, so a long check is announced too. */
  private Sweep.Checked check(Sweep sweep) {
    long began = System.nanoTime();
    var announced = new AtomicBoolean();
    return sweep.check(
        done -> {
          if (System.nanoTime() - began > QUIET_NANOS && !announced.getAndSet(true)) {
            LOG.info(
                "Checking the input of {}, before the first of {}",
                HumanReadable.count(sweep.combinations(), "combination"),
                HumanReadable.count(sweep.runs(), "run"));
          }
          progress.show(done, sweep.combinations(), "combinations checked");
        });
  }

  private void finish(
      Sweep runs, int sensors, SummaryBuilder summary, Consumer<List<RunRow>> save) {
    int earlier = summary.rows();
    if (earlier == runs.runs()) {
      return;
    }
    try (StudyRunner runner = start.apply(runs, sensors)) {
      while (summary.rows() < runs.runs()) {
        List<RunRow> rows = runner.rowsFrom(summary.rows());
        save.accept(rows);
        rows.forEach(summary::add);
        progress.show(summary.rows() - earlier, runs.runs() - earlier, "runs");
      }
    }
  }
}
