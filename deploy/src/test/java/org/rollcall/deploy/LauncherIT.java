package org.rollcall.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The launcher's decisions, in a toy checkout whose {@code mvn} and {@code java} only take notes.
 */
@Isolated("a script cannot be run while another thread's new process still holds it open")
class LauncherIT {
  private static final String FAKE_MAVEN =
      """
      #!/bin/sh
      case $* in *-v) echo "Apache Maven ${FAKE_MAVEN_VERSION:-3.9.9}"; exit ;; esac
      echo built >>builds.txt
      echo "noise from Maven"
      cp core/src/main/Source.java deploy/target/core.jar || exit 1
      printf %s "$PWD/deploy/target/core.jar" >deploy/target/classpath.txt
      """;

  /** Prints its arguments, one a line. Told to stay, it does so until it is killed. */
  private static final String FAKE_JAVA =
      """
      #!/bin/sh
      case $* in
        -version) echo "openjdk version \\"${FAKE_JAVA_VERSION:-17.0.1}\\"" >&2 ;;
        *stay) printf '%s\\n' "$@"; tail -f /dev/null ;;
        *) printf '%s\\n' "$@" ;;
      esac
      """;

  private Path checkout;
  private Path source;
  private Launcher launcher;

  @BeforeEach
  void makeCheckout(@TempDir Path folder) throws IOException {
    checkout = folder.resolve("my checkout");
    source = write(checkout.resolve("core/src/main/Source.java"), "first");
    write(checkout.resolve("pom.xml"), "");
    write(checkout.resolve("deploy/pom.xml"), "");
    write(folder.resolve("tools/bin/mvn"), FAKE_MAVEN);
    write(folder.resolve("tools/bin/java"), FAKE_JAVA);
    Path script =
        write(
            checkout.resolve("deploy/rollcall"),
            Files.readString(Launcher.PROJECT.resolve("deploy/rollcall")));
    launcher =
        Launcher.of(script)
            .in(folder)
            .withEnvironment("JAVA_HOME", folder.resolve("tools"))
            .withEnvironment("PATH", folder.resolve("tools/bin") + ":" + System.getenv("PATH"));
  }

  @Test
  void buildsOnceAndAgainOnlyAfterAChange() throws IOException {
    FinishedProcess first = launcher.run("two words", "*").succeeded();
    assertThat(first.out())
        .endsWith("org.rollcall.cli.Main\ntwo words\n*\n")
        .doesNotContain("noise");
    assertThat(launcher.run().succeeded().err()).isEmpty();
    assertThat(builds()).isEqualTo(1);

    edit("second");
    assertThat(jarOf(launcher.run().succeeded().out())).hasContent("second");
    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void launchersStartedTogetherShareOneBuild() throws IOException {
    for (RunningProcess run : Stream.generate(launcher::start).limit(4).toList()) {
      assertThat(jarOf(run.awaitExit().succeeded().out())).hasContent("first");
    }
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void rebuildsLeaveTheJarsOfALiveProcessAloneAndDropUnusedOnes() throws IOException {
    try (RunningProcess live = launcher.start("stay")) {
      Path inUse = jarOf(live.awaitLine(".*/lib/\\*").group());
      var later = new ArrayList<Path>();
      for (String text : List.of("second", "third", "fourth")) {
        edit(text);
        later.add(jarOf(launcher.run().succeeded().out()));
      }
      assertThat(inUse).hasContent("first");
      assertThat(later.get(0)).doesNotExist();
    }
  }

  @Test
  void theLockOfACrashedBuildIsTakenOver() throws IOException {
    RunningProcess crashed = launcher.start();
    crashed.awaitExit();
    Path deadProcess = Path.of(String.valueOf(crashed.handle().pid()));
    Files.createSymbolicLink(checkout.resolve("deploy/target/launcher/lock"), deadProcess);
    edit("second");

    assertThat(jarOf(launcher.run().succeeded().out())).hasContent("second");
  }

  @Test
  void aFailedBuildRunsNothing() throws IOException {
    Files.delete(source);
    FinishedProcess run = launcher.run();
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("the build failed");
  }

  @Test
  void pluginJarsFollowRollcallsOwn() {
    FinishedProcess run =
        launcher.withEnvironment("ROLLCALL_CLASSPATH", "my plugins/a.jar:b.jar").run();
    assertThat(run.succeeded().out()).contains("/lib/*:my plugins/a.jar:b.jar\n");
  }

  @ParameterizedTest
  @CsvSource({
    "JAVA_HOME, /no/such/jdk, has no bin/java",
    "FAKE_JAVA_VERSION, 1.8.0_402, is version 1.8.0_402; install Java 17",
    "FAKE_JAVA_VERSION, 11.0.2, is version 11.0.2; install Java 17",
    "FAKE_MAVEN_VERSION, 3.6.3, Maven is version 3.6.3; install Maven 3.8"
  })
  void aMissingOrOldToolGetsOneLine(String variable, String value, String cause) {
    FinishedProcess run = launcher.withEnvironment(variable, value).run();
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).contains(cause);
  }

  /** Backdates the last build too, since the file system's clock may not have moved on. */
  private void edit(String text) throws IOException {
    Files.writeString(source, text);
    Files.setLastModifiedTime(
        checkout.resolve("deploy/target/classpath.txt"), FileTime.fromMillis(0));
  }

  private int builds() throws IOException {
    return Files.readAllLines(checkout.resolve("builds.txt")).size();
  }

  private static Path jarOf(String arguments) {
    String classPath =
        arguments.lines().filter(line -> line.endsWith("/lib/*")).findFirst().orElseThrow();
    return Path.of(classPath).resolveSibling("core.jar");
  }

  private static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }
}
