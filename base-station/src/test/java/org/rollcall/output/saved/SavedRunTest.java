package org.rollcall.output.saved;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.error.BadInputException;

/** Reading the events of a run that was cut short. */
class SavedRunTest {
  private static final String FIRST =
      "{\"event\":\"started\",\"format\":1,\"algorithm\":\"an\",\"seed\":1,\"sensors\":9}";
  private static final String SECOND =
      "{\"event\":\"round\",\"found\":[\"süd\"],\"seconds\":0.5,\"whole\":true}";

  @TempDir Path folder;

  private List<String> read(byte[] events) throws IOException {
    Files.writeString(folder.resolve(RunFolder.SCENARIO), "random = 9\n");
    Files.write(folder.resolve(RunFolder.EVENTS), events);
    return SavedRun.read(folder).events().stream().map(JsonNode::toString).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s\n%s", "%s\r%s\r", "\uFEFF%s\r\n%s\r\n", "%s\n  \n%s\n\n\n"})
  void whatAnEditorDoesToTheFileLosesNoEvent(String form) throws IOException {
    String text = form.formatted(FIRST, SECOND);
    assertThat(read(text.getBytes(UTF_8))).containsExactly(FIRST, SECOND);
    assertThat(read(text.replace("\uFEFF", "").getBytes(UTF_16))).containsExactly(FIRST, SECOND);
  }

  @Test
  void aLastLineThatIsTornAtAnyByteIsLeftOut() throws IOException {
    byte[] whole = (FIRST + "\n" + SECOND).getBytes(UTF_8);
    for (int length = FIRST.length(); length < whole.length; length++) {
      assertThat(read(Arrays.copyOf(whole, length))).containsExactly(FIRST);
    }
  }

  @Test
  void theZeroesThatAPowerCutLeavesAreLeftOut() throws IOException {
    assertThat(read((FIRST + "\n\0\0\0\0").getBytes(UTF_8))).containsExactly(FIRST);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"round\":1", "{\"round\":NaN}", "a remark"})
  void damageBeforeTheLastLineIsNamed(String damage) {
    assertThatThrownBy(() -> read(String.join("\n", FIRST, damage, SECOND).getBytes(UTF_8)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("events.jsonl line 2 is damaged");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\n", "{\"event\":\"sta"})
  void aRunWithoutEventsCannotPassForTheSame(String text) {
    assertThatThrownBy(() -> read(text.getBytes(UTF_8)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("nothing to compare");
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"format\":1}", "{\"event\":\"started\",\"format\":1}", FIRST + "\n{}"})
  void eventsThatSayNothingCannotPassForTheSame(String text) {
    assertThatThrownBy(() -> read(text.getBytes(UTF_8)))
        .hasMessageContainingAll("events.jsonl is damaged", "is missing");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{\"format\":1}", "{\"format\":1,\"algorithm\":\"an\",\"rounds\":{},\"run\":{}}"})
  void aReportThatSaysNothingCannotPassForTheSame(String text) throws IOException {
    Files.writeString(folder.resolve(RunFolder.REPORT), text);
    assertThatThrownBy(() -> read(FIRST.getBytes(UTF_8)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("report.json is damaged", "is missing");
  }

  @Test
  void aWriteLeavesNoDraftWhetherItFailsOrFindsOne() throws IOException {
    Files.createDirectories(folder.resolve("taken/inside"));
    Files.writeString(folder.resolve(".free.partial"), "left by a killed process");
    assertThatThrownBy(() -> AtomicFile.write(folder.resolve("taken"), "new"))
        .isInstanceOf(IOException.class);
    AtomicFile.write(folder.resolve("free"), "new");
    assertThat(folder.toFile().list()).containsOnly("taken", "free");
    assertThat(folder.resolve("free")).hasContent("new");
  }
}
