package org.rollcall.study.sweep;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.rollcall.cluster.Node;
import org.rollcall.diagnosis.experiment.Experiment;
import org.rollcall.diagnosis.experiment.Plan;
import org.rollcall.diagnosis.result.Report;
import org.rollcall.input.scenario.Scenario;
import org.rollcall.monitor.Monitor;
import org.rollcall.monitor.Outlook;
import org.rollcall.monitor.Terms;

/** What one run of a study does. */
@SuppressWarnings("ImmutableEnumChecker") // Its list is unmodifiable.
public enum RunKind {
  /** What {@code diagnose} does. */
  DIAGNOSE(
      20,
      "finishedBy",
      new Quantity("rounds", "rounds", "", true),
      new Quantity("seconds", "time", "s", true),
      new Quantity("joules", "energy", "J", true),
      new Quantity("busiestSensorJoules", "busiest sensor's energy", "J", true)),

  /** What {@code monitor} does. Each run is a long one and holds many deaths, so few will do. */
  MONITOR(
      3,
      "delay",
      new Quantity("detectionSeconds", "delay", "s", true),
      new Quantity("firstBatteryDays", "first battery's life", "days", false),
      new Quantity("joules", "energy", "J", true),
      new Quantity("falseAlarms", "false alarms", "", true));

  public final int defaultTrials;

  /** The column of words that follows {@code status} and {@code right}. */
  private final String remark;

  private final List<Quantity> quantities;

  RunKind(int defaultTrials, String remark, Quantity... quantities) {
    this.defaultTrials = defaultTrials;
    this.remark = remark;
    this.quantities = List.of(quantities);
  }

  /** Names the kind to a worker, and in a saved study. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The last columns. Each gets a mean, a winner and a chart. */
  public List<Quantity> quantities() {
    return quantities;
  }

  /** Whether the first two quantities are bought with each other, and so share a chart too. */
  public boolean tradesOff() {
    return this == MONITOR;
  }

  /** The names of a row's cells. */
  public List<String> columns() {
    return Stream.concat(
            Stream.of("status", "right", remark), quantities.stream().map(Quantity::key))
        .toList();
  }

  /** Refuses bad input, and starts nothing. */
  Plan plan(Scenario scenario) {
    return this == MONITOR ? Terms.plan(scenario) : Plan.of(scenario);
  }

  /** Runs wholly in this JVM, beside other runs on the node. The scenario decides the result. */
  public RunRow run(Node node, Scenario scenario) {
    try (Experiment experiment = Experiment.on(node, plan(scenario))) {
      return this == MONITOR
          ? row(Monitor.run(experiment, event -> {}, (done, total) -> {}))
          : row(experiment.diagnose());
    }
  }

  private static RunRow row(Report report) {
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
  private static RunRow row(Outlook outlook) {
    Outlook.Battery first = outlook.firstBattery();
    return RunRow.of(
        "finished",
        outlook.missed() == 0 && outlook.falseAlarms() == 0,
        outlook.noticed() == 0 ? "expected" : "measured",
        Objects.requireNonNullElse(
            outlook.detectionSeconds().mean(), outlook.expectedDetectionSeconds()),
        first == null ? Double.NaN : first.seconds() / 86_400,
        outlook.joules(),
        outlook.falseAlarms());
  }
}
