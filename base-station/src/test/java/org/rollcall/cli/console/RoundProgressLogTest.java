package org.rollcall.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class RoundProgressLogTest {
  @Test
  void onlyAStepThatTakesLongIsReported() {
    var seconds = new AtomicLong();
    List<String> lines = new ArrayList<>();
    var log = new RoundProgressLog(() -> seconds.get() * 1_000_000_000L, lines::add);

    for (int second = 1; second <= 16; second++) {
      seconds.set(second);
      log.accept(second * 250_000L);
      if (second == 4) {
        log.endStep();
      }
    }

    assertThat(lines).containsExactly("at 2.25 s of emulated time", "at 3.50 s of emulated time");
  }
}
