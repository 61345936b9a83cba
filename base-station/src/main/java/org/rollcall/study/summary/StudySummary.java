package org.rollcall.study.summary;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.rollcall.output.chart.Chart;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.output.table.PrintableResults;
import org.rollcall.output.table.TableWriter;
import org.rollcall.study.summary.SummaryBuilder.Line;
import org.rollcall.study.sweep.MonitorRun;
import org.rollcall.study.sweep.RosterRun;
import org.rollcall.study.sweep.RunMeasure;
import org.rollcall.study.sweep.RunRow;
import org.rollcall.study.sweep.StudyDefinition;
import org.rollcall.study.sweep.Sweep;

/** A study's means, a row for each contender in each combination. */
public class StudySummary implements PrintableResults {
  final SummaryBuilder summary;
  final Sweep sweep;

  StudySummary(SummaryBuilder summary) {
    this.summary = summary;
    this.sweep = summary.sweep();
  }

  public static StudySummary of(SummaryBuilder summary) {
    return summary.sweep().kind() instanceof RosterRun
        ? new RosterSummary(summary)
        : new StudySummary(summary);
  }

  /** The heading, and then the rows. */
  public Stream<List<String>> rows() {
    List<String> heading = leadingHeading();
    summary.measures().forEach(measure -> heading.addAll(TableWriter.columns(measure.key())));
    heading.addAll(trailing(summary.lines().get(0)).keySet());
    return Stream.concat(Stream.of(heading), summary.lines().stream().map(this::cells));
  }

  /** The one chart to draw, if there is to be only one: the first metric's, or else the first. */
  public Chart chart() {
    Map<String, Chart> charts = StudyCharts.of(summary);
    List<String> ofTheKind = StudyCharts.names(sweep);
    return charts.entrySet().stream()
        .filter(chart -> !ofTheKind.contains(chart.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(charts.values().iterator().next());
  }

  @Override
  public String text() {
    return StudyText.of(summary);
  }

  @Override
  public String csv() {
    return TableWriter.csv(rows().map(TableWriter::inert));
  }

  @Override
  public String json() {
    // Each result is built as it is written, since there may be very many.
    Iterable<ObjectNode> results = () -> summary.lines().stream().map(this::json).iterator();
    ObjectNode root =
        JsonOutput.MAPPER
            .createObjectNode()
            .put("format", StudyDefinition.FORMAT)
            .put("kind", sweep.kind().key);
    return JsonOutput.pretty(root.putPOJO("results", results)) + "\n";
  }

  /** Adds what stands between the contender and the means: what was run, and how it ended. */
  void describe(Line line, ObjectNode result) {
    ObjectNode varied = result.putObject("vary");
    sweep
        .values(line.combination())
        .forEach(value -> varied.put(sweep.keys().get(varied.size()), value));
    result.put("trials", sweep.trials());
    for (RunRow.Verdict verdict : RunRow.Verdict.values()) {
      String key = verdict.name().toLowerCase(Locale.ROOT) + "Share";
      result.put(key, (double) line.count(verdict) / sweep.trials());
    }
  }

  List<String> leadingHeading() {
    return new ArrayList<>(flat(leading(summary.lines().get(0))).map(Map.Entry::getKey).toList());
  }

  List<String> leadingCells(Line line) {
    return new ArrayList<>(
        flat(leading(line))
            .map(Map.Entry::getValue)
            .map(value -> value.isNumber() ? TableWriter.plain(value.asDouble()) : value.asText())
            .toList());
  }

  private ObjectNode leading(Line line) {
    // Not from the mapper, which is slow to load and which text does not need.
    ObjectNode result = JsonNodeFactory.instance.objectNode();
    describe(line, result.put(sweep.kind().contender().key(), line.contender()));
    return result;
  }

  private ObjectNode json(Line line) {
    ObjectNode result = leading(line);
    for (RunMeasure measure : summary.measures()) {
      line.mean(measure).ifPresent(mean -> TableWriter.put(result, measure.key(), mean));
    }
    trailing(line).forEach((key, mean) -> result.put(key, mean.isNaN() ? null : mean));
    return result;
  }

  /** What follows the costs: the field that the runs met, with NaN for no figure. */
  private Map<String, Double> trailing(Line line) {
    Map<String, Double> figures = new LinkedHashMap<>();
    sweep
        .kind()
        .counts
        .forEach(
            count ->
                figures.put(count.key + "Mean", line.counts().getOrDefault(count, Double.NaN)));
    if (sweep.kind() instanceof MonitorRun) {
      figures.put("expectedDelayShare", (double) line.expected() / sweep.trials());
    }
    return figures;
  }

  private List<String> cells(Line line) {
    List<String> cells = leadingCells(line);
    for (RunMeasure measure : summary.measures()) {
      cells.addAll(line.mean(measure).map(TableWriter::cells).orElse(List.of("", "", "")));
    }
    trailing(line).values().forEach(mean -> cells.add(TableWriter.plain(mean)));
    return cells;
  }

  private static Stream<Map.Entry<String, JsonNode>> flat(JsonNode object) {
    return object.properties().stream()
        .flatMap(field -> field.getValue().isObject() ? flat(field.getValue()) : Stream.of(field));
  }
}
