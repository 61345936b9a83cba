package org.rollcall.protocol.packet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The two tables of timers in docs/protocol.md. */
class TimersTest {
  private static CheckTimers checks(String every, String patience) {
    return CheckTimers.from(
            Map.of(
                "every-micros", every, "patience-micros", patience, "depth", "10", "crowd", "16"),
            40)
        .orElse(null);
  }

  @ParameterizedTest
  @CsvSource({"16, 0, 40000", "16, 2, 90000", "32, 0, 56000", "400, 0, 1344000", "400, 2, 1680000"})
  void theWindowGrowsWithTheCrowdAndTheLevel(int crowd, int level, long window) {
    assertThat(RoundTimers.forCrowd(crowd).atLevel(level).window()).isEqualTo(window);
  }

  @Test
  void aRoundsTimersFollowFromItsWindow() {
    var timers = new RoundTimers(48_000);

    assertThat(
            List.of(
                timers.joinJitter(),
                timers.weakLinkDelay(),
                timers.copyGap(),
                timers.listening(),
                timers.linger()))
        .containsExactly(12_000L, 94_000L, 96_000L, 118_000L, 96_000L);
    assertThat(List.of(timers.retryPause(2, 0), timers.retryPause(30, 80_000)))
        .containsExactly(18_000L, 386_000L);
    assertThat(List.of(timers.renewal(3, 72_000), timers.lease(3, 72_000)))
        .containsExactly(500_000L, 750_000L);
    assertThat(List.of(timers.flush(), timers.deadlineStep())).containsExactly(48_000L, 93_000L);
    assertThat(timers.limit(10, 3, 2, 5))
        .isEqualTo(10 * (96_000 + 45_000 + 80_000) + 200_000 + 9 * 428_000);
  }

  @Test
  void aCheckClimbsTheTreeAndComesDownAgain() {
    CheckTimers timers = checks("60000000", "0");
    long level = 500_000 + 4 * 2_700;

    assertThat(timers.guard(60_000_000)).isEqualTo(2_700);
    assertThat(timers.verdict(2)).isEqualTo(120_000_000 + 10 * level);
    assertThat(timers.gatherEnd(2, 3)).isEqualTo(timers.verdict(2) - 3 * level);
    assertThat(timers.diagnosisStart(2)).isEqualTo(timers.verdict(2) + 300_000);
    assertThat(timers.searchStart(2, 100)).isEqualTo(timers.verdict(2) - 30 * level);
    assertThat(timers.searchStart(2, 4)).isEqualTo(timers.verdict(2) - 5 * level);
    assertThat(new CheckTimers(1, 0, 1, 40, 0).verdict(0)).isEqualTo(4 * (84_000 + 28_000 + 300));
    assertThat(checks("16000000", "0").verdict(0)).isEqualTo(10 * (200_000 + 4 * 940));
    assertThat(timers.wakefulness()).isEqualTo(6_000_000 + 54 * 40_000);
    assertThat(
            List.of(timers.reportPause(1, 0), timers.reportPause(4, 2), timers.reportPause(4, 9)))
        .containsExactly(4_000L, 18_000L, 22_700L);
    assertThat(
            LongStream.range(0, 200)
                .map(check -> timers.gatherStart(check, 7, 3) - timers.gatherEnd(check, 4))
                .boxed()
                .toList())
        .allMatch(offset -> offset >= 0 && offset < 40_000)
        .anyMatch(offset -> offset > 38_000);
    assertThat(
            LongStream.range(0, 200)
                .map(check -> timers.beaconStart(check, 7, 3) - timers.verdict(check) - 90_000)
                .boxed()
                .toList())
        .allMatch(offset -> offset >= 0 && offset < 24_000)
        .anyMatch(offset -> offset > 22_000);
  }

  @Test
  void sensorsNeverSleepWhereACheckWouldOutlastTheInterval() {
    assertThat(checks("1000000", "0")).isNull();
    assertThat(CheckTimers.from(Map.of(), 40)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 15, 1",
    "0, 16, 2",
    "0, 127, 8",
    "0, 128, 16",
    "3600000000, 120, 1",
    "3600000000, 121, 8"
  })
  void aLostSensorListensAtEveryCheckForTwiceThePatience(
      String patience, long checksLost, long period) {
    assertThat(checks("60000000", patience).searchPeriod(checksLost)).isEqualTo(period);
  }
}
