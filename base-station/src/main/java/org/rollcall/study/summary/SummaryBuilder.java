package org.rollcall.study.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.statistics.SampleStatistics;
import org.rollcall.study.sweep.RunRow;
import org.rollcall.study.sweep.Sweep;

/** Sums up a study's rows as they come, in order, and keeps none of them. */
public final class SummaryBuilder {
  /**
   * All the trials of one algorithm in one combination.
   *
   * @param verdicts how many trials ended each way, by {@link RunRow.Verdict}
   * @param means by quantity, over every trial that has a figure, be it right or not
   */
  public record Line(
      int combination, String algorithm, int[] verdicts, List<Optional<SampleStatistics>> means) {
    /** How many trials ended so. */
    @SuppressWarnings("EnumOrdinal") // A map for each of many lines would take far more heap.
    public int count(RunRow.Verdict verdict) {
      return verdicts[verdict.ordinal()];
    }
  }

  private final Sweep sweep;
  private final int algorithms;
  private final int quantities;
  private final List<Line> lines = new ArrayList<>();
  private final List<List<List<String>>> winners = new ArrayList<>();
  private final List<double[]> trial = new ArrayList<>();
  private List<Entrant> entrants = List.of();
  private int rows;

  /** One algorithm, in the combination under way. */
  private final class Entrant {
    final int index;
    final int[] verdicts = new int[RunRow.Verdict.values().length];
    final List<SampleStatistics.Running> figures = running();

    /** By rival and by quantity: its figure less the rival's, in the same trial. */
    final List<List<SampleStatistics.Running>> leads =
        Stream.generate(this::running).limit(algorithms).toList();

    int right;

    Entrant(int index) {
      this.index = index;
    }

    double mean(int quantity) {
      return figures.get(quantity).summary().orElseThrow().mean();
    }

    boolean keepsUpWith(Entrant rival, int quantity, double sign) {
      Optional<SampleStatistics> lead = leads.get(rival.index).get(quantity).summary();
      return lead.isEmpty() || sign * lead.get().mean() <= lead.get().margin();
    }

    private List<SampleStatistics.Running> running() {
      return Stream.generate(SampleStatistics.Running::new).limit(quantities).toList();
    }
  }

  public SummaryBuilder(Sweep sweep) {
    this.sweep = sweep;
    this.algorithms = sweep.algorithms().size();
    this.quantities = sweep.kind().quantities().size();
  }

  /** Takes the next run's row. */
  @SuppressWarnings("EnumOrdinal")
  public void add(RunRow row) {
    if (rows % sweep.runsPerCombination() == 0) {
      entrants = IntStream.range(0, algorithms).mapToObj(Entrant::new).toList();
    }
    Entrant entrant = entrants.get(trial.size());
    entrant.verdicts[row.verdict().ordinal()]++;
    entrant.right += row.verdict() == RunRow.Verdict.RIGHT ? 1 : 0;
    trial.add(row.figures());
    if (trial.size() == algorithms) {
      entrants.forEach(this::score);
      trial.clear();
    }
    if (++rows % sweep.runsPerCombination() == 0) {
      conclude(winners.size());
    }
  }

  public Sweep sweep() {
    return sweep;
  }

  /** How many rows it has taken. */
  public int rows() {
    return rows;
  }

  /** By combination, and then by algorithm. */
  public List<Line> lines() {
    return lines;
  }

  /** How many runs of the whole study ended so. */
  public int count(RunRow.Verdict verdict) {
    return lines.stream().mapToInt(line -> line.count(verdict)).sum();
  }

  /**
   * Of the algorithms that were right most often, the one with the best mean, and those that it
   * does not beat clearly: the 95% interval of their paired differences holds zero.
   */
  List<String> winners(int combination, int quantity) {
    return winners.get(combination).get(quantity);
  }

  private void score(Entrant entrant) {
    for (int quantity = 0; quantity < quantities; quantity++) {
      double own = trial.get(entrant.index)[quantity];
      entrant.figures.get(quantity).add(own);
      for (int rival = 0; rival < algorithms; rival++) {
        entrant.leads.get(rival).get(quantity).add(own - trial.get(rival)[quantity]);
      }
    }
  }

  private void conclude(int combination) {
    for (Entrant entrant : entrants) {
      lines.add(
          new Line(
              combination,
              sweep.algorithms().get(entrant.index),
              entrant.verdicts,
              entrant.figures.stream().map(SampleStatistics.Running::summary).toList()));
    }
    winners.add(
        algorithms == 1
            ? List.of()
            : IntStream.range(0, quantities).mapToObj(this::judge).toList());
  }

  private List<String> judge(int quantity) {
    int mostRight = entrants.stream().mapToInt(entrant -> entrant.right).max().orElseThrow();
    List<Entrant> field =
        entrants.stream()
            .filter(entrant -> entrant.right == mostRight && mostRight > 0)
            .filter(entrant -> entrant.figures.get(quantity).summary().isPresent())
            .toList();
    double sign = sweep.kind().quantities().get(quantity).lessIsBetter() ? 1 : -1;
    Optional<Entrant> best =
        field.stream().min(Comparator.comparingDouble(entrant -> sign * entrant.mean(quantity)));
    return field.stream()
        .filter(entrant -> entrant.keepsUpWith(best.orElseThrow(), quantity, sign))
        .map(entrant -> sweep.algorithms().get(entrant.index))
        .toList();
  }
}
