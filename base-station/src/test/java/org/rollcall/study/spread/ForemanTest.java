package org.rollcall.study.spread;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rollcall.cluster.Node;
import org.rollcall.cluster.NodeSettings;
import org.rollcall.input.scenario.Scenario;
import org.rollcall.input.scenario.Setting;
import org.rollcall.study.sweep.Axis;
import org.rollcall.study.sweep.RunKind;
import org.rollcall.study.sweep.RunRow;
import org.rollcall.study.sweep.Sweep;

/** The worker here is a real cluster node on a loopback socket, in this JVM. */
@Timeout(120)
class ForemanTest {
  private static void collect(Runner runner, List<RunRow> rows, int atLeast) {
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
            .with(Setting.LAYOUT, layout.toString())
            .with(Setting.DEAD_COUNT, "1")
            .with(Setting.LOSS, "0.2");
    Sweep sweep =
        Sweep.of(
            RunKind.DIAGNOSE, Scenario.EMPTY, given, List.of(Axis.parse("algorithm=auto")), 60);
    List<RunRow> alone = new ArrayList<>();
    try (Runner threads = Runners.start(sweep, 4, 0)) {
      collect(threads, alone, sweep.runs());
    }
    byte[] parcel = Parcel.pack(sweep, 4);
    Files.delete(layout);

    List<RunRow> spread = new ArrayList<>();
    try (Node station = Node.lead(NodeSettings.loopback());
        Node worker = Node.join(NodeSettings.loopback(), station.endpoint());
        Runner runner = new Foreman(station, () -> false).open(parcel, sweep.runs(), () -> {})) {
      new Hand().start(worker);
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
