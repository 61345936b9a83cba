package org.rollcall.cluster.log;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.LoggerContext;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

@Isolated("takes over standard error")
class LoggingTest {
  private static final Logger OWN = LoggerFactory.getLogger("org.rollcall.Example");
  private static final Logger PEKKO =
      LoggerFactory.getLogger("org.apache.pekko.remote.artery.Association");

  private final PrintStream realErr = System.err;
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @BeforeEach
  void captureStandardError() {
    System.setErr(new PrintStream(err, true, StandardCharsets.UTF_8));
  }

  @AfterEach
  void restore() {
    ((LoggerContext) LoggerFactory.getILoggerFactory()).reset();
    System.setErr(realErr);
    Logging.toConsole(true, false);
  }

  private String logEverything(boolean quiet, boolean verbose) {
    Logging.toConsole(quiet, verbose);
    OWN.debug("detail");
    OWN.info("round 1");
    OWN.warn("sensor {}", "a\nb\u001b");
    PEKKO.warn("association lost");
    return err.toString(StandardCharsets.UTF_8);
  }

  @Test
  void showsOnlyOurOwnLinesWithoutControlCharacters() {
    assertThat(logEverything(false, false)).isEqualTo("round 1\nwarning: sensor a b \n");
  }

  @Test
  void quietKeepsWarnings() {
    assertThat(logEverything(true, false)).isEqualTo("warning: sensor a b \n");
  }

  @Test
  void verboseAddsDetailAndPekko() {
    assertThat(logEverything(false, true))
        .contains("[Example] detail", "[Association] warning: association lost");
  }

  @Test
  void theJsonFileGetsEveryRoundThoughTheConsoleIsQuiet(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("logs/worker.jsonl");
    Logging.toJsonFile(file, "worker \"1\"");

    assertThat(logEverything(true, false)).doesNotContain("round 1");

    var json = ConfigParseOptions.defaults().setSyntax(ConfigSyntax.JSON);
    List<Config> lines =
        Files.readAllLines(file).stream()
            .map(line -> ConfigFactory.parseString(line, json))
            .toList();
    assertThat(lines)
        .map(line -> line.getString("message"))
        .containsExactly("round 1", "sensor a\nb\u001b");
    assertThat(lines.get(0).root().unwrapped())
        .containsEntry("level", "INFO")
        .containsEntry("node", "worker \"1\"")
        .containsEntry("logger", "org.rollcall.Example");
    assertThat(Instant.parse(lines.get(0).getString("time"))).isAfter(Instant.EPOCH);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "100% (odd) name"})
  void theJsonFileKeepsOnlyItsLatestPart(String name, @TempDir Path folder) {
    Path logs = folder.resolve(name);
    Logging.toConsole(true, false);
    Logging.toJsonFile(logs.resolve("station.jsonl"), "station");

    String megabyte = "x".repeat(1 << 20);
    IntStream.range(0, 35).forEach(line -> OWN.info(megabyte));

    assertThat(logs.toFile().list()).containsOnly("station.jsonl", "station.jsonl.1");
    assertThat(logs.toFile().listFiles()).allMatch(file -> file.length() < 12 << 20);
  }

  @Test
  void aFailureIsItsReasonAloneUnlessVerbose() {
    var failure = new CompletionException(new UncheckedIOException(new AccessDeniedException("x")));
    Logging.toConsole(false, false);
    OWN.error("A request failed", failure);
    assertThat(err.toString(StandardCharsets.UTF_8))
        .isEqualTo("error: A request failed: permission denied\n");
    Logging.toConsole(false, true);
    OWN.error("A request failed", failure);
    assertThat(err.toString(StandardCharsets.UTF_8))
        .contains("at org.rollcall.cluster.log.LoggingTest");
  }
}
