package org.rollcall.cli.study;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.cli.console.TerminalProgress;
import org.rollcall.cli.options.ClientOptions;
import org.rollcall.error.BadInputException;
import org.rollcall.live.client.StationClient;
import org.rollcall.study.runner.StudyRunner;
import org.rollcall.study.runner.StudyRunnerFactory;
import org.rollcall.study.saved.PreparedStudy;
import org.rollcall.study.saved.PreparedStudy.IfPresent;
import org.rollcall.study.saved.SavedStudy;
import org.rollcall.study.summary.SummaryBuilder;
import org.rollcall.study.sweep.Sweep;
import org.rollcall.study.sweep.VariedSetting;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What a study varies, where it runs and where it is saved, as a mixin. */
final class StudyOptions {
  @Option(
      names = "--vary",
      paramLabel = "KEY=V1,V2",
      description =
          "Try each value of a setting, or KEY=FROM..TO:STEP. Part values that have commas with ;. Repeatable.")
  private List<String> vary = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Save every run, the summary, the charts, a report and the scenario.")
  private @Nullable Path out;

  @Option(
      names = "--resume",
      description = "Finish the study in --out, if it was cut short. It needs no other option.")
  private boolean resume;

  @Option(
      names = "--attach",
      description = "Run on the workers of the live cluster. --url implies it.")
  private boolean attach;

  @Mixin private ClientOptions station = new ClientOptions();

  boolean any() {
    return !vary.isEmpty() || out != null || resume || attached();
  }

  boolean attached() {
    return station.named() || attach;
  }

  List<VariedSetting> axes() {
    return vary.stream().map(VariedSetting::parse).toList();
  }

  boolean resumes() {
    return resume;
  }

  void check(boolean force) {
    if (resume && (out == null || force)) {
      throw new BadInputException(
          force
              ? "--resume keeps a study and --force replaces it; give one of them"
              : "--resume needs the study's folder; give --out DIR");
    }
  }

  /** The study to resume, as its folder describes it. */
  Sweep saved() {
    return Optional.ofNullable(out)
        .flatMap(SavedStudy::in)
        .orElseThrow(
            () ->
                new BadInputException(
                    "--resume: "
                        + out
                        + " holds no study; name the folder that compare --out wrote"))
        .sweep();
  }

  /** Runs a study to its end, and shows it before the last of its files are written. */
  SummaryBuilder run(
      Sweep sweep,
      int workers,
      boolean force,
      TerminalProgress progress,
      PrintWriter err,
      Consumer<SummaryBuilder> print) {
    IfPresent ifPresent = resume ? IfPresent.RESUME : force ? IfPresent.REPLACE : IfPresent.REFUSE;
    var study = new PreparedStudy(sweep, runner(workers), progress::show);
    var notice = new InterruptNotice(err, progress, out, study::saved);
    try {
      return study.run(
          out,
          ifPresent,
          summary -> {
            progress.erase();
            print.accept(summary);
          });
    } finally {
      notice.close();
    }
  }

  private BiFunction<Sweep, Integer, StudyRunner> runner(int workers) {
    if (!attached()) {
      return (sweep, sensors) -> StudyRunnerFactory.start(sweep, sensors, workers);
    }
    StationClient client = station.client();
    client.get("api/status"); // A station that is not there must leave no folder behind.
    return (sweep, sensors) -> new AttachedStudyRunner(client, sweep, sensors);
  }
}
