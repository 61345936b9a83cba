package org.rollcall.study.compare;

import java.util.Arrays;
import java.util.Map;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;

/** Trials on sensor actors: each is a diagnosis of a new {@code --random} field. */
public final class ActorEngine implements Engine {
  /** A field this large keeps every core busy by itself, and a second would only take heap. */
  private static final int LARGE_FIELD_SENSORS = 20_000;

  private final ClusterNode node = ClusterNode.standalone();
  private final int payloadBytes;

  public ActorEngine(int payloadBytes) {
    this.payloadBytes = payloadBytes;
  }

  @Override
  public Trial run(Workload workload, long seed) {
    try (DiagnosisRunner diagnosisRunner = start(workload, seed)) {
      DiagnosisReport report = diagnosisRunner.diagnose(workload.algorithm(), workload.tuning());
      return new Trial(
          report.confirmed() && report.exact(),
          Map.of(
              Measure.SEARCH_ROUNDS, (double) report.rounds().search(),
              Measure.ESTIMATE_ROUNDS, (double) report.rounds().estimate(),
              Measure.TOTAL_ROUNDS, (double) report.rounds().total(),
              Measure.BYTES, (double) report.radio().bytes(),
              Measure.SECONDS, report.radio().seconds(),
              Measure.JOULES, report.radio().joules()));
    }
  }

  @Override
  public int threads(Workload workload) {
    return workload.sensors() >= LARGE_FIELD_SENSORS ? 1 : Trials.CORES;
  }

  @Override
  public void close() {
    node.close();
  }

  /** The field of one trial, with the same dead sensors as the oracle's. */
  DiagnosisRunner start(Workload workload, long seed) {
    String[] dead =
        Arrays.stream(workload.deadNumbers(seed))
            .mapToObj(Integer::toString)
            .toArray(String[]::new);
    Scenario scenario =
        Scenario.EMPTY
            .with(Settings.RANDOM, Integer.toString(workload.sensors()))
            .with(Settings.SEED, Long.toString(seed))
            .with(Settings.PAYLOAD, Integer.toString(payloadBytes))
            .with(Settings.DEAD, dead);
    return DiagnosisRunner.on(node, PreparedScenario.of(scenario));
  }
}
