package org.rollcall.input.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.field.Mobility;
import org.rollcall.input.layout.text.SheetChoice;

class MobilityTraceReaderTest {
  private final SampleFiles samples;

  MobilityTraceReaderTest(@TempDir Path folder) {
    samples = new SampleFiles(folder);
  }

  @Test
  void sortsMovesByTimeAndElseKeepsTheirOrder() {
    var trace =
        (Mobility.Trace)
            MobilityTraceReader.read(
                samples.write("trace", SampleFiles.TRACE + "#1 9 9 9\n"),
                new int[] {0, 1},
                SheetChoice.FIRST);
    assertThat(trace.node()).containsExactly(0, 1, 0);
    assertThat(trace.seconds()).containsExactly(0, 2.5, 2.5);
    assertThat(trace.x()).containsExactly(1.5, 3, 7);
    assertThat(trace.y()).containsExactly(2, 4, 8);
  }

  @ParameterizedTest
  @CsvSource({
    "2 0 1 1, index is \"2\"; expected 0 to 1",
    "0.5 0 1 1, index is \"0.5\"",
    "0 -1 1 1, seconds is \"-1\"",
    "0 1 NaN 1, x is \"NaN\"",
    "0 1 1, y is missing"
  })
  void refusesABadMove(String row, String cause) {
    var file = samples.write("trace", SampleFiles.TRACE + row);
    assertThat(
            samples.refusal(
                () -> MobilityTraceReader.read(file, new int[] {0, 1}, SheetChoice.FIRST)))
        .startsWith("trace line 5: " + cause);
  }
}
