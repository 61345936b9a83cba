package org.rollcall.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.cluster.Version;

/** The tar.gz, unpacked outside the checkout under a name with spaces and run through a link. */
class DistributionIT {
  private static Path home;
  private static Path work;
  private static Launcher launcher;

  @BeforeAll
  static void unpack(@TempDir Path folder) throws IOException {
    home = Launcher.unpackDistribution(Files.createDirectory(folder.resolve("my programs")));

    Path link = Files.createDirectory(folder.resolve("on path")).resolve("rollcall");
    Files.createSymbolicLink(link, link.getParent().relativize(home.resolve("bin/rollcall")));
    work = Files.createDirectory(folder.resolve("field work"));
    launcher =
        Launcher.of(link)
            .in(work)
            .withEnvironment("XDG_CACHE_HOME", folder.resolve("my cache"))
            .withQuickJit();
  }

  @Test
  void diagnosesALayoutInTheCallersFolder() throws IOException {
    Files.writeString(work.resolve("my corridor.txt"), "a 1 0\nb 2 0\nc 3 0\nd 4 0\n");

    JsonNode report = diagnoseCorridor(0);

    assertThat(report.get("likelyDead")).map(JsonNode::asText).containsExactly("c");
    assertThat(report.get("shadowed")).map(JsonNode::asText).containsExactly("d");
    assertThat(diagnoseCorridor(1).get("silent")).isEqualTo(report.get("silent"));
  }

  @Test
  void takesIdsThatAreNotAsciiInThePlainLocale() throws IOException {
    Files.writeString(work.resolve("rooms.txt"), "Küche 1 0\nFlur 2 0\n");
    // The shell spells the argument, since this JVM may be in the plain locale too.
    String script =
        "LC_ALL=C \"$0\" diagnose --layout rooms.txt --json --dead \"$(printf 'K\\303\\274che')\"";

    FinishedProcess run =
        new Launcher(Path.of("/bin/sh"), work, launcher.environment())
            .run("-c", script, launcher.script().toString());

    assertThat(run.succeeded().json().get("silent")).map(JsonNode::asText).containsExactly("Küche");
  }

  private static JsonNode diagnoseCorridor(int workers) {
    // A second archive would take longer to make than the run takes.
    return launcher
        .withJavaOptions(workers == 0 ? "" : "-Xshare:auto")
        .run(
            "diagnose",
            "--layout",
            "my corridor.txt",
            "--base=0,0",
            "--range=1.5",
            "--dead=c",
            "--json",
            "--workers=" + workers)
        .succeeded()
        .json();
  }

  @Test
  void loadsItsOwnClassesFromTheClassArchive(@TempDir Path folder) {
    assumeTrue(
        System.getProperty("java.vm.info").contains("sharing"), "this JVM shares no classes");
    // Java 17 takes no class from the archive if its jar's path has a space, hence a second copy.
    Path plain = folder.resolve("rollcall");
    Launcher.of(Path.of("cp")).run("-R", home.toString(), plain.toString()).succeeded();

    FinishedProcess run =
        Launcher.of(plain.resolve("bin/rollcall"))
            .withEnvironment("XDG_CACHE_HOME", folder)
            .withJavaOptions("-Xlog:class+load")
            .run("--help")
            .succeeded();

    assertThat(run.out()).contains("org.rollcall.cli.Main source: shared objects file");
  }

  @Test
  void holdsTheProductButNotItsTestsOrBenchmarks() {
    assertThat(home.resolve("docs/cluster.md")).isRegularFile();
    assertThat(home.resolve("lib").toFile().list())
        .contains("base-station-" + Version.current() + ".jar")
        .noneMatch(jar -> jar.matches("(deploy|junit|jmh|.*testkit).*"));
  }

  @Test
  void holdsNoneOfPekkosUnusedNativeCode() {
    assertThat(home.resolve("lib").toFile().list())
        .noneMatch(jar -> jar.matches("(lmdbjava|jnr|jffi|asm)-.*"));
  }

