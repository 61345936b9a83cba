package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.cli.console.ExitStatus;

/** Builds the example of docs/plugins.md as the page says, and runs it. */
class PlugInTest {
  @TempDir Path folder;

  @Test
  void theExampleRunsOnTheOracleAndOnTheChannel() throws Exception {
    Path jar = jar(example(), "example.Thirds");

    JsonNode compared = with(jar, "compare --algorithms thirds --trials 20 --json").json();
    JsonNode channel = with(jar, "mac --algorithm thirds --devices 99 --active 9 --json").json();

    assertThat(compared.at("/results/0/algorithm").asText()).isEqualTo("thirds");
    assertThat(compared.at("/results/0/wrong").asInt(-1)).isZero();
    assertThat(channel.at("/successSlots/mean").asDouble()).isEqualTo(9);
  }

  @Test
  void aFaultyAlgorithmIsCountedWrongAndLeavesPackets() throws Exception {
    Path jar = jar(example().replace("parts(3)", "parts(3).subList(0, 1)"), "example.Thirds");

    JsonNode compared = with(jar, "compare --algorithms thirds --trials 20 --json").json();
    CommandResult channel = with(jar, "mac --algorithm thirds --devices 99 --active 9");

    assertThat(compared.at("/results/0/wrong").asInt()).isEqualTo(20);
    assertThat(channel.status()).isEqualTo(ExitStatus.FAILURE);
    assertThat(channel.out()).contains("packets were left");
  }

  @Test
  void aJarThatListsAMissingClassIsRefused() throws Exception {
    with(jar(example(), "example.Fourths"), "compare").assertRefused("example.Fourths");
  }

  @Test
  void aNameThatIsTakenIsRefused() throws Exception {
    Path jar = jar(example().replace("\"thirds\"", "\"auto\""), "example.Thirds");

    with(jar, "compare").assertRefused("rename it");
  }

  private static String example() throws IOException {
    String page = Files.readString(Path.of("../docs/plugins.md"));
    Matcher block = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL).matcher(page);
    assertThat(block.find()).isTrue();
    return block.group(1);
  }

  private Path jar(String source, String listed) throws IOException {
    Path file = Files.writeString(folder.resolve("Thirds.java"), source);
    Path classes = folder.resolve("classes");
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve(Algorithm.class.getName()), listed);
    Path jar = folder.resolve("thirds.jar");
    tool("javac", "-cp", "target/classes", "-d", classes.toString(), file.toString());
    tool("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
    return jar;
  }

  private static void tool(String name, String... arguments) {
    var tool = ToolProvider.findFirst(name).orElseThrow();
    assertThat(tool.run(System.out, System.err, arguments)).isZero();
  }

  private static CommandResult with(Path jar, String line) throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader own = thread.getContextClassLoader();
    try (var loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, own)) {
      thread.setContextClassLoader(loader);
      return CommandResult.of(line);
    } finally {
      thread.setContextClassLoader(own);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "new IllegalStateException(new java.io.IOException(\"out of luck\"))",
        "new AssertionError(\"out of luck\")"
      })
  void anAlgorithmThatThrowsGetsOneLineWithoutTheExceptionsName(String thrown) throws Exception {
    String source =
        example().replaceFirst("void \\w+\\(.*\\{", "$0 if (true) throw " + thrown + ";");

    CommandResult ran =
        with(jar(source, "example.Thirds"), "diagnose -q --random 9 --dead 3 --algorithm thirds");

    assertThat(ran.status()).isEqualTo(ExitStatus.FAILURE);
    assertThat(ran.err())
        .hasLineCount(1)
        .contains("out of luck")
        .doesNotContain("Exception", "Error");
  }
}
