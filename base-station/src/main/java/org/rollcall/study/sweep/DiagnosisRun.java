package org.rollcall.study.sweep;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.settings.Scenario;

/** A run that does what {@code diagnose} does. */
public final class DiagnosisRun extends RunKind {
  private static final List<RunMeasure> MEASURES =
      List.of(
          new RunMeasure("rounds", "rounds", "", true),
          new RunMeasure("seconds", "time", "s", true),
          new RunMeasure("joules", "energy", "J", true),
          new RunMeasure("busiestSensorJoules", "busiest sensor's energy", "J", true));

  public DiagnosisRun() {
    super("diagnose", 20, "finishedBy", MEASURES, List.of(SensorCount.values()));
  }

  @Override
  public String description() {
    return "Diagnoses of a field of";
  }

  @Override
  public int check(Scenario scenario) {
    return PreparedScenario.of(scenario).deployment().roster().size();
  }

  @Override
  public RunRow run(Supplier<ClusterNode> node, Scenario scenario) {
    try (var runner = DiagnosisRunner.on(node.get(), PreparedScenario.of(scenario))) {
      DiagnosisReport report = runner.diagnose();
      Map<SensorCount, Integer> met = SensorCount.before(runner.prepared());
      met.put(SensorCount.DEAD, report.truth().dead().size());
      met.put(SensorCount.CUT_OFF, report.truth().cutOff().size());
      met.put(SensorCount.SILENT, report.silent().size());
      return RunRow.of(
              report.status(),
              report.confirmed() && report.exact(),
              report.finishedBy(),
              report.rounds().total(),
              report.radio().seconds(),
              report.radio().joules(),
              report.radio().busiestSensorJoules())
          .with(counts, met);
    }
  }
}
