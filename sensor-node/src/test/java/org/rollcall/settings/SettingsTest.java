package org.rollcall.settings;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SettingsTest {
  @Test
  void everyDefaultIsReadAndASavedFormReadsBackTheSame() {
    Scenario saved = Scenario.EMPTY.resolved();

    for (Setting<?> setting : Settings.all()) {
      assertThat(saved.find(setting)).as(setting.key()).isEqualTo(Scenario.EMPTY.find(setting));
    }
    assertThat(saved.texts(Settings.SLEEP_CURRENT)).containsExactly("0.02");
    assertThat(saved.texts(Settings.EXPECTED_LOSS)).containsExactly("learn");
  }

  @Test
  void aDefaultCanFollowAnotherSetting() {
    assertThat(Scenario.EMPTY.with(Settings.RECEIVE_CURRENT, "5mA").value(Settings.LISTEN_CURRENT))
        .isEqualTo(5);
  }

  @Test
  void theHelpGivesTheDefaultOfTheCommand() {
    assertThat(Settings.RADIO.help(Scenario.EMPTY)).endsWith("Default: ideal.");
    assertThat(Settings.RADIO.help(Scenario.EMPTY.with(Settings.RADIO, "csma")))
        .endsWith("Default: csma.");
  }

  @Test
  void aRunSavedWithoutASettingGetsTheBehaviourOfItsRelease() {
    Scenario old = Scenario.EMPTY.with(Settings.PAYLOAD, "80").asItsReleaseRanIt();

    assertThat(old.value(Settings.BUFFER)).isEqualTo(80);
    assertThat(old.value(Settings.PERSISTENCE)).isZero();
  }
}
