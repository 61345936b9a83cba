package org.rollcall.study.summary;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.output.table.PrintableResults;
import org.rollcall.output.table.TableWriter;
import org.rollcall.study.sweep.RunRow;
import org.rollcall.study.sweep.StudyDefinition;
import org.rollcall.study.sweep.Sweep;

/** A study's means, a row for each algorithm in each combination. */
public record StudySummary(SummaryBuilder tally) implements PrintableResults {
  /** The heading, and then the rows. */
  public Stream<List<String>> rows() {
    List<String> heading = new ArrayList<>(List.of("algorithm"));
    heading.addAll(tally.sweep().keys());
    heading.add("trials");
    Stream.of(RunRow.Verdict.values()).forEach(verdict -> heading.add(shareKey(verdict)));
    tally
        .sweep()
        .kind()
        .quantities()
        .forEach(one -> heading.addAll(TableWriter.columns(one.key())));
    return Stream.concat(Stream.of(heading), tally.lines().stream().map(this::cells));
  }

  @Override
  public String text() {
    return StudyText.of(tally);
  }

  @Override
  public String csv() {
    return TableWriter.csv(rows());
  }

  @Override
  public String json() {
    // Each result is built as it is written, since there may be very many.
    Iterable<ObjectNode> results = () -> tally.lines().stream().map(this::json).iterator();
    ObjectNode root = JsonOutput.MAPPER.createObjectNode().put("format", StudyDefinition.FORMAT);
    return JsonOutput.pretty(root.putPOJO("results", results)) + "\n";
  }

  private ObjectNode json(SummaryBuilder.Line line) {
    Sweep sweep = tally.sweep();
    ObjectNode result = JsonOutput.MAPPER.createObjectNode().put("algorithm", line.algorithm());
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
      line.means().get(i).ifPresent(mean -> TableWriter.put(result, key, mean));
    }
    return result;
  }

  private List<String> cells(SummaryBuilder.Line line) {
    Sweep sweep = tally.sweep();
    List<String> cells = new ArrayList<>(List.of(line.algorithm()));
    cells.addAll(sweep.values(line.combination()));
    cells.add(Integer.toString(sweep.trials()));
    for (RunRow.Verdict verdict : RunRow.Verdict.values()) {
      cells.add(TableWriter.plain((double) line.count(verdict) / sweep.trials()));
    }
    line.means()
        .forEach(mean -> cells.addAll(mean.map(TableWriter::cells).orElse(List.of("", "", ""))));
    return cells;
  }

  private static String shareKey(RunRow.Verdict verdict) {
    return verdict.name().toLowerCase(Locale.ROOT) + "Share";
  }
}
