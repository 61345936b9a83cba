package org.rollcall.study.sweep;

import java.util.List;
import java.util.Objects;
import org.rollcall.cluster.Node;
import org.rollcall.diagnosis.experiment.Experiment;
import org.rollcall.input.scenario.Scenario;
import org.rollcall.monitor.Monitor;
import org.rollcall.monitor.Outlook;
import org.rollcall.monitor.Terms;

/** Runs that are each what {@code monitor} does. One is right if no alarm was missed or false. */
public record Monitoring() implements RunKind {
  /** Each run is a long one, and holds many deaths. */
  public static final int DEFAULT_TRIALS = 3;

  private static final List<Quantity> QUANTITIES =
      List.of(
          new Quantity("detectionSeconds", "delay", "s", true),
          new Quantity("firstBatteryDays", "first battery's life", "days", false),
          new Quantity("joules", "energy", "J", true),
          new Quantity("falseAlarms", "false alarms", "", true));

  @Override
  public String name() {
    return "monitor";
  }

  /** A run in which no death was noticed has only the delay that is to be expected. */
  @Override
  public List<String> remarks() {
    return List.of("delay");
  }

  @Override
  public List<Quantity> quantities() {
    return QUANTITIES;
  }

  @Override
  public boolean tradesOff() {
    return true;
  }

  @Override
  public int check(Scenario scenario) {
    return Terms.plan(scenario).deployment().roster().size();
  }

  @Override
  public RunRow run(Node node, Scenario scenario) {
    try (Experiment experiment = Experiment.on(node, Terms.plan(scenario))) {
      Outlook outlook = Monitor.run(experiment, event -> {}, (done, total) -> {});
      Outlook.Battery first = outlook.firstBattery();
      return RunRow.of(
          "finished",
          outlook.missed() == 0 && outlook.falseAlarms() == 0,
          List.of(outlook.noticed() == 0 ? "expected" : "measured"),
          Objects.requireNonNullElse(
              outlook.detectionSeconds().mean(), outlook.expectedDetectionSeconds()),
          first == null ? Double.NaN : first.seconds() / 86_400,
          outlook.joules(),
          outlook.falseAlarms());
    }
  }
}
