package org.rollcall.study.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.engine.AlgorithmCatalogue;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.input.scenario.AlgorithmChoice;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.statistics.SampleStatistics;
import org.rollcall.trial.AlgorithmAndSize;
import org.rollcall.trial.SeededTrials;

/** A search of a bare roster, whose size is the setting {@code random}: in memory, or on actors. */
public final class RosterRun extends RunKind {
  /** The oracle has no radio, so it gives only the first two. */
  private static final List<RunMeasure> MEASURES =
      List.of(
          new RunMeasure("searchRounds", "search rounds", "", true),
          new RunMeasure("estimateRounds", "estimate rounds", "", true),
          new RunMeasure("totalRounds", "all rounds", "", true),
          new RunMeasure("bytes", "bytes", "", true),
          new RunMeasure("seconds", "seconds", "", true),
          new RunMeasure("joules", "joules", "", true));

  private final boolean onActors;
  private final boolean consecutive;

  /** To look for plug-ins takes longer than a small trial does. */
  private final Map<String, Algorithm> algorithms = new ConcurrentHashMap<>();

  public RosterRun(boolean onActors, boolean consecutive) {
    super(
        "roster", onActors ? 3 : 100, "", onActors ? MEASURES : MEASURES.subList(0, 2), List.of());
    this.onActors = onActors;
    this.consecutive = consecutive;
  }

  @Override
  public String description() {
    return onActors
        ? "Searches on the actors of a random field of"
        : "Searches by the oracle, with no radio, of a bare roster of";
  }

  public static int sensors(Scenario scenario) {
    return (int)
        scenario.get(Settings.RANDOM).orElseThrow().whole(Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  public static int dead(Scenario scenario) {
    int usual = Math.max(1, Math.min(100, sensors(scenario) / 100));
    return scenario.find(Settings.DEAD_COUNT).map(Integer::parseInt).orElse(usual);
  }

  @Override
  public int check(Scenario scenario) {
    int sensors = workload(scenario).sensors();
    return onActors ? sensors : 0;
  }

  @Override
  public RunRow run(Supplier<ClusterNode> node, Scenario scenario) {
    AlgorithmAndSize workload = workload(scenario);
    if (!onActors) {
      var trial =
          workload.onOracle(scenario.value(Settings.PAYLOAD), scenario.value(Settings.SEED));
      return RunRow.of("finished", trial.right(), "", trial.searchRounds(), trial.estimateRounds());
    }
    try (var runner = DiagnosisRunner.on(node.get(), field(scenario))) {
      DiagnosisReport report = runner.diagnose(workload.algorithm(), workload.tuning());
      return RunRow.of(
          report.status(),
          report.confirmed() && report.exact(),
          "",
          report.rounds().search(),
          report.rounds().estimate(),
          report.rounds().total(),
          (double) report.radio().bytes(),
          report.radio().seconds(),
          report.radio().joules());
    }
  }

  /** An error ends the study, since a roster's results have no column for failed runs. */
  @Override
  public boolean keepsEveryRun() {
    return false;
  }

  @Override
  public SampleStatistics statistics(double[] figures) {
    return SampleStatistics.of(Arrays.stream(figures));
  }

  @Override
  protected long seed(long first, long trial) {
    return SeededTrials.seed(first, (int) trial);
  }

  /** A random field with the same dead sensors as the oracle's. */
  PreparedScenario field(Scenario scenario) {
    int[] numbers = workload(scenario).deadNumbers(scenario.value(Settings.SEED));
    String[] dead = Arrays.stream(numbers).mapToObj(Integer::toString).toArray(String[]::new);
    return PreparedScenario.of(scenario.overriddenBy(Scenario.EMPTY.with(Settings.DEAD, dead)));
  }

  /** The algorithm is told how many are dead, unless it is given a way to estimate that. */
  private AlgorithmAndSize workload(Scenario scenario) {
    int dead = dead(scenario);
    Scenario told =
        scenario.has(Settings.ESTIMATE)
            ? scenario
            : scenario.with(Settings.ESTIMATE, Integer.toString(Math.max(0, dead)));
    Algorithm algorithm =
        algorithms.computeIfAbsent(scenario.value(Settings.ALGORITHM), AlgorithmCatalogue::named);
    return new AlgorithmAndSize(
        algorithm, AlgorithmChoice.tuning(told), sensors(scenario), dead, consecutive);
  }
}
