package org.rollcall.output.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Field;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.output.table.TableWriter;
import org.rollcall.radio.RoundTree;
import org.rollcall.run.MetricTable;
import org.rollcall.state.EnergyMeter;
import org.rollcall.state.FieldState;
import org.rollcall.state.hardware.RadioState;

/** A row for each sensor, with what it spent in a run. */
public final class SensorsCsv {
  private final Deployment deployment;
  private final FieldState state;

  /** By heading: the cell of a node. */
  private final Map<String, IntFunction<String>> columns = new LinkedHashMap<>();

  private SensorsCsv(Deployment deployment, FieldState state) {
    this.deployment = deployment;
    this.state = state;
    columns.put("id", this::id);
    columns.put("joules", node -> TableWriter.plain(state.joules(node)));
    columns.put("frames", node -> Long.toString(state.meter().frames(node)));
  }

  /** For a diagnosis, with where each sensor stood in the last round's tree. */
  public static byte[] of(Deployment deployment, FieldState state, @Nullable RoundTree tree) {
    var csv = new SensorsCsv(deployment, state);
    csv.columns.put(
        "parent",
        node -> tree == null || tree.parentOf(node) < 0 ? "" : csv.id(tree.parentOf(node)));
    csv.columns.put(
        "hops",
        node ->
            tree == null || tree.parentOf(node) < 0 ? "" : Integer.toString(tree.depthOf(node)));
    csv.addRadioColumns();
    return csv.bytes();
  }

  /** For a firmware's run, with each sensor's address and metrics. */
  public static byte[] withMetrics(Deployment deployment, FieldState state, MetricTable metrics) {
    var csv = new SensorsCsv(deployment, state);
    int[] addressOf = state.field().numberAt();
    csv.addRadioColumns();
    csv.columns.put("address", node -> Integer.toString(addressOf[node]));
    for (var metric : metrics.columns().entrySet()) {
      String heading = TableWriter.inert(metric.getKey());
      while (csv.columns.containsKey(heading)) {
        heading = "metric." + heading;
      }
      csv.columns.put(heading, node -> TableWriter.plain(metric.getValue()[addressOf[node]]));
    }
    return csv.bytes();
  }

  private void addRadioColumns() {
    EnergyMeter meter = state.meter();
    columns.put("collisions", node -> Long.toString(meter.collisions(node)));
    boolean byFrames = !state.conditions().radio().metersIdleTime();
    for (RadioState doing : RadioState.values()) {
      boolean unknown = byFrames && (doing == RadioState.LISTENING || doing == RadioState.SLEEPING);
      columns.put(
          doing.name().toLowerCase(Locale.ROOT) + "Seconds",
          node -> unknown ? "" : BigDecimal.valueOf(meter.micros(node, doing), 6).toPlainString());
    }
  }

  private String id(int node) {
    return node == Field.STATION ? "station" : TableWriter.inert(deployment.id(node));
  }

  private byte[] bytes() {
    var bytes = new ByteArrayOutputStream();
    try (CsvWriter csv = CsvWriter.builder().build(bytes)) {
      csv.writeRecord(columns.keySet());
      for (int number = 1; number <= deployment.roster().size(); number++) {
        int node = state.field().nodeOf()[number];
        csv.writeRecord(columns.values().stream().map(cell -> cell.apply(node)).toList());
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }
}