  @Test
  void theNoticeListsExactlyTheLibrariesEachWithALicence() throws IOException {
    String notice = Files.readString(home.resolve("THIRD-PARTY.txt"));
    List<String> libraries =
        Stream.of(home.resolve("lib").toFile().list())
            .filter(jar -> !jar.matches("(base-station|sensor-node|cluster-config)-.*"))
            .toList();
    assertThat(notice.lines().filter(line -> line.matches("\\S+\\.jar")))
        .containsExactlyInAnyOrderElementsOf(libraries);
    assertThat(libraries)
        .allSatisfy(jar -> assertThat(textsOf(jar, notice)).containsAnyOf("WARRANT", "warrant"));
  }

  @ParameterizedTest
  @CsvSource({
    "jfreechart, GNU LESSER GENERAL PUBLIC LICENSE",
    "logback-core, Eclipse Public License - v 2.0",
    "pekko-actor_, This product includes software developed at",
    "protobuf-javalite, Google Inc.",
    "flatlaf-fonts-roboto, Apache License",
    "uplot, Leon Sorokin",
    "d3, Mike Bostock",
    "d3, Mapbox"
  })
  void theNoticeHasALibrarysOwnTerms(String library, String words) throws IOException {
    assertThat(textsOf(library, Files.readString(home.resolve("THIRD-PARTY.txt")))).contains(words);
  }

  /** The texts to which the entry of a jar refers. */
  private static String textsOf(String jar, String notice) {
    String[] parts = notice.split("\n=+\n\\[\\d+]\n=+\n");
    String entry = parts[0].substring(parts[0].indexOf("\n\n" + jar)).split("\n\n")[1];
    return Pattern.compile("\\[(\\d+)]")
        .matcher(entry)
        .results()
        .map(number -> parts[Integer.parseInt(number.group(1))])
        .collect(Collectors.joining());
  }

  @Test
  void aLibraryWithoutTheTextOfItsLicenceFailsTheBuild(@TempDir Path folder) throws IOException {
    Path jar = Files.createDirectories(folder.resolve("org/new/thing/1")).resolve("thing-1.jar");
    try (var zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      zip.putNextEntry(new ZipEntry("META-INF/LICENSE"));
      zip.write("See the MIT licence.".getBytes(StandardCharsets.UTF_8));
      zip.putNextEntry(new ZipEntry("org/new/License.class"));
    }
    List<String> listed = List.of("org.new\tthing\t1\tMIT\t\t");
    assertThatThrownBy(() -> ThirdPartyNotice.of(listed, List.of(jar), folder))
        .hasMessageContaining("thing-1.jar has no text for its licence \"MIT\"");
    Files.writeString(folder.resolve("thing.txt"), "No warranty.");
    assertThat(ThirdPartyNotice.of(listed, List.of(jar), folder)).contains("No warranty.");
  }

  @Test
  void javaOptionsWinOverTheDefaults() {
    String options = "-XX:+PrintCommandLineFlags -XX:+UseSerialGC -Xmx64m";
    FinishedProcess run = launcher.withEnvironment("JAVA_OPTS", options).run("--help").succeeded();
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
    FinishedProcess run = Launcher.of(Path.of("bash")).in(home).run("-c", script).succeeded();
    assertThat(run.out().lines().map(String::strip)).containsExactly("certs", "--force");
  }

  @Test
  void aClosedPipeIsNoErrorButAFullDiskIs() {
    assumeTrue(Files.exists(Path.of("/dev/full")), "there is no device that is always full");
    // The shell's own write fails only once the reader has gone.
    String script =
        "{ trap '' PIPE; while echo; do :; done 2>/dev/null; \"$0\" help; echo \"piped $?\" >&2; } | true; \"$0\" help >/dev/full";
    FinishedProcess run =
        new Launcher(Path.of("/bin/sh"), work, launcher.environment())
            .run("-c", script, launcher.script().toString());
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .isEqualTo("piped 0\nrollcall: cannot write to standard output; is the disk full?\n");
  }

  @Test
  void theReadmeNamesOnlyWhatIsThere() throws IOException {
    String readme = Files.readString(home.resolve("README.md"));
    assertThat(readme)
        .contains("\nbin/rollcall diagnose examples/")
        .doesNotContain("deploy/", "mvn ", "Maven");
    assertThat(
            Pattern.compile("\\b(bin|examples|docs|completion)/[\\w./-]*\\w")
                .matcher(readme)
                .results())
        .isNotEmpty()
        .allSatisfy(path -> assertThat(home.resolve(path.group())).exists());
  }
}
