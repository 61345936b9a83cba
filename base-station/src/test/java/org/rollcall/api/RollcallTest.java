package org.rollcall.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RollcallTest {
  @Test
  void runsADiagnosisFromCode() {
    Rollcall field = Rollcall.create().with("random", 300).with("algorithm", "mean-split");
    Diagnosis result = field.with("dead", "17", "204").diagnose();
    assertThat(result.confirmed()).isTrue();
    assertThat(result.likelyDead()).containsExactly("17", "204");
    assertThat(result.searchRounds()).isEqualTo(2);
    assertThat(field.diagnose().silent()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"orchard.conf", "storm.conf"})
  void theBundledExamplesComeOutRight(String example) {
    assertThat(Rollcall.scenario(Path.of("../deploy/examples", example)).diagnose().toString())
        .contains("Confirmed", "exactly right");
  }

  @Test
  @Timeout(120)
  void theExampleInTheDocsPrintsWhatTheySayAndEnds(@TempDir Path folder) throws Exception {
    Matcher page =
        Pattern.compile("```java\n(.*?)```\\s+It prints `(.*?)`", Pattern.DOTALL)
            .matcher(Files.readString(Path.of("../docs/usage.md")));
    assertThat(page.find()).isTrue();
    Path source = Files.writeString(folder.resolve("Example.java"), page.group(1));
    Process example =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    assertThat(example.inputReader().lines()).containsExactly(page.group(2));
    assertThat(example.waitFor()).isZero();
  }

  @Test
  void badInputIsAnIllegalArgument() {
    assertThatThrownBy(() -> Rollcall.create().with("rnage", 3))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("did you mean range");
  }

  @Test
  void aSettingTakesSeveralNumbers() {
    Rollcall row = Rollcall.create().with("grid", "5x1").with("range", 10).with("dead", 2, 4);
    assertThat(row.with("base", 0, 0).diagnose().shadowed()).containsExactly("3", "4", "5");
    assertThat(row.with("base", 40, 0.5, 0).diagnose().shadowed()).containsExactly("1", "2", "3");
  }
}
