package org.rollcall.cli.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.engine.Catalogue;
import org.rollcall.cli.console.Progress;
import org.rollcall.cli.options.LogOptions;
import org.rollcall.error.BadInputException;
import org.rollcall.input.scenario.Scenario;
import org.rollcall.input.scenario.Setting;
import org.rollcall.protocol.Reply;
import org.rollcall.study.compare.ActorEngine;
import org.rollcall.study.compare.Charts;
import org.rollcall.study.compare.Comparison;
import org.rollcall.study.compare.Comparison.Row;
import org.rollcall.study.compare.Engine;
import org.rollcall.study.compare.OracleEngine;
import org.rollcall.study.compare.Tables;
import org.rollcall.study.compare.Workload;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code rollcall compare}. */
@Command(
    name = "compare",
    description = "Measure algorithms side by side, over many trials.",
    footer = "%nExample: rollcall compare --algorithms auto,deferral --dead-count 10,100")
public final class CompareCommand implements Callable<Integer> {
  private enum EngineKind {
    ORACLE,
    ACTORS
  }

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
      description = "Each is run with each N. Default: 1%% of N, from 1 to 100.")
  private @Nullable List<Integer> deadCounts;

  @Option(
      names = "--engine",
      paramLabel = "oracle|actors",
      description =
          "In memory (default), or on the sensor actors of random fields, which adds bytes, time"
              + " and energy.")
  private EngineKind engineKind = EngineKind.ORACLE;

  @Option(
      names = "--trials",
      paramLabel = "T",
      description = "Default: 100 on the oracle, 3 on actors.")
  private @Nullable Integer trials;

  @Option(
      names = "--payload",
      paramLabel = "BYTES",
      description = "The most a frame may carry. Default: ${DEFAULT-VALUE}.")
  private String payload = Integer.toString(Reply.DEFAULT_PAYLOAD_BYTES);

  @Option(names = "--consecutive", description = "Give the dead sensors consecutive IDs.")
  private boolean consecutive;

  @Option(names = "--chart", paramLabel = "FILE.svg", description = "Also draw the chart as SVG.")
  private @Nullable Path chart;

  @Mixin private TrialOptions options = new TrialOptions();
  @Mixin private LogOptions log = new LogOptions();

  @Override
  public Integer call() {
    log.apply();
    int trialsEach = Objects.requireNonNullElse(trials, engineKind == EngineKind.ORACLE ? 100 : 3);
    options.check(trialsEach);
    if (chart != null) {
      TrialOptions.requireWritable(chart);
    }
    List<Row> rows = measure(workloads(), trialsEach);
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

  private List<Row> measure(List<Workload> workloads, int trialsEach) {
    int payloadBytes = Scenario.EMPTY.with(Setting.PAYLOAD, payload).payloadBytes();
    try (Engine engine =
            engineKind == EngineKind.ORACLE
                ? new OracleEngine(payloadBytes)
                : new ActorEngine(payloadBytes);
        var progress = Progress.on(spec.commandLine().getErr(), log.quiet())) {
      var done = new AtomicLong();
      long total = (long) trialsEach * workloads.size();
      Runnable onTrial = () -> progress.show(done.incrementAndGet(), total, "trials");
      return workloads.stream()
          .map(workload -> Comparison.measure(engine, workload, trialsEach, options.seed, onTrial))
          .toList();
    }
  }

  private List<Workload> workloads() {
    Stream<String> names =
        algorithms.isEmpty()
            ? Catalogue.names().stream().filter(name -> !name.equals("heartbeat"))
            : algorithms.stream();
    List<Algorithm> chosen = names.map(Catalogue::named).toList();
    List<Workload> workloads = new ArrayList<>();
    for (int size : sensors) {
      for (int dead : deadCountsAmong(size)) {
        for (Algorithm algorithm : chosen) {
          workloads.add(new Workload(algorithm, options.tuning(dead), size, dead, consecutive));
        }
      }
    }
    if (workloads.isEmpty()) {
      throw new BadInputException("--sensors and --dead-count each need at least one number");
    }
    return workloads;
  }

  private List<Integer> deadCountsAmong(int size) {
    return deadCounts != null ? deadCounts : List.of(Math.max(1, Math.min(100, size / 100)));
  }
}
