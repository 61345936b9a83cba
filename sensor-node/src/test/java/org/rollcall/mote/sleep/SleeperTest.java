package org.rollcall.mote.sleep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SleeperTest {
  private static final long MS = 1000;
  private static final long EVERY = 900_000 * MS;
  private static final long DAY = 96 * EVERY;

  private final Sleeper sleeper = new Sleeper(new DutyCycle(EVERY, 40));

  /** The times at which the radio goes on and off, in turn, if nothing more is heard. */
  private List<Long> switchings(long until) {
    List<Long> times = new ArrayList<>();
    for (long now = 0; now < until || times.size() % 2 == 1; now = sleeper.changeAt()) {
      sleeper.advance(now, false);
      if (sleeper.awake() == (times.size() % 2 == 0)) {
        times.add(now);
      }
    }
    return times;
  }

  private void hearAQuery() {
    sleeper.hear(0, new Appointment(2000 * MS, EVERY), true);
    sleeper.allow(90 * MS, 200 * MS);
  }

  @Test
  void anAppointmentIsEightBytesOfMillisecondsRoundedDown() {
    byte[] bytes = new Appointment(-500, 0x01_0203_0405L * MS + 999).encode(0);
    assertThat(bytes).containsExactly(0xFF, 0xFF, 0xFF, 5, 4, 3, 2, 1);
    assertThat(Appointment.decode(bytes, 7))
        .isEqualTo(new Appointment(7 - MS, 7 + 0x01_0203_0405L * MS));
  }

  @Test
  void itListensAfterItsPartAtTheSlotAndEarlyEnoughForTheNextCheck() {
    hearAQuery();
    assertThat(switchings(EVERY).subList(0, 5))
        .containsExactly(0L, 200 * MS, 1_979_920L, 2_110_080L, EVERY - 56 * MS);
  }

  @Test
  void aLostSensorWidensItsWindowWithTheDriftAndKeepsToItsRation() {
    hearAQuery();
    List<Long> times = switchings(365 * DAY);
    long listened = 0;
    for (int at = 4; at < times.size(); at += 2) {
      long opens = times.get(at);
      long due = (opens / EVERY + 1) * EVERY;
      long drift = Math.min(EVERY / 2, (long) (due * 40e-6));
      assertThat(opens).isLessThanOrEqualTo(due - drift);
      assertThat(times.get(at + 1)).isGreaterThan(due + drift);
      listened += times.get(at + 1) - opens;
    }
    assertThat(listened / (365.0 * DAY)).isCloseTo(DutyCycle.SEARCH_SHARE, withinPercentage(2));
  }

  @Test
  void aNewSensorListensThroughTwoIntervalsAndThenRests() {
    sleeper.boot(0);
    List<Long> times = switchings(3 * DAY);
    assertThat(times.get(1)).isBetween(2 * EVERY, 2 * EVERY + 3000 * MS);
    assertThat(times.get(2)).isBetween(2 * DAY, 3 * DAY);
    assertThat(times.get(3) - times.get(2)).isGreaterThan(EVERY);
  }
}
