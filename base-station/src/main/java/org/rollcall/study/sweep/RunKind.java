package org.rollcall.study.sweep;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.monitor.Monitor;
import org.rollcall.monitor.MonitorReport;
import org.rollcall.monitor.MonitorSettings;
import org.rollcall.settings.Scenario;

/** What one run of a study does. */
@SuppressWarnings("ImmutableEnumChecker") // Its list is unmodifiable.
public enum RunKind {
  /** What {@code diagnose} does. */
  DIAGNOSE(
      20,
      "finishedBy",
      new RunMeasure("rounds", "rounds", "", true),
      new RunMeasure("seconds", "time", "s", true),
      new RunMeasure("joules", "energy", "J", true),
      new RunMeasure("busiestSensorJoules", "busiest sensor's energy", "J", true)),

  /** What {@code monitor} does. Each run is a long one and holds many deaths, so few will do. */
  MONITOR(
      3,
      "delay",
      new RunMeasure("detectionSeconds", "delay", "s", true),
      new RunMeasure("firstBatteryDays", "first battery's life", "days", false),
      new RunMeasure("joules", "energy", "J", true),
      new RunMeasure("falseAlarms", "false alarms", "", true));

  public final int defaultTrials;

  /** The column of words that follows {@code status} and {@code right}. */
  private final String remark;

  private final List<RunMeasure> quantities;

  RunKind(int defaultTrials, String remark, RunMeasure... quantities) {
    this.defaultTrials = defaultTrials;
    this.remark = remark;
    this.quantities = List.of(quantities);
  }

  /** Names the kind to a worker, and in a saved study. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The last columns. Each gets a mean, a winner and a chart. */
  public List<RunMeasure> quantities() {
    return quantities;
  }

  /** Whether the first two quantities are bought with each other, and so share a chart too. */
  public boolean tradesOff() {
    return this == MONITOR;
  }

  /** The names of a row's cells. */
  public List<String> columns() {
    return Stream.concat(
            Stream.of("status", "right", remark), quantities.stream().map(RunMeasure::key))
        .toList();
  }

  /** Refuses bad input, and starts nothing. */
  PreparedScenario prepared(Scenario scenario) {
    return this == MONITOR ? MonitorSettings.prepared(scenario) : PreparedScenario.of(scenario);
  }

  /** Runs wholly in this JVM, beside other runs on the node. The scenario decides the result. */
  public RunRow run(ClusterNode node, Scenario scenario) {
    try (DiagnosisRunner diagnosisRunner = DiagnosisRunner.on(node, prepared(scenario))) {
      return this == MONITOR
          ? row(Monitor.run(diagnosisRunner, event -> {}, (done, total) -> {}))
          : row(diagnosisRunner.diagnose());
    }
  }

  private static RunRow row(DiagnosisReport report) {
    return RunRow.of(
        report.status(),
        report.confirmed() && report.exact(),
        report.finishedBy(),
        report.rounds().total(),
        report.radio().seconds(),
        report.radio().joules(),
        report.radio().busiestSensorJoules());
  }

  /** A run in which no death was noticed has only the delay that is to be expected. */
  private static RunRow row(MonitorReport report) {
    MonitorReport.Battery first = report.firstBattery();
    return RunRow.of(
        "finished",
        report.missed() == 0 && report.falseAlarms() == 0,
        report.noticed() == 0 ? "expected" : "measured",
        Objects.requireNonNullElse(
            report.detectionSeconds().mean(), report.expectedDetectionSeconds()),
        first == null ? Double.NaN : first.seconds() / 86_400,
        report.joules(),
        report.falseAlarms());
  }
}
