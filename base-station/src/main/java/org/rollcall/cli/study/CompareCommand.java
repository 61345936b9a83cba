package org.rollcall.cli.study;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.engine.AlgorithmCatalogue;
import org.rollcall.algorithm.engine.AlgorithmSettings;
import org.rollcall.cli.console.ExitStatus;
import org.rollcall.cli.console.Subcommand;
import org.rollcall.cli.console.TerminalProgress;
import org.rollcall.cli.options.LogOptions;
import org.rollcall.cli.options.ScenarioOptions;
import org.rollcall.error.BadInputException;
import org.rollcall.input.scenario.AlgorithmChoice;
import org.rollcall.monitor.MonitorSettings;
import org.rollcall.output.chart.Chart;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.Settings;
import org.rollcall.study.compare.ActorEngine;
import org.rollcall.study.compare.Comparison;
import org.rollcall.study.compare.Comparison.Row;
import org.rollcall.study.compare.Engine;
import org.rollcall.study.compare.OracleEngine;
import org.rollcall.study.compare.RoundsChart;
import org.rollcall.study.compare.Trials;
import org.rollcall.study.compare.Workload;
import org.rollcall.study.summary.StudyCharts;
import org.rollcall.study.summary.StudySummary;
import org.rollcall.study.summary.SummaryBuilder;
import org.rollcall.study.sweep.RunKind;
import org.rollcall.study.sweep.RunRow;
import org.rollcall.study.sweep.Sweep;
import org.rollcall.study.sweep.VariedSetting;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rollcall compare}. */
@Command(
    name = "compare",
    description = "Measure algorithms side by side, over many trials.",
    footer = {
      "",
      "With a field, each run is a diagnosis of it, and --workers take whole runs.",
      "Without one, it counts the rounds on rosters of --sensors.",
      "",
      "Examples:",
      "  rollcall compare --grid 9x9 --dead-count 3 --vary loss=0..0.3:0.1 --out study",
      "  rollcall compare --monitor --grid 7x7 --vary every=1min,15min,1h --out lives",
      "  rollcall compare --algorithms auto,deferral --dead-count 10,100"
    })
public final class CompareCommand extends Subcommand implements Callable<Integer> {
  private enum EngineKind {
    ORACLE,
    ACTORS
  }

  /** The settings that mean something without a field. */
  private static final Set<Setting<?>> OF_A_ROSTER =
      Set.of(
          Settings.SEED,
          Settings.ALGORITHM,
          Settings.ESTIMATE,
          Settings.SPLIT,
          Settings.SPREAD,
          Settings.PAYLOAD);

  private static final int DEFAULT_SENSORS = 10_000;

  @Option(
      names = "--algorithms",
      split = ",",
      paramLabel = "NAME",
      description = "Default: all but heartbeat.")
  private List<String> algorithms = new ArrayList<>();

  @Option(
      names = "--trials",
      paramLabel = "T",
      description = "Default: 20 on a field; without one, 100 on the oracle and 3 on actors.")
  private @Nullable Integer trials;

  @Option(
      names = "--dead-count",
      split = ",",
      paramLabel = "D",
      description =
          "So many are dead, at random. Default: none on a field; without one, 1%% of N, from 1 to 100.")
  private @Nullable List<Integer> deadCounts;

  @Option(
      names = "--monitor",
      description =
          "Make each run a monitor's, and chart the delay against the battery life. Default: 3 trials.")
  private boolean monitor;

  @Mixin private StudyOptions study = new StudyOptions();

  @Option(
      names = "--sensors",
      split = ",",
      paramLabel = "N",
      description = "Sizes of roster, in place of a field. Default: 10000.")
  private @Nullable List<Integer> sensors;

  @Option(
      names = "--engine",
      paramLabel = "oracle|actors",
      description =
          "Without a field: in memory (default), or on the sensor actors of random fields, which adds bytes, time and energy.")
  private @Nullable EngineKind engineKind;

  @Option(
      names = "--consecutive",
      description = "Without a field: give the dead sensors consecutive IDs.")
  private boolean consecutive;

  @Option(
      names = "--chart",
      paramLabel = "FILE",
      description = "Also chart the rounds, as FILE.svg or FILE.png.")
  private @Nullable Path chart;

  @Mixin private ResultOptions results = new ResultOptions();

  /** Every setting but the one that takes a list here. */
  @Mixin
  private ScenarioOptions settings = new ScenarioOptions(setting -> setting != Settings.DEAD_COUNT);

  @Mixin private LogOptions log = new LogOptions();

  @Override
  public Integer call() {
    log.apply();
    results.check("algorithm,(.*,)?trials,.*Ci95,.*");
    if (chart != null) {
      if (chartName().matches(".*\\.(pdf|eps|jpe?g|gif|webp|tiff?|bmp|html?|csv)")) {
        throw new BadInputException("--chart is " + chart + "; expected FILE.svg or FILE.png");
      }
      results.requireWritable(chart, Chart::isOurs);
    }
    Scenario given = settings.given();
    refuse(
        given.has(Settings.ALGORITHM) && !algorithms.isEmpty(),
        "give --algorithm or --algorithms, not both");
    try (var progress = log.progress()) {
      return study.any()
              || monitor
              || settings.file().isPresent()
              || !OF_A_ROSTER.containsAll(given.settings())
          ? onField(given, progress)
          : onRosters(given, progress);
    }
  }

