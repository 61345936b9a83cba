package org.rollcall.study.compare;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.output.report.Json;
import org.rollcall.study.analysis.Summary;
import org.rollcall.study.compare.Comparison.Row;

/** The rows of a comparison for people, for scripts and for spreadsheets. */
public final class Tables {
  private static final int FORMAT = 1;
  private static final List<String> COLUMNS =
      List.of("algorithm", "sensors", "dead", "trials", "wrong");

  /** How many of those say which row it is. */
  private static final int WORKLOAD_COLUMNS = 3;

  private Tables() {}

  /** Means with their 95% intervals: the search rounds, then any other costs that there were. */
  public static String text(List<Row> rows) {
    List<Measure> others =
        rows.get(0).measures().keySet().stream()
            .filter(measure -> measure != Measure.SEARCH_ROUNDS)
            .filter(measure -> rows.stream().anyMatch(row -> summary(row, measure).max() > 0))
            .toList();
    return searchRounds(rows) + (others.isEmpty() ? "" : "\n" + costs(rows, others));
  }

  private static TextTable searchRounds(List<Row> rows) {
    List<String> heading = new ArrayList<>(COLUMNS);
    heading.addAll(List.of(Measure.SEARCH_ROUNDS.heading, "max", "per dead"));
    var table = new TextTable(1, heading);
    for (Row row : rows) {
      Summary rounds = row.searchRounds();
      int dead = row.workload().dead();
      List<String> cells = leadingCells(row);
      cells.add(rounds.format(Measure.SEARCH_ROUNDS.decimals));
      cells.add(plain(rounds.max()));
      cells.add(dead == 0 ? "-" : String.format(Locale.ROOT, "%.3f", rounds.mean() / dead));
      table.add(cells);
    }
    return table;
  }

  private static TextTable costs(List<Row> rows, List<Measure> measures) {
    List<String> heading = new ArrayList<>(COLUMNS.subList(0, WORKLOAD_COLUMNS));
    measures.forEach(measure -> heading.add(measure.heading));
    var table = new TextTable(1, heading);
    for (Row row : rows) {
      List<String> cells = leadingCells(row).subList(0, WORKLOAD_COLUMNS);
      measures.forEach(measure -> cells.add(summary(row, measure).format(measure.decimals)));
      table.add(cells);
    }
    return table;
  }

  public static String json(List<Row> rows) {
    ObjectNode root = JsonNodeFactory.instance.objectNode().put("format", FORMAT);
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
      row.measures().forEach((measure, summary) -> put(result, measure.key, summary));
    }
    return Json.pretty(root) + "\n";
  }

  /** Adds a summary to a JSON object. A whole maximum is written as an integer. */
  public static void put(ObjectNode parent, String key, Summary summary) {
    ObjectNode node = parent.putObject(key).put("mean", summary.mean()).put("ci95", summary.ci95());
    if (summary.max() == Math.rint(summary.max())) {
      node.put("max", (long) summary.max());
    } else {
      node.put("max", summary.max());
    }
  }

  public static String csv(List<Row> rows) {
    List<String> heading = new ArrayList<>(COLUMNS);
    for (Measure measure : rows.get(0).measures().keySet()) {
      heading.addAll(List.of(measure.key + "Mean", measure.key + "Ci95", measure.key + "Max"));
    }
    return csvOf(Stream.concat(Stream.of(heading), rows.stream().map(Tables::csvCells)));
  }

  /** Rows of cells as CSV. */
  public static String csvOf(Stream<List<String>> rows) {
    var text = new StringWriter();
    try (var csv = CsvWriter.builder().bufferSize(0).lineDelimiter(LineDelimiter.LF).build(text)) {
      rows.forEachOrdered(csv::writeRecord);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  private static List<String> csvCells(Row row) {
    List<String> cells = leadingCells(row);
    for (Summary summary : row.measures().values()) {
      cells.addAll(List.of(plain(summary.mean()), plain(summary.ci95()), plain(summary.max())));
    }
    return cells;
  }

  private static List<String> leadingCells(Row row) {
    Workload workload = row.workload();
    List<String> cells = new ArrayList<>(List.of(workload.algorithm().name()));
    IntStream.of(workload.sensors(), workload.dead(), row.trials(), row.wrong())
        .forEach(number -> cells.add(Integer.toString(number)));
    return cells;
  }

  private static Summary summary(Row row, Measure measure) {
    return Objects.requireNonNull(row.measures().get(measure));
  }

  private static String plain(@Nullable Double value) {
    return value == null ? "" : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
