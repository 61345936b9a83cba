package org.rollcall.output.report;

import static org.rollcall.text.HumanReadable.count;
import static org.rollcall.text.HumanReadable.rounded;

import java.util.List;
import java.util.Map;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.output.table.TextTable;
import org.rollcall.run.FirmwareReport;
import org.rollcall.text.HumanReadable;

/** A firmware's report as a few lines for a terminal. */
public final class FirmwareText {
  private FirmwareText() {}

  public static String of(FirmwareReport report) {
    DiagnosisReport.Radio radio = report.radio();
    var text =
        new StringBuilder(
            "%s and the station ran for %s.\n\n"
                .formatted(count(report.sensors(), "sensor"), HumanReadable.time(radio.seconds())));
    if (!report.dead().isEmpty()) {
      TextReport.row(text, "Dead", HumanReadable.ids(report.dead(), HumanReadable.IDS_IN_A_REPORT));
    }
    TextReport.row(
        text,
        "Radio",
        "%s: %s, %s, %s"
            .formatted(
                radio.model(),
                count(radio.frames(), "frame"),
                count(radio.bytes(), "byte"),
                count(radio.collisions(), "collision")));
    TextReport.energy(text, radio);
    report.warnings().forEach(warning -> TextReport.row(text, "Warning", warning));
    if (report.metrics().isEmpty()) {
      TextReport.row(text, "Metrics", "no node recorded any");
      return text.toString();
    }
    return text + "\n" + table(report.metrics());
  }

  public static String table(Map<String, FirmwareReport.Metric> metrics) {
    var table = new TextTable(1, List.of("Metric", "nodes", "mean", "min", "max"));
    metrics.forEach(
        (name, metric) ->
            table.add(
                List.of(
                    HumanReadable.printable(name),
                    HumanReadable.whole(metric.count()),
                    rounded(metric.mean()),
                    rounded(metric.min()),
                    rounded(metric.max()))));
    return table.toString().indent(2);
  }
}
