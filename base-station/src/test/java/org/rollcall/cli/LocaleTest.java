package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated("it sets the JVM's locale")
class LocaleTest {
  @Test
  void aStudyResumesUnderALocaleWithOtherDigits(@TempDir Path folder) {
    String line =
        "compare --layout ../deploy/examples/orchard.csv --dead-count 2 --algorithms auto --trials 2 --out "
            + folder;
    CommandResult first = CommandResult.of(line);
    Locale usual = Locale.getDefault(Locale.Category.FORMAT);
    Locale.setDefault(Locale.Category.FORMAT, Locale.forLanguageTag("ar-EG"));
    try {
      CommandResult resumed = CommandResult.of(line + " --resume");
      assertThat(resumed.status()).as(resumed.err()).isZero();
      assertThat(resumed.out()).isEqualTo(first.out());
    } finally {
      Locale.setDefault(Locale.Category.FORMAT, usual);
    }
  }
}
