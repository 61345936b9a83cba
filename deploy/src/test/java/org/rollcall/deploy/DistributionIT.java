package org.rollcall.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rollcall.cluster.Version;

/** The tar.gz, unpacked outside the checkout under a name with spaces and run through a link. */
class DistributionIT {
  private static Path home;
  private static Path work;
  private static Launcher launcher;

  @BeforeAll
  static void unpack(@TempDir Path folder) throws IOException {
    String name = "rollcall-" + Version.current();
    Path unpacked = Files.createDirectory(folder.resolve("my programs"));
    Path archive = Launcher.PROJECT.resolve("deploy/target/" + name + ".tar.gz");
    Launcher.of(Path.of("tar")).in(unpacked).run("xzf", archive.toString()).succeeded();
    home = unpacked.resolve(name);

    Path link = Files.createDirectory(folder.resolve("on path")).resolve("rollcall");
    Files.createSymbolicLink(link, link.getParent().relativize(home.resolve("bin/rollcall")));
    work = Files.createDirectory(folder.resolve("field work"));
    launcher =
        Launcher.of(link).in(work).withEnvironment("XDG_CACHE_HOME", folder.resolve("my cache"));
  }

  @Test
  void holdsTheProductButNotItsTestsOrBenchmarks() {
    assertThat(home.resolve("docs/cluster.md")).isRegularFile();
    assertThat(home.resolve("lib").toFile().list())
        .contains("base-station-" + Version.current() + ".jar")
        .noneMatch(jar -> jar.matches("(deploy|junit|jmh|.*testkit).*"));
  }

  @Test
  void javaOptionsWinOverTheDefaults() {
    String options = "-XX:+PrintCommandLineFlags -XX:+UseSerialGC -Xmx64m";
    Finished run = launcher.withEnvironment("JAVA_OPTS", options).run("--help").succeeded();
    assertThat(run.out())
        .contains("-XX:+UseSerialGC", "-XX:MaxHeapSize=" + (64 << 20))
        .doesNotContain("UseParallelGC");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void bashCompletesCommandsAndTheirOptions() {
    String script =
        """
        . completion/rollcall.bash
        offer() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); COMP_LINE=$*; _complete_rollcall; echo "${COMPREPLY[@]}"; }
        offer rollcall cer
        offer rollcall certs --fo
        """;
    Finished run = Launcher.of(Path.of("bash")).in(home).run("-c", script).succeeded();
    assertThat(run.out().lines().map(String::strip)).containsExactly("certs", "--force");
  }
}
