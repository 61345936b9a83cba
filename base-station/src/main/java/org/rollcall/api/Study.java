package org.rollcall.api;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.study.runner.StudyRunnerFactory;
import org.rollcall.study.saved.PreparedStudy;
import org.rollcall.study.summary.StudySummary;
import org.rollcall.study.sweep.DiagnosisRun;
import org.rollcall.study.sweep.FirmwareRun;
import org.rollcall.study.sweep.Sweep;
import org.rollcall.study.sweep.VariedSetting;

/**
 * Algorithms compared over many trials, as by {@code rollcall compare}. It never changes. Running
 * it gives the rows of {@code summary.csv}, each by the names of the columns.
 *
 * <pre>{@code
 * Rollcall.create().with("random", 200).with("dead-count", 3)
 *     .compare("auto", "deferral").vary("loss", "0..0.3:0.1").trials(100).run(Path.of("study"));
 * }</pre>
 */
public final class Study {
  private final Scenario fromFile;
  private final Scenario fromCode;
  private final List<VariedSetting> axes;
  private final int trials;

  Study(Scenario fromFile, Scenario fromCode, List<VariedSetting> axes, int trials) {
    this.fromFile = fromFile;
    this.fromCode = fromCode;
    this.axes = axes;
    this.trials = trials;
  }

  /**
   * Varies one more setting, or a firmware's as "set.KEY". A value may be a range, FROM..TO:STEP.
   */
  public Study vary(String setting, String... values) {
    VariedSetting axis = VariedSetting.of(setting, List.of(values));
    return new Study(
        fromFile, fromCode, Stream.concat(axes.stream(), Stream.of(axis)).toList(), trials);
  }

  /** Sets how often each algorithm runs in each combination of values. */
  public Study trials(int count) {
    return new Study(fromFile, fromCode, axes, count);
  }

  /** Runs it and saves nothing. */
  public List<Map<String, String>> run() {
    return rows(null);
  }

  /** Runs it into a folder. If that holds a part of the same study, only the rest is run. */
  public List<Map<String, String>> run(Path folder) {
    return rows(Objects.requireNonNull(folder));
  }

  private List<Map<String, String>> rows(@Nullable Path folder) {
    int workers = fromFile.overriddenBy(fromCode).value(Settings.WORKERS);
    var study =
        new PreparedStudy(
            Sweep.of(
                FirmwareRun.named(fromFile, fromCode, axes)
                    ? new FirmwareRun()
                    : new DiagnosisRun(),
                fromFile,
                fromCode,
                axes,
                trials),
            (sweep, sensors) -> StudyRunnerFactory.start(sweep, sensors, workers),
            (done, total, what) -> {});
    var summary = StudySummary.of(study.run(folder, PreparedStudy.IfPresent.RESUME, done -> {}));
    List<String> columns = summary.rows().iterator().next();
    return summary
        .rows()
        .skip(1)
        .map(
            cells -> {
              Map<String, String> row = new LinkedHashMap<>();
              cells.forEach(cell -> row.put(columns.get(row.size()), cell));
              return Collections.unmodifiableMap(row);
            })
        .toList();
  }
}
