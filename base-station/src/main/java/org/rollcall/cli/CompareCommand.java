package org.rollcall.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.engine.Catalogue;
import org.rollcall.compare.Charts;
import org.rollcall.compare.Comparison;
import org.rollcall.compare.Comparison.Row;
import org.rollcall.compare.OracleEngine;
import org.rollcall.compare.Setting;
import org.rollcall.compare.Tables;
import org.rollcall.error.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code rollcall compare}. */
@Command(
    name = "compare",
    description = "Measures algorithms side by side, over many trials.",
    footer = "%nExample: rollcall compare --algorithms auto,deferral --dead-count 10,100")
final class CompareCommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec spec;

  @Option(
      names = "--algorithms",
      split = ",",
      paramLabel = "NAME",
      description = "Default: all but heartbeat.")
  private List<String> algorithms = new ArrayList<>();

  @Option(
      names = "--sensors",
      split = ",",
      paramLabel = "N",
      defaultValue = "10000",
      description = "Default: ${DEFAULT-VALUE}.")
  private List<Integer> sensors = new ArrayList<>();

  @Option(
      names = "--dead-count",
      split = ",",
      paramLabel = "D",
      defaultValue = "100",
      description = "Each is run with each N. Default: ${DEFAULT-VALUE}.")
  private List<Integer> deadCounts = new ArrayList<>();

  @Option(names = "--trials", paramLabel = "T", description = "Default: ${DEFAULT-VALUE}.")
  private int trials = 100;

  @Option(names = "--consecutive", description = "Give the dead sensors consecutive IDs.")
  private boolean consecutive;

  @Option(names = "--chart", paramLabel = "FILE.svg", description = "Also draw the chart as SVG.")
  private @Nullable Path chart;

  @Mixin private TrialOptions options = new TrialOptions();

  @Override
  public Integer call() {
    options.check(trials);
    if (chart != null) {
      TrialOptions.requireWritable(chart);
    }
    List<Setting> settings = settings();
    List<Row> rows = new ArrayList<>();
    for (Setting setting : settings) {
      rows.add(Comparison.measure(new OracleEngine(96), setting, trials, options.seed, () -> {}));
    }
    options.emit(
        spec.commandLine().getOut(),
        () -> Tables.text(rows) + Charts.text(rows),
        () -> Tables.json(rows),
        () -> Tables.csv(rows));
    if (chart != null) {
      TrialOptions.write(chart, Charts.svg(rows));
    }
    return 0;
  }

  private List<Setting> settings() {
    Stream<String> names =
        algorithms.isEmpty()
            ? Catalogue.names().stream().filter(name -> !name.equals("heartbeat"))
            : algorithms.stream();
    List<Algorithm> chosen = names.map(Catalogue::named).toList();
    List<Setting> settings = new ArrayList<>();
    for (int size : sensors) {
      for (int dead : deadCounts) {
        for (Algorithm algorithm : chosen) {
          settings.add(new Setting(algorithm, options.tuning(dead), size, dead, consecutive));
        }
      }
    }
    if (settings.isEmpty()) {
      throw new BadInputException("--sensors and --dead-count each need at least one number");
    }
    return settings;
  }
}
