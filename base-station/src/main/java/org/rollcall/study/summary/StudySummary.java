package org.rollcall.study.summary;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.rollcall.output.report.Json;
import org.rollcall.study.sweep.Definition;
import org.rollcall.study.sweep.RunRow;
import org.rollcall.study.sweep.Sweep;
import org.rollcall.study.table.Results;
import org.rollcall.study.table.Tables;

/** A study's means, a row for each algorithm in each combination. */
public record StudySummary(Tally tally) implements Results {
  /** The heading, and then the rows. */
  public Stream<List<String>> rows() {
    List<String> heading = new ArrayList<>(List.of("algorithm"));
    heading.addAll(tally.sweep().keys());
    heading.add("trials");
    Stream.of(RunRow.Verdict.values()).forEach(verdict -> heading.add(shareKey(verdict)));
    tally.sweep().kind().quantities().forEach(one -> heading.addAll(Tables.columns(one.key())));
    return Stream.concat(Stream.of(heading), tally.lines().stream().map(this::cells));
  }

  @Override
  public String text() {
    return StudyText.of(tally);
  }

  @Override
  public String csv() {
    return Tables.csv(rows());
  }

  @Override
  public String json() {
    // Each result is built as it is written, since there may be very many.
    Iterable<ObjectNode> results = () -> tally.lines().stream().map(this::json).iterator();
    ObjectNode root = Json.MAPPER.createObjectNode().put("format", Definition.FORMAT);
    return Json.pretty(root.putPOJO("results", results)) + "\n";
  }

  private ObjectNode json(Tally.Line line) {
    Sweep sweep = tally.sweep();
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

  private List<String> cells(Tally.Line line) {
    Sweep sweep = tally.sweep();
    List<String> cells = new ArrayList<>(List.of(line.algorithm()));
    cells.addAll(sweep.values(line.combination()));
    cells.add(Integer.toString(sweep.trials()));
    for (RunRow.Verdict verdict : RunRow.Verdict.values()) {
      cells.add(Tables.plain((double) line.count(verdict) / sweep.trials()));
    }
    line.means().forEach(mean -> cells.addAll(mean.map(Tables::cells).orElse(List.of("", "", ""))));
    return cells;
  }

  private static String shareKey(RunRow.Verdict verdict) {
    return verdict.name().toLowerCase(Locale.ROOT) + "Share";
  }
}
