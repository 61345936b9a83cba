package org.rollcall.study.saved;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.study.sweep.MonitorRun;
import org.rollcall.study.sweep.Sweep;
import org.rollcall.study.sweep.VariedSetting;

class SavedStudyTest {
  private static final Scenario ASKED =
      Scenario.EMPTY.with(Settings.RANDOM, "200").with(Settings.ALGORITHM, "auto");

  @TempDir Path folder;

  private static Sweep asked(Scenario given) {
    return Sweep.of(
            new MonitorRun(), Scenario.EMPTY, given, List.of(VariedSetting.parse("seed=1,2")), 3)
        .withUsualDead();
  }

  @Test
  void anOlderStudyGoesOnAsItBeganWhateverSettingsItLacks() throws IOException {
    Files.writeString(
        folder.resolve("study.json"),
        """
        {"format": 1, "release": "0.1.0", "kind": "monitor",
         "settings": {"random": ["200"], "radio": ["csma"], "battery": ["2500mAh"], "drift-ppm": ["40"]},
         "algorithms": ["auto"], "vary": {"seed": ["1", "2"]}, "trials": 3, "inputs": {}}
        """);
    Files.writeString(folder.resolve("scenario.conf"), "random = 200\nretries = 7\n");
    SavedStudy saved = SavedStudy.in(folder).orElseThrow();

    Scenario second = saved.resumedAs(asked(ASKED)).scenario(1);

    assertThat(second.value(Settings.SEED)).isEqualTo(2);
    assertThat(second.has(Settings.DEAD_COUNT)).isFalse();
    assertThat(second.value(Settings.RETRIES)).isEqualTo(7);
    assertThat(second.value(Settings.PERSISTENCE)).isZero();
    assertThat(saved.origin().orElseThrow()).contains("0.2.0");
    assertThatThrownBy(() -> saved.resumedAs(asked(ASKED.with(Settings.EVERY, "1h"))))
        .hasMessageContaining("\"settings\"");
  }
}
