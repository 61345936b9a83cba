package org.rollcall.live.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rollcall.live.server.LogLine;
import org.rollcall.output.report.JsonOutput;

class MergedLogTest {
  @TempDir private Path folder;

  @Test
  void mergesByTimeAndLosesNothingToAHalfWrittenLineOrARotation() throws IOException {
    String third = line("00:03", "third");
    append("station.jsonl", line("00:02.5", "second") + third.substring(0, 20));
    append("worker-1.jsonl", line("00:02", "first"));

    try (var log = new MergedLog(folder)) {
      assertThat(log.unread()).extracting(LogLine::message).containsExactly("first", "second");

      append("station.jsonl", third.substring(20));
      Files.move(folder.resolve("station.jsonl"), folder.resolve("station.jsonl.1"));
      append("station.jsonl", "damaged\n" + line("00:04", "fourth"));
      assertThat(log.unread()).extracting(LogLine::message).containsExactly("third", "fourth");
      assertThat(log.unread()).isEmpty();
    }
  }

  @Test
  void aMessageCannotSteerTheTerminalOrForgeALine() {
    var line = new LogLine("2030-01-01T00:00:00Z", "WARN", "station", "", "a\033[2J\nb");

    assertThat(line.brief()).isEqualTo("warning: a?[2J\n    b");
  }

  private void append(String file, String text) throws IOException {
    Files.writeString(
        folder.resolve(file), text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  private static String line(String minutes, String message) {
    return JsonOutput.line(
            new LogLine("2030-01-01T00:" + minutes + "Z", "INFO", "node", "", message))
        + "\n";
  }
}
