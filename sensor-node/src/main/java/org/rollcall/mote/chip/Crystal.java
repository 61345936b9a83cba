package org.rollcall.mote.chip;

import org.jspecify.annotations.Nullable;
import org.rollcall.protocol.SeededRandom;

/**
 * A mote's own clock, which stands between its chip and its firmware.
 *
 * @param offsetMicros what it showed when the field's time began
 * @param errorPpm how fast it runs, or how slow if negative
 */
public record Crystal(long offsetMicros, double errorPpm) {
  /** A sensor's clock, with an error spread evenly within a tolerance. */
  public static Crystal of(long seed, int number, double tolerancePpm) {
    long draw = SeededRandom.of(SeededRandom.stream(seed, "crystal"), number);
    return new Crystal(
        SeededRandom.below(SeededRandom.of(draw, 0), Integer.MAX_VALUE),
        (2 * SeededRandom.unit(draw) - 1) * tolerancePpm);
  }

  /** The news with its times as this clock shows them. */
  public News stamp(News news) {
    News earlier = news.earlier();
    return new News(
        shows(news.micros()),
        news.stimulus(),
        earlier == null ? null : stamp(earlier),
        news.count());
  }

  /** The orders with their alarm at the field's time when this clock will first show it. */
  public @Nullable Orders set(@Nullable Orders orders) {
    if (orders == null || orders.alarmMicros() == Orders.NEVER) {
      return orders;
    }
    long micros = (long) ((orders.alarmMicros() - offsetMicros) / (1 + errorPpm / 1e6)) - 1;
    while (shows(micros) < orders.alarmMicros()) {
      micros++;
    }
    return new Orders(
        orders.send(), micros, orders.listening(), orders.mutedRound(), orders.keepsMuted());
  }

  private long shows(long micros) {
    return offsetMicros + micros + (long) (micros * errorPpm / 1e6);
  }
}
