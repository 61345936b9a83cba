package org.rollcall.study.compare;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.output.table.PrintableResults;
import org.rollcall.output.table.TableWriter;
import org.rollcall.output.table.TextTable;
import org.rollcall.statistics.SampleStatistics;
import org.rollcall.study.compare.Engine.Trial;

/** Workloads side by side, each summed up over its trials. */
public record Comparison(List<Comparison.Row> rows) implements PrintableResults {
  private static final int FORMAT = 1;
  private static final List<String> COLUMNS =
      List.of("algorithm", "sensors", "dead", "trials", "wrong");

  /** How many of those say which row it is. */
  private static final int WORKLOAD_COLUMNS = 3;

  /** One workload over all of its trials, of which {@code wrong} gave a wrong list. */
  public record Row(
      Workload workload, int trials, int wrong, Map<Measure, SampleStatistics> measures) {
    public SampleStatistics searchRounds() {
      return summary(Measure.SEARCH_ROUNDS);
    }

    SampleStatistics summary(Measure measure) {
      return Objects.requireNonNull(measures.get(measure));
    }
  }

  /** Measures one workload, and calls {@code onTrial} from any thread as each trial ends. */
  public static Row measure(
      Engine engine, Workload workload, int trials, long seed, Runnable onTrial) {
    List<Trial> results =
        Trials.run(
            engine.threads(workload),
            trials,
            seed,
            trialSeed -> {
              Trial trial = engine.run(workload, trialSeed);
              onTrial.run();
              return trial;
            });
    Map<Measure, SampleStatistics> measures = new EnumMap<>(Measure.class);
    for (Measure measure : results.get(0).measures().keySet()) {
      var values = results.stream().map(trial -> trial.measures().get(measure));
      measures.put(measure, SampleStatistics.of(values.mapToDouble(Double::doubleValue)));
    }
    int wrong = (int) results.stream().filter(trial -> !trial.right()).count();
    return new Row(workload, trials, wrong, measures);
  }

  /** Means with their 95% intervals: the search rounds, then any other costs that there were. */
  @Override
  public String text() {
    List<Measure> others =
        rows.get(0).measures().keySet().stream()
            .filter(measure -> measure != Measure.SEARCH_ROUNDS)
            .filter(measure -> rows.stream().anyMatch(row -> row.summary(measure).max() > 0))
            .toList();
    return searchRounds() + (others.isEmpty() ? "" : "\n" + costs(others));
  }

  private TextTable searchRounds() {
    List<String> heading = new ArrayList<>(COLUMNS);
    heading.addAll(List.of(Measure.SEARCH_ROUNDS.heading, "max", "per dead"));
    var table = new TextTable(1, heading);
    for (Row row : rows) {
      SampleStatistics rounds = row.searchRounds();
      int dead = row.workload().dead();
      List<String> cells = leadingCells(row);
      cells.add(rounds.format(Measure.SEARCH_ROUNDS.decimals));
      cells.add(TableWriter.plain(rounds.max()));
      cells.add(dead == 0 ? "-" : String.format(Locale.ROOT, "%.3f", rounds.mean() / dead));
      table.add(cells);
    }
    return table;
  }

  private TextTable costs(List<Measure> measures) {
    List<String> heading = new ArrayList<>(COLUMNS.subList(0, WORKLOAD_COLUMNS));
    measures.forEach(measure -> heading.add(measure.heading));
    var table = new TextTable(1, heading);
    for (Row row : rows) {
      List<String> cells = leadingCells(row).subList(0, WORKLOAD_COLUMNS);
      measures.forEach(measure -> cells.add(row.summary(measure).format(measure.decimals)));
      table.add(cells);
    }
    return table;
  }

  @Override
  public String json() {
    ObjectNode root = JsonOutput.MAPPER.createObjectNode().put("format", FORMAT);
    var results = root.putArray("results");
    for (Row row : rows) {
      ObjectNode result =
          results
              .addObject()
              .put("algorithm", row.workload().algorithm().name())
              .put("sensors", row.workload().sensors())
              .put("dead", row.workload().dead())
              .put("trials", row.trials())
              .put("wrong", row.wrong());
      row.measures().forEach((measure, summary) -> TableWriter.put(result, measure.key, summary));
    }
    return JsonOutput.pretty(root) + "\n";
  }

  @Override
  public String csv() {
    List<String> heading = new ArrayList<>(COLUMNS);
    rows.get(0)
        .measures()
        .keySet()
        .forEach(measure -> heading.addAll(TableWriter.columns(measure.key)));
    return TableWriter.csv(
        Stream.concat(Stream.of(heading), rows.stream().map(Comparison::csvCells)));
  }

  private static List<String> csvCells(Row row) {
    List<String> cells = leadingCells(row);
    row.measures().values().forEach(summary -> cells.addAll(TableWriter.cells(summary)));
    return cells;
  }

  private static List<String> leadingCells(Row row) {
    Workload workload = row.workload();
    List<String> cells = new ArrayList<>(List.of(workload.algorithm().name()));
    IntStream.of(workload.sensors(), workload.dead(), row.trials(), row.wrong())
        .forEach(number -> cells.add(Integer.toString(number)));
    return cells;
  }
}
