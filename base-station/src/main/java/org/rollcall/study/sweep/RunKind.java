package org.rollcall.study.sweep;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rollcall.algorithm.engine.AlgorithmCatalogue;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.mote.FirmwareCatalogue;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.Settings;
import org.rollcall.statistics.SampleStatistics;

/**
 * What one run of a study does, whom it compares and what it measures. A kind that is saved or sent
 * to workers is also listed in {@link StudyDefinition}.
 */
public abstract class RunKind {
  /** Names the kind to a worker, and in a saved study. */
  public final String key;

  public final int defaultTrials;

  /** Those that are known before any run, which follow the remark in a row. */
  public final List<RunMeasure> measures;

  /** The column of words that follows {@code status} and {@code right}. */
  private final String remark;

  /** The counts that follow the measures in a row. */
  public final List<SensorCount> counts;

  protected RunKind(
      String key,
      int defaultTrials,
      String remark,
      List<RunMeasure> measures,
      List<SensorCount> counts) {
    this.counts = counts;
    this.key = key;
    this.defaultTrials = defaultTrials;
    this.remark = remark;
    this.measures = measures;
  }

  /** What its runs are, to begin a sentence that goes on with "25 sensors". */
  public abstract String description();

  /** The settings that lie under a scenario file's. */
  public Scenario defaults() {
    return Scenario.EMPTY;
  }

  /** Whether a row's first figure was worked out, and not measured. */
  public boolean expected(RunRow row) {
    return false;
  }

  /** Refuses bad input and starts nothing. Gives how many sensor actors the run needs, if any. */
  public abstract int check(Scenario scenario);

  /** Runs wholly in this JVM, beside other runs on the node. The scenario decides the result. */
  public abstract RunRow run(Supplier<ClusterNode> node, Scenario scenario);

  /** The setting whose values meet the same trials, and may win. */
  public Setting<?> contender() {
    return Settings.ALGORITHM;
  }

  /** Who contends if no one is named: all but the algorithm that takes a round for each sensor. */
  public List<String> usualContenders() {
    return AlgorithmCatalogue.names().stream().filter(name -> !name.equals("heartbeat")).toList();
  }

  /** Refuses a contender that this JVM does not have. */
  public void requireContender(String name) {
    if (contender() != Settings.FIRMWARE) {
      AlgorithmCatalogue.named(name);
    } else if (!name.equals(Scenario.EXTERNAL_FIRMWARE)) {
      FirmwareCatalogue.named(name);
    }
  }

  /** Whether a setting means anything to its runs. */
  public boolean takes(Setting<?> setting) {
    return true;
  }

  /** The word for a run that was right. */
  public String success() {
    return "right";
  }

  /** The measure that a row names by a key, if this kind's rows name any. */
  public Optional<RunMeasure> namedMeasure(String key) {
    return Optional.empty();
  }

  /** The names of a row's cells, up to its counts. */
  public List<String> columns() {
    return Stream.concat(
            Stream.of("status", "right", remark), measures.stream().map(RunMeasure::key))
        .toList();
  }

  /**
   * What a row measured, with NaN for no figure. A kind may add measures that only the row names.
   * Each gets a mean and a chart.
   */
  public Map<RunMeasure, Double> figures(RunRow row) {
    Map<RunMeasure, Double> figures = new LinkedHashMap<>();
    measures.forEach(measure -> figures.put(measure, row.figure(figures.size())));
    row.named()
        .forEach((key, cell) -> figures.put(namedMeasure(key).orElseThrow(), RunRow.number(cell)));
    return figures;
  }

  /** Whether the first two measures are bought with each other, and so share a chart too. */
  public boolean tradesOff() {
    return false;
  }

  /** Whether each run gets a row that can be saved, even a run that ends in an error. */
  public boolean keepsEveryRun() {
    return true;
  }

  /** Sums up one figure or more. */
  public SampleStatistics statistics(double[] figures) {
    return SampleStatistics.inOnePass(figures);
  }

  protected long seed(long first, long trial) {
    return first + trial;
  }
}
