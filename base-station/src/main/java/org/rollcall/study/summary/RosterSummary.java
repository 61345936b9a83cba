package org.rollcall.study.summary;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.rollcall.output.chart.Chart;
import org.rollcall.output.table.TableWriter;
import org.rollcall.output.table.TextTable;
import org.rollcall.statistics.SampleStatistics;
import org.rollcall.study.summary.SummaryBuilder.Line;
import org.rollcall.study.sweep.RosterRun;
import org.rollcall.study.sweep.RunMeasure;
import org.rollcall.study.sweep.RunRow;
import org.rollcall.text.HumanReadable;

/** A study of bare rosters, which speaks of sensors and dead, and leads with the search rounds. */
final class RosterSummary extends StudySummary {
  /** By measure. */
  private static final List<Integer> DECIMALS = List.of(2, 1, 1, 0, 2, 3);

  /** The algorithm, the sensors and the dead. */
  private static final int NAMING_COLUMNS = 3;

  private final List<RunMeasure> measures = summary.measures();
  private final RunMeasure rounds = measures.get(0);

  RosterSummary(SummaryBuilder summary) {
    super(summary);
  }

  @Override
  void describe(Line line, ObjectNode result) {
    result.put("sensors", sensors(line)).put("dead", dead(line)).put("trials", sweep.trials());
    result.put("wrong", sweep.trials() - line.count(RunRow.Verdict.RIGHT));
  }

  /** A table of the search rounds, and then one of any other costs that there were. */
  @Override
  public String text() {
    List<RunMeasure> others =
        measures.stream()
            .skip(1)
            .filter(cost -> summary.lines().stream().anyMatch(line -> mean(line, cost).max() > 0))
            .toList();
    var search =
        new TextTable(
            1, TableWriter.joined(leadingHeading(), List.of(rounds.name(), "max", "per dead")));
    var costs = new TextTable(1, costRow(leadingHeading(), others, RunMeasure::name));
    for (Line line : summary.lines()) {
      SampleStatistics mean = mean(line, rounds);
      String perDead =
          dead(line) == 0 ? "-" : String.format(Locale.ROOT, "%.3f", mean.mean() / dead(line));
      List<String> figures = List.of(figure(line, rounds), TableWriter.plain(mean.max()), perDead);
      search.add(TableWriter.joined(leadingCells(line), figures));
      costs.add(costRow(leadingCells(line), others, cost -> figure(line, cost)));
    }
    String whatRan =
        StudyText.whatRan(
            sweep,
            summary.lines().stream().mapToDouble(this::sensors),
            summary.lines().stream().mapToDouble(this::dead));
    return whatRan + "\n\n" + search + (others.isEmpty() ? "" : "\n" + costs);
  }

  /** The search rounds by the number of dead, or by the roster's size, or else by algorithm. */
  @Override
  public Chart chart() {
    int sizes = distinct(this::sensors).size();
    List<String> algorithms = distinct(Line::contender);
    Function<Line, String> panel = line -> HumanReadable.count(sensors(line), "sensor");
    StudyCharts.Axis across;
    if (distinct(line -> List.of(sensors(line), dead(line))).size() > sizes) {
      across = new StudyCharts.Axis("dead sensors", "", List.of(), this::dead);
    } else if (sizes > 1) {
      across = new StudyCharts.Axis("sensors", "", List.of(), this::sensors);
      List<String> counts = distinct(line -> Integer.toString(dead(line)));
      panel = line -> HumanReadable.ids(counts, HumanReadable.IDS_IN_A_LINE) + " dead";
    } else {
      across =
          new StudyCharts.Axis(
              "algorithm", "", algorithms, line -> algorithms.indexOf(line.contender()));
      panel = panel.andThen(roster -> dead(summary.lines().get(0)) + " dead among " + roster);
    }
    return new StudyCharts(summary, summary.lines(), panel, "").chart(rounds, across);
  }

  private static List<String> costRow(
      List<String> leading, List<RunMeasure> costs, Function<RunMeasure, String> cell) {
    return TableWriter.joined(
        leading.subList(0, NAMING_COLUMNS), costs.stream().map(cell).toList());
  }

  private String figure(Line line, RunMeasure measure) {
    return mean(line, measure).format(DECIMALS.get(measures.indexOf(measure)));
  }

  private static SampleStatistics mean(Line line, RunMeasure measure) {
    return line.mean(measure).orElseThrow();
  }

  private int sensors(Line line) {
    return RosterRun.sensors(sweep.firstOf(line.combination()));
  }

  private int dead(Line line) {
    return RosterRun.dead(sweep.firstOf(line.combination()));
  }

  private <T> List<T> distinct(Function<Line, T> property) {
    return summary.lines().stream().map(property).distinct().toList();
  }
}
