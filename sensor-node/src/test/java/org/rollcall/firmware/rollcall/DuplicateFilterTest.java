package org.rollcall.firmware.rollcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.firmware.rollcall.ScriptedNode.count;
import static org.rollcall.firmware.rollcall.ScriptedNode.flood;
import static org.rollcall.firmware.rollcall.ScriptedNode.join;
import static org.rollcall.firmware.rollcall.ScriptedNode.present;
import static org.rollcall.firmware.rollcall.ScriptedNode.reply;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DuplicateFilterTest {
  @Test
  void aFullTableForgetsTheChildThatItHasNotHeardForLongest() {
    var relay = new ScriptedNode(7, true, Map.of());
    relay.hear(3, flood(1));
    relay.run(20_000);
    relay.hear(8, join(1));
    IntStream.range(0, DuplicateFilter.OF_A_SENSOR)
        .forEach(at -> relay.hear(100 + at, reply(1, 100 + at)));
    relay.hear(100, reply(1, 100));
    relay.run(250_000);

    assertThat(present(relay.headSent(count(2))))
        .as("the open child is forgotten, and no other")
        .isEqualTo(DuplicateFilter.OF_A_SENSOR + 1);
  }
}
