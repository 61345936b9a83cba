package org.rollcall.firmware.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.TestNode;

class TrickleFirmwareTest {
  private final TestNode node =
      TestNode.create().set("imax", "2").set("k", "2").boot(new TrickleFirmware(), 7);

  /** Whether it sends in an interval, which it may do only in the second half. */
  private boolean sendsWithin(long millis) {
    node.advance(millis * 500);
    assertThat(node.outgoing()).isEmpty();
    node.advance(millis * 500 + Mote.REACTION_MICROS);
    return node.outgoing().map(held -> node.finishSend()).isPresent();
  }

  @Test
  void theIntervalDoublesUpToItsLongest() {
    assertThat(List.of(100, 200, 400, 400, 400)).allMatch(this::sendsWithin);
    assertThat(node.metrics()).containsEntry("broadcasts", 5.0);
  }

  @Test
  void itKeepsQuietOnceItHasHeardKWhoAgree() {
    node.receive(1, new byte[] {0});
    assertThat(sendsWithin(100)).isTrue();
    node.receive(1, new byte[] {0});
    node.receive(2, new byte[] {0});
    assertThat(sendsWithin(200)).isFalse();
    assertThat(sendsWithin(400)).isTrue();
  }

  @Test
  void aNewerOrAnOlderVersionResetsTheInterval() {
    assertThat(List.of(100, 200)).allMatch(this::sendsWithin);
    node.receive(1, new byte[] {1});
    assertThat(List.of(100, 200)).allMatch(this::sendsWithin);
    node.receive(2, new byte[] {0});
    node.advance(101_000);
    assertThat(node.finishSend().payload()).containsExactly(1);
    assertThat(node.metrics()).containsEntry("updatedSeconds", 0.302);
  }
}