  private int onField(Scenario options, TerminalProgress progress) {
    refuse(
        engineKind == EngineKind.ORACLE,
        "the oracle has no field and saves no study; leave out --engine");
    refuse(consecutive, "--consecutive is for rosters without a field; name the dead with --dead");
    refuse(
        study.attached() && options.has(Settings.WORKERS),
        "--attach uses the cluster's workers; leave out --workers");
    refuse(
        options.has(Settings.ON_WORKER_LOSS),
        "a lost worker's runs are done again; leave out --on-worker-loss");
    Scenario fromFile = settings.fromFile();
    refuse(
        sensors != null
            && List.of(Settings.LAYOUT, Settings.LINKS, Settings.GRID, Settings.RANDOM).stream()
                .anyMatch(options::has),
        "--sensors stands for a --random field, and a field is given; leave one out");
    List<VariedSetting> axes = new ArrayList<>(study.axes());
    Scenario given =
        listed(
            listed(options, Settings.DEAD_COUNT, deadCounts, axes), Settings.RANDOM, sensors, axes);
    if (!algorithms.isEmpty()) {
      axes.add(VariedSetting.of(Settings.ALGORITHM, algorithms));
    }
    Stream.concat(given.settings().stream(), axes.stream().map(VariedSetting::setting))
        .forEach(
            setting ->
                refuse(
                    !monitor && setting.topic() == Setting.Topic.MONITOR,
                    setting.key() + " is a setting of monitors; add --monitor"));
    RunKind kind = monitor ? RunKind.MONITOR : RunKind.DIAGNOSE;
    Sweep sweep =
        Sweep.of(
            kind,
            monitor ? MonitorSettings.DEFAULTS.overriddenBy(fromFile) : fromFile,
            given,
            axes,
            Objects.requireNonNullElse(trials, kind.defaultTrials));
    SummaryBuilder done =
        study.run(
            sweep,
            fromFile.overriddenBy(given).value(Settings.WORKERS),
            results.force,
            progress,
            tally -> {
              progress.erase();
              results.emit(stdout(), new StudySummary(tally));
            });
    draw(() -> StudyCharts.of(done).values().iterator().next());
    return done.count(RunRow.Verdict.FAILED) == 0 ? 0 : ExitStatus.FAILURE;
  }

  /** One number is a setting, and several are one more axis. */
  private static Scenario listed(
      Scenario given,
      Setting<?> setting,
      @Nullable List<Integer> numbers,
      List<VariedSetting> axes) {
    if (numbers == null) {
      return given;
    } else if (numbers.size() == 1) {
      return given.with(setting, numbers.get(0).toString());
    }
    axes.add(VariedSetting.of(setting, numbers.stream().map(String::valueOf).toList()));
    return given;
  }

  private int onRosters(Scenario given, TerminalProgress progress) {
    boolean actors = engineKind == EngineKind.ACTORS;
    int trialsEach = Objects.requireNonNullElse(trials, actors ? 3 : 100);
    BadInputException.requireWithin("--trials", trialsEach, 1, Trials.MOST);
    List<Workload> workloads = workloads(given);
    long seed = given.value(Settings.SEED);
    List<Row> rows;
    try (Engine engine =
        actors
            ? new ActorEngine(given.value(Settings.PAYLOAD))
            : new OracleEngine(given.value(Settings.PAYLOAD))) {
      var done = new AtomicLong();
      long total = (long) trialsEach * workloads.size();
      Runnable onTrial = () -> progress.show(done.incrementAndGet(), total, "trials");
      rows =
          workloads.stream()
              .map(workload -> Comparison.measure(engine, workload, trialsEach, seed, onTrial))
              .toList();
    }
    progress.erase();
    results.emit(stdout(), new Comparison(rows));
    draw(() -> RoundsChart.of(rows));
    return 0;
  }

  private List<Workload> workloads(Scenario given) {
    List<String> names =
        given.has(Settings.ALGORITHM)
            ? given.texts(Settings.ALGORITHM)
            : algorithms.isEmpty() ? Sweep.usualAlgorithms() : algorithms;
    List<Algorithm> chosen = names.stream().map(AlgorithmCatalogue::named).toList();
    List<Workload> workloads = new ArrayList<>();
    for (int size : Objects.requireNonNullElse(sensors, List.of(DEFAULT_SENSORS))) {
      for (int dead :
          Objects.requireNonNullElse(deadCounts, List.of(Math.max(1, Math.min(100, size / 100))))) {
        Scenario told =
            given.has(Settings.ESTIMATE)
                ? given
                : given.with(Settings.ESTIMATE, Integer.toString(Math.max(0, dead)));
        AlgorithmSettings tuning = AlgorithmChoice.tuning(told);
        chosen.forEach(
            algorithm -> workloads.add(new Workload(algorithm, tuning, size, dead, consecutive)));
      }
    }
    refuse(workloads.isEmpty(), "--sensors and --dead-count each need at least one number");
    return workloads;
  }

  private void draw(Supplier<Chart> drawn) {
    if (chart != null) {
      ResultOptions.write(
          chart,
          chartName().endsWith(".png")
              ? drawn.get().png()
              : drawn.get().svg().getBytes(StandardCharsets.UTF_8));
    }
  }

  private String chartName() {
    return String.valueOf(chart).toLowerCase(Locale.ROOT);
  }

  private static void refuse(boolean wrong, String why) {
    if (wrong) {
      throw new BadInputException(why);
    }
  }
}
