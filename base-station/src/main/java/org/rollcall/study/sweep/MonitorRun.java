package org.rollcall.study.sweep;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.monitor.Monitor;
import org.rollcall.monitor.MonitorReport;
import org.rollcall.monitor.MonitorSettings;
import org.rollcall.settings.Scenario;

/** A run that does what {@code monitor} does. It is long and holds many deaths, so few will do. */
public final class MonitorRun extends RunKind {
  private static final List<RunMeasure> MEASURES =
      List.of(
          new RunMeasure("detectionSeconds", "delay", "s", true),
          new RunMeasure("firstBatteryDays", "first battery's life", "days", false),
          new RunMeasure("joules", "energy", "J", true),
          new RunMeasure("falseAlarms", "false alarms", "", true));

  public MonitorRun() {
    super("monitor", 3, "delay", MEASURES);
  }

  @Override
  public int check(Scenario scenario) {
    return MonitorSettings.prepared(scenario).deployment().roster().size();
  }

  /** A run in which no death was noticed has only the delay that is to be expected. */
  @Override
  public RunRow run(Supplier<ClusterNode> node, Scenario scenario) {
    try (var runner = DiagnosisRunner.on(node.get(), MonitorSettings.prepared(scenario))) {
      MonitorReport report = Monitor.run(runner, event -> {}, (done, total) -> {});
      MonitorReport.Battery first = report.firstBattery();
      return RunRow.of(
          "finished",
          report.missed() == 0 && report.falseAlarms() == 0,
          report.noticed() == 0 ? "expected" : "measured",
          Objects.requireNonNullElse(
              report.detectionSeconds().mean(),
              Objects.requireNonNullElse(report.expectedDetectionSeconds(), Double.NaN)),
          first == null ? Double.NaN : first.seconds() / 86_400,
          report.joules(),
          report.falseAlarms());
    }
  }

  @Override
  public boolean tradesOff() {
    return true;
  }
}
