package org.rollcall.diagnosis.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.diagnosis.result.RunEvent;
import org.rollcall.output.report.TextReport;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.Settings;

/** Runs scenarios on sensor actors, all on one node. */
public final class TestRuns {
  private static final ClusterNode NODE = ClusterNode.standalone();

  private TestRuns() {}

  /** From settings such as {@code "random=100"}. One that is named twice gets both values. */
  public static Scenario scenario(String... settings) {
    Map<Setting, List<String>> values = new HashMap<>();
    for (String text : settings) {
      String[] halves = text.split("=", 2);
      values
          .computeIfAbsent(Settings.named(halves[0], ""), unused -> new ArrayList<>())
          .add(halves[1]);
    }
    Scenario scenario = Scenario.EMPTY;
    for (var entry : values.entrySet()) {
      scenario = scenario.with(entry.getKey(), entry.getValue().toArray(String[]::new));
    }
    return scenario;
  }

  public static DiagnosisRunner start(PreparedScenario prepared) {
    return DiagnosisRunner.on(NODE, prepared);
  }

  public static DiagnosisRunner start(
      PreparedScenario prepared, Consumer<DiagnosisRunner> beforeBoot) {
    return DiagnosisRunner.on(NODE, prepared, beforeBoot);
  }

  public static DiagnosisReport diagnose(String... settings) {
    return diagnose(event -> {}, settings);
  }

  public static DiagnosisReport diagnose(Consumer<RunEvent> listener, String... settings) {
    try (DiagnosisRunner diagnosisRunner = start(PreparedScenario.of(scenario(settings)))) {
      diagnosisRunner.listen(listener);
      return diagnosisRunner.diagnose();
    }
  }

  public static void assertRight(DiagnosisReport report) {
    assertThat(report.confirmed() && report.exact()).as(() -> TextReport.of(report)).isTrue();
  }

  /**
   * Writes a layout of square blocks of sensors 10 m apart, in a row, with a track of single relays
   * between each two. It is linked at a range of 15 m, from a station at -10,0.
   */
  public static Path blocks(Path folder, int blocks, int side, int relays) throws IOException {
    var text = new StringBuilder("id,x,y\n");
    for (int block = 0, x = 0; block < blocks; block++) {
      for (int i = 0; i < side * side; i++) {
        text.append("b%d-%d,%d,%d\n".formatted(block, i, x + i / side * 10, i % side * 10));
      }
      x += 10 * side + 4;
      for (int i = 0; i < relays && block + 1 < blocks; i++, x += 14) {
        text.append("track%d-%d,%d,0\n".formatted(block, i, x));
      }
    }
    return Files.writeString(folder.resolve("blocks.csv"), text);
  }
}
