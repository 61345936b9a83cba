package org.rollcall.study.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rollcall.statistics.SampleStatistics;
import org.rollcall.statistics.SignTest;
import org.rollcall.study.sweep.RunKind;
import org.rollcall.study.sweep.RunMeasure;
import org.rollcall.study.sweep.RunRow;
import org.rollcall.study.sweep.RunRow.Verdict;
import org.rollcall.study.sweep.SensorCount;
import org.rollcall.study.sweep.Sweep;

/** Sums up a study's rows as they come, in order, and keeps only one combination's figures. */
@SuppressWarnings("EnumOrdinal") // A map of verdicts for each of many lines takes far more heap.
public final class SummaryBuilder {
  /**
   * All the trials of one contender in one combination.
   *
   * @param verdicts how many trials ended each way, by {@link Verdict}
   * @param means over every trial that has a figure, be it right or not
   * @param counts the mean of each count that some trial has
   * @param expected how many trials only expected their first figure
   * @param standing whether it was right often enough to win on a cost
   */
  public record Line(
      int combination,
      String contender,
      int[] verdicts,
      Map<RunMeasure, SampleStatistics> means,
      Map<SensorCount, Double> counts,
      int expected,
      Standing standing) {
    /** How many trials ended so. */
    public int count(Verdict verdict) {
      return verdicts[verdict.ordinal()];
    }

    public Optional<SampleStatistics> mean(RunMeasure measure) {
      int finished = count(Verdict.RIGHT);
      if (measure.origin() == RunMeasure.Origin.METRIC_COUNT
          && finished > 0
          && !means.containsKey(measure)) {
        // Only a later combination has named it.
        return Optional.of(SampleStatistics.inOnePass(new double[finished]));
      }
      return Optional.ofNullable(means.get(measure));
    }

    /** Whether some trial's field was not connected even with every sensor healthy. */
    public boolean disconnected() {
      return counts.getOrDefault(SensorCount.UNREACHABLE, 0.0) > 0;
    }
  }

  /** How a contender's reliability compares with its rivals' in one combination. */
  public enum Standing {
    COMPETES,
    LESS_RELIABLE,
    NEVER_RIGHT
  }

  private final Sweep sweep;
  private final int contenders;
  private final List<Line> lines = new ArrayList<>();
  private final List<Map<RunMeasure, List<String>>> winners = new ArrayList<>();

  /** Of the combination under way, in the order of its runs. NaN stands for no figure. */
  private final Map<RunMeasure, double[]> figures = new LinkedHashMap<>();

  private final Map<SensorCount, double[]> counts = new EnumMap<>(SensorCount.class);
  private final BitSet expected = new BitSet();
  private final Verdict[] verdicts;
  private int rows;

  public SummaryBuilder(Sweep sweep) {
    this.sweep = sweep;
    this.contenders = sweep.contenders().size();
    this.verdicts = new Verdict[sweep.runsPerCombination()];
    sweep.kind().counts.forEach(count -> counts.put(count, new double[verdicts.length]));
  }

  /** Takes the next run's row. */
  public void add(RunRow row) {
    int run = rows++ % verdicts.length;
    verdicts[run] = row.verdict();
    RunKind kind = sweep.kind();
    expected.set(run, kind.expected(row));
    counts.forEach(
        (count, all) -> all[run] = row.figure(kind.measures.size() + kind.counts.indexOf(count)));
    for (var figure : kind.figures(row).entrySet()) {
      figures.computeIfAbsent(figure.getKey(), first -> blank(new double[verdicts.length]))[run] =
          figure.getValue();
    }
    if (run == verdicts.length - 1) {
      figures.forEach(this::countNone);
      List<Line> entrants = IntStream.range(0, contenders).mapToObj(this::line).toList();
      Map<RunMeasure, List<String>> best = new HashMap<>();
      figures.forEach((measure, all) -> best.put(measure, judge(entrants, measure, all)));
      lines.addAll(entrants);
      winners.add(Map.copyOf(best));
      figures.values().forEach(SummaryBuilder::blank);
    }
  }

  public Sweep sweep() {
    return sweep;
  }

  /** How many rows it has taken. */
  public int rows() {
    return rows;
  }

  /** All that the rows have named, in the order in which they first did. */
  public List<RunMeasure> measures() {
    return List.copyOf(figures.keySet());
  }

  /** By combination, and then by contender. */
  public List<Line> lines() {
    return lines;
  }

  /** How many runs of the whole study ended so. */
  public int count(Verdict verdict) {
    return lines.stream().mapToInt(line -> line.count(verdict)).sum();
  }

  /** Whether any of a measure's figures were only expected. */
  boolean expects(RunMeasure measure) {
    return expects(lines, measure);
  }

