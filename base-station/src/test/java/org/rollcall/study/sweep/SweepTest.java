package org.rollcall.study.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;

class SweepTest {
  private static Sweep sweep(Scenario fromFile, Scenario given, String... varied) {
    return Sweep.of(
        new DiagnosisRun(),
        fromFile,
        given,
        Stream.of(varied).map(VariedSetting::parse).toList(),
        3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "loss=0..0.3:0.1|0 0.1 0.2 0.3",
        "range=10..5:-2|10 8 6",
        "random=50, 100..300:100|50 100 200 300",
        "base=0,0;20,16|0,0 20,16",
        "base=20,16;|20,16",
        "fault=1s..2s:0.5s|1s 1.5s 2s",
        "layout=../a.csv,b.csv|../a.csv b.csv"
      })
  void readsListsAndRanges(String text, String values) {
    assertThat(VariedSetting.parse(text).values()).containsExactly(values.split(" "));
  }

  @Test
  void runsGoByCombinationThenTrialThenAlgorithm() {
    Sweep sweep =
        sweep(
            Scenario.EMPTY,
            Scenario.EMPTY.with(Settings.SEED, "10"),
            "loss=0,0.1",
            "algorithm=auto,an",
            "range=8,9");

    assertThat(sweep.runs()).isEqualTo(24);
    assertThat(Stream.of(0, 1, 2, 6, 23).map(run -> String.join(" ", sweep.identity(run))))
        .containsExactly("auto 0 8 10", "an 0 8 10", "auto 0 8 11", "auto 0 9 10", "an 0.1 9 12");
  }

  @Test
  void aVariedSettingOverridesTheFileAsItsOptionWould() {
    Scenario dead = Scenario.EMPTY.with(Settings.DEAD, "5");

    assertThat(sweep(dead, Scenario.EMPTY, "dead-count=1,2").scenario(0).has(Settings.DEAD))
        .isFalse();
    assertThat(sweep(Scenario.EMPTY, dead, "dead-count=1,2").scenario(0).has(Settings.DEAD))
        .isTrue();
  }

  @Test
  void noneLeavesATroubleOut() {
    Scenario given = Scenario.EMPTY.with(Settings.BATTERY, "1");

    assertThat(sweep(Scenario.EMPTY, given, "battery=none,2").scenario(0).find(Settings.BATTERY))
        .isEmpty();
  }

  @Test
  void aVariedSeedHasOneColumn() {
    Sweep sweep = sweep(Scenario.EMPTY, Scenario.EMPTY, "algorithm=auto", "seed=100,200");

    assertThat(sweep.identity()).containsExactly("algorithm", "seed");
    assertThat(sweep.identity(4)).containsExactly("auto", "201");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"1,2|1 3 5 2 4 6", "7,1,2|7 14 21 1 8 15 2 9 16", "1,4|1 2 3 4 5 6"})
  void variedSeedsShareNoRun(String varied, String seeds) {
    Sweep sweep =
        StudyDefinition.of(
                sweep(Scenario.EMPTY, Scenario.EMPTY, "algorithm=auto", "seed=" + varied))
            .sweep();

    assertThat(IntStream.range(0, sweep.runs()).mapToObj(run -> sweep.identity(run).get(1)))
        .containsExactly(seeds.split(" "));
  }

  @Test
  void aStudyFromTheNetworkCannotNameAWorkersOwnFile() {
    StudyDefinition plain = StudyDefinition.of(sweep(Scenario.EMPTY, Scenario.EMPTY));
    var naming =
        new StudyDefinition(
            1,
            plain.release(),
            plain.kind(),
            Map.of("layout", List.of("site.csv")),
            plain.algorithms(),
            Map.of(),
            1,
            null,
            Map.of());

    assertThatThrownBy(() -> naming.sweep(Map.of())).hasMessageContaining("not sent with it");
  }
}
