package org.rollcall.api;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rollcall.input.roster.Roster;
import org.rollcall.output.report.FirmwareText;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.run.FirmwareReport;
import org.rollcall.run.MetricTable;

/** What a firmware's run came to. */
public final class FirmwareResult {
  private final FirmwareReport report;
  private final MetricTable metrics;
  private final Roster roster;

  FirmwareResult(FirmwareReport report, MetricTable metrics, Roster roster) {
    this.report = report;
    this.metrics = metrics;
    this.roster = roster;
  }

  /** The names of the metrics that any node recorded, in alphabetical order. */
  public List<String> metrics() {
    return List.copyOf(report.metrics().keySet());
  }

  /** A metric over the nodes that recorded it, the station included. Its count may be 0. */
  public DoubleSummaryStatistics metric(String name) {
    return metrics.statistics(name);
  }

  /** A metric by the IDs of the sensors that recorded it, in the order of the roster. */
  public Map<String, Double> bySensor(String name) {
    Map<String, Double> values = new LinkedHashMap<>();
    double[] column = metrics.columns().getOrDefault(name, new double[0]);
    for (int address = 1; address < Math.min(column.length, roster.size() + 1); address++) {
      if (Double.isFinite(column[address])) {
        values.put(roster.id(address), column[address]);
      }
    }
    return values;
  }

  /** How many frames went on the air, the station's too. */
  public long frames() {
    return report.radio().frames();
  }

  /** What the sensors' radios spent in all. */
  public double joules() {
    return report.radio().joules();
  }

  /** The whole report, as {@code run --json} prints it. */
  public String json() {
    return JsonOutput.pretty(report);
  }

  /** The report as {@code run} prints it. */
  @Override
  public String toString() {
    return FirmwareText.of(report);
  }
}
