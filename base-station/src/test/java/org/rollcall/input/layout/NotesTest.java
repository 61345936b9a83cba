package org.rollcall.input.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Isolated("it sets the JVM's locale")
class NotesTest {
  @ParameterizedTest
  @EnumSource
  void aLocaleWithOtherDigitsChangesNoNote(LayoutFixture format, @TempDir Path folder) {
    Path file = new SampleFiles(folder).write("site", format.file());
    List<String> notes = format.read(file).notes();
    Locale usual = Locale.getDefault(Locale.Category.FORMAT);
    Locale.setDefault(Locale.Category.FORMAT, Locale.forLanguageTag("ar-EG"));
    try {
      assertThat(format.read(file).notes()).isEqualTo(notes);
    } finally {
      Locale.setDefault(Locale.Category.FORMAT, usual);
    }
  }
}