  /** A measure under a name that says so, if not all its figures were measured. */
  RunMeasure named(RunMeasure measure) {
    if (!expects(measure)) {
      return measure;
    }
    boolean all = lines.stream().allMatch(line -> line.expected() == sweep.trials());
    return new RunMeasure(
        measure.key(),
        (all ? "expected " : "partly expected ") + measure.name(),
        measure.unit(),
        measure.lessIsBetter());
  }

  private boolean expects(List<Line> some, RunMeasure measure) {
    return sweep.kind().measures.indexOf(measure) == 0
        && some.stream().anyMatch(line -> line.expected() > 0);
  }

  List<String> winners(int combination, RunMeasure measure) {
    return winners.get(combination).getOrDefault(measure, List.of());
  }

  private void countNone(RunMeasure measure, double[] all) {
    if (measure.origin() == RunMeasure.Origin.METRIC_COUNT) {
      Arrays.setAll(all, run -> right(run) && Double.isNaN(all[run]) ? 0 : all[run]);
    }
  }

  private Line line(int contender) {
    int[] ended = new int[Verdict.values().length];
    for (int run = contender; run < verdicts.length; run += contenders) {
      ended[verdicts[run].ordinal()]++;
    }
    Map<RunMeasure, SampleStatistics> means = new HashMap<>();
    figures.forEach(
        (measure, all) ->
            overTrials(first -> all[first + contender])
                .ifPresent(mean -> means.put(measure, mean)));
    Map<SensorCount, Double> met = new EnumMap<>(SensorCount.class);
    counts.forEach(
        (count, all) ->
            runsOf(contender)
                .mapToDouble(run -> all[run])
                .filter(Double::isFinite)
                .average()
                .ifPresent(mean -> met.put(count, mean)));
    return new Line(
        winners.size(),
        sweep.contenders().get(contender),
        ended,
        Map.copyOf(means),
        met,
        (int) runsOf(contender).filter(expected::get).count(),
        standing(contender));
  }

  private IntStream runsOf(int contender) {
    return IntStream.range(0, sweep.trials()).map(trial -> trial * contenders + contender);
  }

  private Standing standing(int own) {
    if (IntStream.range(0, contenders)
        .anyMatch(rival -> SignTest.behind(onlyRight(own, rival), onlyRight(rival, own)))) {
      return Standing.LESS_RELIABLE;
    }
    return runsOf(own).anyMatch(this::right) ? Standing.COMPETES : Standing.NEVER_RIGHT;
  }

  /** In how many trials one contender was right and another was not. */
  private int onlyRight(int one, int other) {
    return (int) runsOf(one).filter(run -> right(run) && !right(run - one + other)).count();
  }

  private boolean right(int run) {
    return verdicts[run] == Verdict.RIGHT;
  }

  /**
   * Of the contenders that compete, the one with the best mean, and those that it does not beat
   * clearly: the 95% interval of their paired differences holds zero, or the table shows the same
   * mean for both.
   */
  private List<String> judge(List<Line> entrants, RunMeasure measure, double[] all) {
    if (expects(entrants, measure)) {
      return List.of();
    }
    double sign = measure.lessIsBetter() ? 1 : -1;
    List<Line> eligible =
        entrants.stream()
            .filter(line -> line.standing() == Standing.COMPETES && line.mean(measure).isPresent())
            .toList();
    Comparator<Line> byMean =
        Comparator.comparingDouble(line -> sign * line.mean(measure).orElseThrow().mean());
    int best = eligible.stream().min(byMean).map(entrants::indexOf).orElse(0);
    List<String> tied = new ArrayList<>();
    for (Line line : eligible) {
      int own = entrants.indexOf(line);
      if (line.mean(measure).orElseThrow().rounded()
              == entrants.get(best).mean(measure).orElseThrow().rounded()
          || overTrials(first -> all[first + own] - all[first + best]).stream()
              .allMatch(lag -> lag.ci95() == null || sign * lag.mean() <= lag.margin())) {
        tied.add(line.contender());
      }
    }
    return List.copyOf(tied);
  }

  /** Sums up a figure of each trial, which is given by the index of the trial's first run. */
  private Optional<SampleStatistics> overTrials(IntToDoubleFunction figure) {
    double[] values =
        IntStream.range(0, sweep.trials())
            .mapToDouble(trial -> figure.applyAsDouble(trial * contenders))
            .filter(value -> !Double.isNaN(value))
            .toArray();
    return values.length == 0 ? Optional.empty() : Optional.of(sweep.kind().statistics(values));
  }

  private static double[] blank(double[] figures) {
    Arrays.fill(figures, Double.NaN);
    return figures;
  }
}
