package org.rollcall.study.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.cluster.NodeSettings;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.study.sweep.DiagnosisRun;
import org.rollcall.study.sweep.RunRow;
import org.rollcall.study.sweep.Sweep;
import org.rollcall.study.sweep.VariedSetting;

/** The worker here is a real cluster node on a loopback socket, in this JVM. */
@Timeout(120)
class StudyCoordinatorTest {
  private static void collect(StudyRunner runner, List<RunRow> rows, int atLeast) {
    while (rows.size() < atLeast) {
      rows.addAll(runner.rowsFrom(rows.size()));
    }
  }

  @Test
  void aWorkerIsSentTheInputsAndItsRunsOutliveIt(@TempDir Path folder) throws IOException {
    String padding = "# The file takes several messages.\n".repeat(5000);
    Path layout =
        Files.writeString(
            folder.resolve("site.csv"), padding + "id,x,y\na,0,0\nb,5,0\nc,5,5\nd,0,5\n");
    Scenario given =
        Scenario.EMPTY
            .with(Settings.LAYOUT, layout.toString())
            .with(Settings.DEAD_COUNT, "1")
            .with(Settings.LOSS, "0.2");
    Sweep sweep =
        Sweep.of(
            new DiagnosisRun(),
            Scenario.EMPTY,
            given,
            List.of(VariedSetting.parse("algorithm=auto")),
            60);
    List<RunRow> alone = new ArrayList<>();
    try (StudyRunner threads = StudyRunnerFactory.start(sweep, 4, 0)) {
      collect(threads, alone, sweep.runs());
    }
    byte[] bundle = StudyBundle.pack(sweep, 4);
    Files.delete(layout);

    List<RunRow> spread = new ArrayList<>();
    try (ClusterNode station = ClusterNode.lead(NodeSettings.loopback());
        ClusterNode worker = ClusterNode.join(NodeSettings.loopback(), station.endpoint());
        StudyRunner runner =
            new StudyCoordinator(station, () -> false).open(bundle, sweep.runs(), () -> {})) {
      new StudyWorker().start(worker, null);
      collect(runner, spread, 1);
      worker.close();
      collect(runner, spread, sweep.runs());
    }

    assertThat(spread)
        .isEqualTo(alone)
        .extracting(RunRow::verdict)
        .containsOnly(RunRow.Verdict.RIGHT);
  }
}
