package org.rollcall.cli.study;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rollcall.cli.console.ExitStatus;
import org.rollcall.cli.console.Subcommand;
import org.rollcall.cli.options.LogOptions;
import org.rollcall.cli.options.ScenarioOptions;
import org.rollcall.error.BadInputException;
import org.rollcall.output.chart.Chart;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.study.summary.StudySummary;
import org.rollcall.study.summary.SummaryBuilder;
import org.rollcall.study.sweep.RunRow;
import org.rollcall.study.sweep.Sweep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rollcall compare}. */
@Command(
    name = "compare",
    description = "Measure algorithms or firmwares side by side, over many trials.",
    footer = {
      "",
      "With a field, each run is a diagnosis of it, and --workers take whole runs.",
      "Without one, it counts the rounds on rosters of --sensors.",
      "With --firmware A,B, each run is one of \"rollcall run\", and --for is 10s.",
      "",
      "Examples:",
      "  rollcall compare --grid 9x9 --dead-count 3 --vary loss=0..0.3:0.1 --out study",
      "  rollcall compare --monitor --grid 7x7 --vary every=1min,15min,1h --out lives",
      "  rollcall compare --firmware trickle --grid 9x9 --vary set.k=1,2,3 --out k",
      "  rollcall compare --resume --out study",
      "  rollcall compare --algorithms auto,deferral --dead-count 10,100"
    })
public final class CompareCommand extends Subcommand implements Callable<Integer> {
  @Mixin private SweepOptions runs = new SweepOptions();

  @Option(
      names = "--chart",
      paramLabel = "FILE",
      description = "Also chart the rounds or the first metric, as FILE.svg or FILE.png.")
  private @Nullable Path chart;

  @Mixin private ResultOptions results = new ResultOptions();

  /** Every setting but the one that takes a list here. */
  @Mixin
  private ScenarioOptions settings = new ScenarioOptions(setting -> setting != Settings.DEAD_COUNT);

  @Mixin private LogOptions log = new LogOptions();

  @Override
  public Integer call() {
    log.apply();
    results.check("(algorithm|firmware),(.*,)?trials,.*Ci95,.*");
    if (chart != null) {
      if (chartName().matches(".*\\.(pdf|eps|jpe?g|gif|webp|tiff?|bmp|html?|csv)")) {
        throw new BadInputException("--chart is " + chart + "; expected FILE.svg or FILE.png");
      }
      results.requireWritable(chart, Chart::isOurs);
    }
    Scenario fromFile = settings.fromFile();
    Scenario given = settings.given();
    Sweep sweep = runs.sweep(settings.file().isPresent(), fromFile, given, results.force);
    int workers = fromFile.overriddenBy(given).value(Settings.WORKERS);
    SummaryBuilder done;
    try (var progress = log.progress()) {
      done =
          runs.study.run(
              sweep,
              workers,
              results.force,
              progress,
              stderr(),
              summary -> results.emit(stdout(), StudySummary.of(summary)));
    }
    if (chart != null) {
      Chart drawn = StudySummary.of(done).chart();
      boolean png = chartName().endsWith(".png");
      ResultOptions.write(chart, png ? drawn.png() : drawn.svg().getBytes(StandardCharsets.UTF_8));
    }
    return done.count(RunRow.Verdict.FAILED) == 0 ? 0 : ExitStatus.FAILURE;
  }

  private String chartName() {
    return String.valueOf(chart).toLowerCase(Locale.ROOT);
  }
}
