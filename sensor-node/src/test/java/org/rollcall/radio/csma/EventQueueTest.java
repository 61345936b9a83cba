package org.rollcall.radio.csma;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventQueueTest {
  private record Event(long micros, int kind, int node) {}

  /** From the same instant and slot, to around the end of the wheel and far beyond it. */
  private static final long[] HORIZONS = {1, 130, 3_000, 1_100_000, 1L << 40};

  /** A burst puts several chunks of events into one slot. */
  @ParameterizedTest
  @ValueSource(ints = {1, 400})
  void eventsComeOutAsASortedQueueWouldGiveThem(int burst) {
    var random = new Random(7);
    var queue = new EventQueue();
    var plain =
        new PriorityQueue<>(
            Comparator.comparingLong(Event::micros)
                .thenComparingInt(Event::kind)
                .thenComparingInt(Event::node));
    long now = 0;
    for (int step = 0; step < 60_000 || !plain.isEmpty(); step++) {
      boolean adds = step < 60_000 && step % burst == 0;
      for (int more = adds ? random.nextInt(3) * burst : 0; more > 0; more--) {
        var event =
            new Event(
                now + random.nextLong(HORIZONS[random.nextInt(HORIZONS.length)]),
                random.nextInt(5),
                random.nextInt(1 << 24));
        plain.add(event);
        queue.add(event.micros(), event.kind(), event.node());
      }
      if (!plain.isEmpty() && random.nextInt(5) > 0) {
        now = queue.nextMicros();
        int code = queue.take();
        assertThat(new Event(now, EventQueue.kind(code), EventQueue.node(code)))
            .isEqualTo(plain.remove());
      }
    }
    assertThat(queue.nextMicros()).isEqualTo(Long.MAX_VALUE);
  }
}
