package org.rollcall.study.sweep;

import java.util.List;
import org.rollcall.cluster.Node;
import org.rollcall.diagnosis.experiment.Experiment;
import org.rollcall.diagnosis.experiment.Plan;
import org.rollcall.diagnosis.result.Report;
import org.rollcall.input.scenario.Scenario;

/** Runs that are each what {@code diagnose} does. */
public record Diagnosing() implements RunKind {
  private static final List<Quantity> QUANTITIES =
      List.of(
          new Quantity("rounds", "rounds", "", true),
          new Quantity("seconds", "time", "s", true),
          new Quantity("joules", "energy", "J", true),
          new Quantity("busiestSensorJoules", "busiest sensor's energy", "J", true));

  @Override
  public String name() {
    return "diagnose";
  }

  @Override
  public List<String> remarks() {
    return List.of("finishedBy");
  }

  @Override
  public List<Quantity> quantities() {
    return QUANTITIES;
  }

  @Override
  public int check(Scenario scenario) {
    return Plan.of(scenario).deployment().roster().size();
  }

  @Override
  public RunRow run(Node node, Scenario scenario) {
    try (Experiment experiment = Experiment.on(node, Plan.of(scenario))) {
      Report report = experiment.diagnose();
      return RunRow.of(
          report.status(),
          report.confirmed() && report.exact(),
          List.of(report.finishedBy()),
          report.rounds().total(),
          report.radio().seconds(),
          report.radio().joules(),
          report.radio().busiestSensorJoules());
    }
  }
}
