package org.rollcall.deploy;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each page's {@code sh} blocks in the distribution. docs/development.md has the rules. */
@Execution(ExecutionMode.CONCURRENT)
class DocumentedCommandsIT {
  private static final boolean SLOW_TOO = Boolean.getBoolean("docs.slow");

  /** Only there to turn a hang into a failure. */
  private static final long PATIENCE_MINUTES = SLOW_TOO ? 20 : 3;

  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^( *<!-- slow -->\\s*)? *```sh *\n(.*?)^ *```");

  /** Stops at the first failure, shows each command, and leaves no cluster behind. */
  private static final String PREAMBLE =
      """
      trap '[ ! -d "$ROLLCALL_HOME" ] || rollcall down || true' EXIT
      set -euxo pipefail
      """;

  private static Path home;
  private static Launcher shell;

  @BeforeAll
  static void unpack(@TempDir Path folder) {
    home = Launcher.unpackDistribution(folder);
    shell =
        Launcher.of(Path.of("bash"))
            .withEnvironment("XDG_CACHE_HOME", folder.resolve("cache"))
            .withEnvironment("PATH", home.resolve("bin") + ":" + System.getenv("PATH"));
    if (!SLOW_TOO) {
      shell = shell.withQuickJit();
    }
    // Makes the class archive, which the first pages would each make again.
    shell.run("-c", "rollcall help").succeeded();
  }

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(home)) {
      return files
          .filter(file -> file.toString().endsWith(".md"))
          .map(home::relativize)
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theCommandsOfAPageRunAsTheyStand(Path page, @TempDir Path folder) throws Exception {
    run(Files.readString(home.resolve(page)), folder).succeeded();
  }

  @Test
  void blocksShareAShellThatStopsAtTheFirstFailure(@TempDir Path folder) throws Exception {
    String page =
        """
        ```sh
        file=examples/orchard.conf
        ```
        ```text
        echo not a command
        ```
        <!-- slow -->
        ```sh
        echo slow
        ```
        - In a list:
          ```sh
          ls $file
          ls examples/no-such-file | cat
          echo too far
          ```
        """;

    FinishedProcess run = run(page, folder);

    assertThat(run.status()).isNotZero();
    assertThat(run.out()).isEqualTo((SLOW_TOO ? "slow\n" : "") + "examples/orchard.conf\n");
  }

  @Test
  void thePlugInThatShipsIsTheOneOnThePage() throws IOException {
    assertThat(Files.readString(home.resolve("docs/plugins.md")))
        .contains(Files.readString(home.resolve("examples/Thirds.java")));
  }

  /** Runs in a copy of the distribution, so that no page sees another's results. */
  private static FinishedProcess run(String page, Path folder) throws Exception {
    Launcher.of(Path.of("cp")).run("-R", home + "/.", folder.toString()).succeeded();
    String commands =
        BLOCK
            .matcher(page)
            .results()
            .filter(block -> SLOW_TOO || block.group(1) == null)
            .map(block -> block.group(2))
            .collect(joining());
    try (RunningProcess running =
        shell
            .in(folder)
            .withEnvironment("ROLLCALL_HOME", folder.resolve(".state"))
            .start("-c", PREAMBLE + commands)) {
      running.handle().onExit().get(PATIENCE_MINUTES, TimeUnit.MINUTES);
      return running.awaitExit();
    }
  }
}
