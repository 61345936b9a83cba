package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.api.Rollcall;
import org.rollcall.cli.console.ExitStatus;
import org.rollcall.firmware.Firmware;
import org.rollcall.firmware.Mote;

/** What a firmware in Java can do wrong. */
@Timeout(180)
class FirmwareFailureTest {
  private static final String RUN = "run -q --firmware misbehaving --grid 3x3 --drift-ppm 0";
  private static final String FAILED = "rollcall: the firmware of sensor 3 failed at 1.00";

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          throws          | it threw java.lang.ArrayIndexOutOfBoundsException
          recurses        | it threw java.lang.StackOverflowError
          sends-twice     | the radio holds one frame
          logs-forever    | it flooded its output
          records-forever | it flooded its output
          long-line       | it flooded its output
          logs-fast       | it flooded its output
          long-name       | a name of 101 characters
          nan             | the value NaN of the metric "m"
          huge            | expected a number from -1e100 to 1e100
          """)
  void aFaultEndsTheRunWithOneLineAndKeepsTheLog(String fault, String cause) {
    assertEnded(CommandResult.of(RUN + " --set fault=" + fault + " --out " + folder), cause);
  }

  @ParameterizedTest
  @CsvSource({
    "spins, 0, 'it hung, and gave no answer for 4 s'",
    "spins, 1, 'it hung, and gave no answer for 4 s'",
    "exits, 1, it called System.exit"
  })
  void soDoesOneThatNeverReturns(String fault, int workers, String cause) throws IOException {
    String line = RUN + " --set fault=" + fault + " --workers " + workers + " --out " + folder;
    assertEnded(SeparateJvm.run(folder, line.split(" ")), cause);
  }

  @Test
  void aWorkerTellsOfAFaultInTheSameWords() {
    String line = RUN + " --set fault=throws";
    assertThat(CommandResult.of(line + " --workers 1")).isEqualTo(CommandResult.of(line));
  }

  @Test
  void answersTooLongForOneMessageComeWholeFromAWorker() {
    Rollcall run =
        Rollcall.create()
            .with("firmware", "misbehaving")
            .with("set", "fault=talkative")
            .with("grid", "3x3");
    List<String> here = new ArrayList<>();
    List<String> there = new ArrayList<>();
    run.run(here::add);
    run.with("workers", 1).run(there::add);

    assertThat(here.size()).isEqualTo(20);
    assertThat(there.equals(here)).isTrue();
  }

  /** It can never be asked for its name. */
  public static final class Unbuildable implements Firmware {
    public Unbuildable() {
      throw new IllegalStateException("no table");
    }

    @Override
    public String name() {
      return "unbuildable";
    }

    @Override
    public void onBoot(Mote mote) {}
  }

  @Test
  void aConstructorThatThrowsEndsOnlyTheRunsOfItsOwnFirmware() throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(Firmware.class.getName()), Unbuildable.class.getName());
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, usual)) {
      Thread.currentThread().setContextClassLoader(loader);

      assertThat(CommandResult.of("run -q --grid 2x2 --firmware flood").status()).isZero();
      assertThat(CommandResult.of("run -q --grid 2x2 --firmware unbuildable").err())
          .hasLineCount(1)
          .contains(
              "the station failed at 0.000000 s: it threw java.lang.IllegalStateException: no table",
              "Unbuildable.<init>(FirmwareFailureTest.java:");
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }

  private void assertEnded(CommandResult result, String cause) {
    assertThat(result.err())
        .hasLineCount(1)
        .startsWith(FAILED)
        .contains(cause, "(MisbehavingFirmware.java:");
    assertThat(result.status()).isEqualTo(ExitStatus.FAILURE);
    assertThat(folder.resolve("nodes.log")).content().contains("0.000000 3 up");
  }
}
