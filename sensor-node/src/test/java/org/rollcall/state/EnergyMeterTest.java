package org.rollcall.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.field.Field;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.state.hardware.PowerDraw;
import org.rollcall.state.hardware.RadioState;

class EnergyMeterTest {
  private final EnergyMeter meter = new EnergyMeter(1000, new PowerDraw(Scenario.EMPTY));

  @Test
  void theBusiestIsTheFirstSensorOfThoseWhoSpentMost() {
    var random = new Random(1);
    long[] bytes = new long[1000];
    for (int step = 0; step < 3000; step++) {
      int node = step % 7 == 0 ? Field.STATION : random.nextInt(1000);
      meter.received(node, 10);
      bytes[node] += node == Field.STATION ? 0 : 10;
      long most = Arrays.stream(bytes).max().orElseThrow();
      assertThat(meter.busiestNode())
          .isEqualTo(
              IntStream.range(1, 1000).filter(at -> bytes[at] == most).findFirst().orElseThrow());
    }
  }

  @Test
  void aMillionYearsOfSleepAddUpExactly() {
    long year = 365L * 86_400 * 1_000_000;
    for (int i = 0; i < 1_000_000; i++) {
      meter.spend(1 + i % 999, RadioState.SLEEPING, year + 1);
    }
    // 60 microwatts.
    assertThat(meter.joules(RadioState.SLEEPING)).isEqualTo(60.0 * (year + 1) / 1e6);
  }

  @Test
  void thirtyYearsAtTheHighestPowerOverflowNoCounter() {
    Scenario most =
        Scenario.EMPTY.with(Settings.VOLTAGE, "50").with(Settings.LISTEN_CURRENT, "1000");
    var strong = new EnergyMeter(3, new PowerDraw(most));
    long seconds = 30L * 365 * 86_400;
    strong.spend(1, RadioState.LISTENING, seconds * 500_000);
    strong.spend(2, RadioState.LISTENING, seconds * 1_000_000);
    strong.count(2, Integer.MAX_VALUE, 0);
    strong.count(2, 1, 0);
    assertThat(strong.busiestNode()).isEqualTo(2);
    assertThat(strong.picojoules(2)).isEqualTo(50e12 * seconds);
    assertThat(strong.frames(2)).isEqualTo(1L << 31);
  }

  @Test
  void timeWithoutPowerCountsAsSleepAndCostsNothing() {
    meter.spend(5, RadioState.SLEEPING, 1_000_000);
    meter.lieDead(5, 3_000_000);
    assertThat(meter.micros(5, RadioState.SLEEPING)).isEqualTo(4_000_000);
    assertThat(meter.micros(5, RadioState.LISTENING)).isZero();
    assertThat(meter.read(0).joules()).isEqualTo(60e-6);
  }

  @Test
  void aRestartForgetsEverything() {
    meter.sent(700, 2, 100);
    meter.spend(700, RadioState.SLEEPING, 1L << 51);
    meter.lieDead(700, 9);
    meter.collided(700, 3);
    meter.maxDepth = 4;
    assertThat(List.of(meter.frames(700), meter.collisions(), (long) meter.busiestNode()))
        .containsExactly(2L, 3L, 700L);

    meter.restart(2_000_000);

    assertThat(meter.read(5_000_000)).isEqualTo(new RadioCost(0, 0, 3, 0, 0, 0));
    assertThat(List.of(meter.frames(700), meter.collisions(), (long) meter.busiestNode()))
        .containsExactly(0L, 0L, 1L);
    assertThat(meter.micros(700, RadioState.SLEEPING)).isZero();
  }
}
