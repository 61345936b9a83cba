package org.rollcall.firmware.rollcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rollcall.firmware.rollcall.ScriptedNode.BUSY;
import static org.rollcall.firmware.rollcall.ScriptedNode.UNACKED;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.firmware.SendResult;

class LinkEstimatesTest {
  private final LinkEstimates links = new LinkEstimates();

  @ParameterizedTest
  @CsvSource({"40, 0", "30, 0", "15, 0.25", "0, 1", "-3, 1.96", "-9, 2"})
  void aStrangerIsJudgedByItsSignal(int marginDb, double weakness) {
    assertThat(links.weakness(3, marginDb)).isCloseTo(weakness, within(1e-9));
  }

  @Test
  void lostFramesWeakenALinkAndABusyChannelDoesNot() {
    links.note(3, UNACKED);
    links.note(3, BUSY);
    assertThat(links.weakness(3, 30)).isEqualTo(0.25 * 0.25);

    links.note(3, new SendResult(SendResult.Status.SUCCESS, 2));
    assertThat(links.weakness(3, 15)).isCloseTo(0.25 + 0.3125 * 0.3125, within(1e-6));
    assertThat(links.weakness(4, 30)).isZero();
  }

  @Test
  void aFullTableForgetsItsBestLink() {
    for (int neighbour = 1; neighbour <= LinkEstimates.NEIGHBOURS; neighbour++) {
      IntStream.range(0, neighbour == 5 ? 1 : 3)
          .mapToObj(again -> UNACKED)
          .forEach(noteFor(neighbour));
    }
    links.note(20, UNACKED);

    assertThat(IntStream.rangeClosed(1, 20).filter(neighbour -> links.weakness(neighbour, 30) > 0))
        .containsExactly(1, 2, 3, 4, 6, 7, 8, 20);
    assertThat(links.weakness(20, 30)).isEqualTo(0.25 * 0.25);
  }

  private Consumer<SendResult> noteFor(int neighbour) {
    return result -> links.note(neighbour, result);
  }
}
