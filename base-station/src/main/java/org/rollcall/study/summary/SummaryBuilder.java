package org.rollcall.study.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rollcall.statistics.SampleStatistics;
import org.rollcall.study.sweep.RunMeasure;
import org.rollcall.study.sweep.RunRow;
import org.rollcall.study.sweep.RunRow.Verdict;
import org.rollcall.study.sweep.Sweep;

/** Sums up a study's rows as they come, in order, and keeps only one combination's figures. */
@SuppressWarnings("EnumOrdinal") // A map of verdicts for each of many lines takes far more heap.
public final class SummaryBuilder {
  /**
   * All the trials of one contender in one combination.
   *
   * @param verdicts how many trials ended each way, by {@link Verdict}
   * @param means over every trial that has a figure, be it right or not
   */
  public record Line(
      int combination, String contender, int[] verdicts, Map<RunMeasure, SampleStatistics> means) {
    /** How many trials ended so. */
    public int count(Verdict verdict) {
      return verdicts[verdict.ordinal()];
    }

    public Optional<SampleStatistics> mean(RunMeasure measure) {
      return Optional.ofNullable(means.get(measure));
    }
  }

  private final Sweep sweep;
  private final int contenders;
  private final List<Line> lines = new ArrayList<>();
  private final List<Map<RunMeasure, List<String>>> winners = new ArrayList<>();

  /** Of the combination under way, in the order of its runs. NaN stands for no figure. */
  private final Map<RunMeasure, double[]> figures = new LinkedHashMap<>();

  private final Verdict[] verdicts;
  private int rows;

  public SummaryBuilder(Sweep sweep) {
    this.sweep = sweep;
    this.contenders = sweep.contenders().size();
    this.verdicts = new Verdict[sweep.runsPerCombination()];
  }

  /** Takes the next run's row. */
  public void add(RunRow row) {
    int run = rows++ % verdicts.length;
    verdicts[run] = row.verdict();
    for (var figure : sweep.kind().figures(row).entrySet()) {
      figures.computeIfAbsent(figure.getKey(), first -> blank(new double[verdicts.length]))[run] =
          figure.getValue();
    }
    if (run == verdicts.length - 1) {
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

  List<String> winners(int combination, RunMeasure measure) {
    return winners.get(combination).getOrDefault(measure, List.of());
  }

  private Line line(int contender) {
    int[] counts = new int[Verdict.values().length];
    for (int run = contender; run < verdicts.length; run += contenders) {
      counts[verdicts[run].ordinal()]++;
    }
    Map<RunMeasure, SampleStatistics> means = new HashMap<>();
    figures.forEach(
        (measure, all) ->
            overTrials(first -> all[first + contender])
                .ifPresent(mean -> means.put(measure, mean)));
    return new Line(winners.size(), sweep.contenders().get(contender), counts, Map.copyOf(means));
  }

  /**
   * Of the contenders that were right most often, the one with the best mean, and those that it
   * does not beat clearly: the 95% interval of their paired differences holds zero.
   */
  private List<String> judge(List<Line> entrants, RunMeasure measure, double[] all) {
    int mostRight =
        entrants.stream().mapToInt(line -> line.count(Verdict.RIGHT)).reduce(1, Math::max);
    double sign = measure.lessIsBetter() ? 1 : -1;
    List<Line> eligible =
        entrants.stream()
            .filter(
                line -> line.count(Verdict.RIGHT) == mostRight && line.mean(measure).isPresent())
            .toList();
    Comparator<Line> byMean =
        Comparator.comparingDouble(line -> sign * line.mean(measure).orElseThrow().mean());
    int best = eligible.stream().min(byMean).map(entrants::indexOf).orElse(0);
    List<String> tied = new ArrayList<>();
    for (Line line : eligible) {
      int own = entrants.indexOf(line);
      if (own == best
          || overTrials(first -> all[first + own] - all[first + best]).stream()
              .allMatch(lag -> sign * lag.mean() <= lag.margin())) {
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
