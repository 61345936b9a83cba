package org.rollcall.input.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.input.layout.text.SheetChoice;

class IdListReaderTest {
  private static final Set<String> ROSTER =
      Set.of("13", "23", "5", "Hall B", "#7", "=a", "node", "K\u00FCche");

  private final SampleFiles samples;

  IdListReaderTest(@TempDir Path folder) {
    samples = new SampleFiles(folder);
  }

  private List<String> read(String content) {
    return IdListReader.read(samples.write("dead", content), ROSTER, SheetChoice.FIRST);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "13\n23",
        "\uFEFF13, 23\r\n13\r\n",
        "13 23 # both flooded\n",
        "# dead sensors\n\"13\";\n\n23.0\n",
        "Dead sensors\nMote ID\n13\n23\n",
        "Failures in May\ndays;Sensor\n5;13\n5;23\n",
        "# days,id\n5,13\n5,23\n",
        "id,status,x,y,z\n13,likelyDead,5,5,0\n23,shadowed,5,5,0\n"
      })
  void readsTheSameIdsHoweverTheyAreSaved(String content) {
    assertThat(read(content)).containsExactly("13", "23");
  }

  @Test
  void knowsOddIdsByTheRoster() {
    assertThat(read("node\nHall B\n#7\nKu\u0308che\n"))
        .containsExactly("node", "Hall B", "#7", "K\u00FCche");
  }

  @Test
  void readsTheSilentListOfASavedRun() {
    assertThat(read("id,status,x,y,z\n'=a,shadowed,1,2,0\n#7,shadowed,1,2,0\n"))
        .containsExactly("=a", "#7");
    assertThat(read("id,status,x,y,z\n")).isEmpty();
  }

  @Test
  void refusesAnIdThatTheRosterLacks() {
    assertThat(samples.refusal(() -> read("13\n23, 99\n")))
        .startsWith("dead line 2: \"99\" is not a sensor");
    assertThat(samples.refusal(() -> read("99\n13\n")))
        .startsWith("dead line 1: \"99\" is not a sensor");
    assertThat(samples.refusal(() -> read("13\nid\n23\n")))
        .startsWith("dead line 1: this reads as a row");
  }
}
