package org.rollcall.study.summary;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.rollcall.output.report.Json;
import org.rollcall.study.analysis.Summary;
import org.rollcall.study.compare.Tables;
import org.rollcall.study.sweep.Definition;
import org.rollcall.study.sweep.Quantity;
import org.rollcall.study.sweep.RunRow;
import org.rollcall.study.sweep.Sweep;

/** A study's means for scripts and spreadsheets. */
public final class SummaryFiles {
  private SummaryFiles() {}

  /** The heading, and then a row for each algorithm in each combination. */
  public static Stream<List<String>> rows(Tally tally) {
    Sweep sweep = tally.sweep();
    List<String> heading = new ArrayList<>(List.of("algorithm"));
    heading.addAll(sweep.keys());
    heading.add("trials");
    Stream.of(RunRow.Verdict.values()).forEach(verdict -> heading.add(shareKey(verdict)));
    for (Quantity quantity : sweep.kind().quantities()) {
      Stream.of("Mean", "Ci95", "Max").forEach(ending -> heading.add(quantity.key() + ending));
    }
    return Stream.concat(
        Stream.of(heading), tally.lines().stream().map(line -> cells(sweep, line)));
  }

  public static String csv(Tally tally) {
    return Tables.csvOf(rows(tally));
  }

  public static String json(Tally tally) {
    Sweep sweep = tally.sweep();
    // Each result is built as it is written, since there may be very many.
    Iterable<ObjectNode> results =
        () -> tally.lines().stream().map(line -> json(sweep, line)).iterator();
    return Json.pretty(
            Json.MAPPER
                .createObjectNode()
                .put("format", Definition.FORMAT)
                .putPOJO("results", results))
        + "\n";
  }

  private static ObjectNode json(Sweep sweep, Tally.Line line) {
    ObjectNode result = Json.MAPPER.createObjectNode().put("algorithm", line.algorithm());
    ObjectNode varied = result.putObject("vary");
    for (int axis = 0; axis < sweep.axes().size(); axis++) {
      varied.put(sweep.keys().get(axis), sweep.values(line.combination()).get(axis));
    }
    result.put("trials", sweep.trials());
    for (RunRow.Verdict verdict : RunRow.Verdict.values()) {
      result.put(shareKey(verdict), (double) line.count(verdict) / sweep.trials());
    }
    for (int i = 0; i < line.means().size(); i++) {
      String key = sweep.kind().quantities().get(i).key();
      line.means().get(i).ifPresent(mean -> Tables.put(result, key, mean));
    }
    return result;
  }

  private static List<String> cells(Sweep sweep, Tally.Line line) {
    List<String> cells = new ArrayList<>(List.of(line.algorithm()));
    cells.addAll(sweep.values(line.combination()));
    cells.add(Integer.toString(sweep.trials()));
    for (RunRow.Verdict verdict : RunRow.Verdict.values()) {
      cells.add(RunRow.plain((double) line.count(verdict) / sweep.trials()));
    }
    for (Optional<Summary> mean : line.means()) {
      Stream.of(mean.map(Summary::mean), mean.map(Summary::ci95), mean.map(Summary::max))
          .forEach(figure -> cells.add(figure.map(RunRow::plain).orElse("")));
    }
    return cells;
  }

  private static String shareKey(RunRow.Verdict verdict) {
    return verdict.name().toLowerCase(Locale.ROOT) + "Share";
  }
}
