package org.rollcall.firmware.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.rollcall.firmware.SendResult;
import org.rollcall.firmware.TestNode;

class FloodFirmwareTest {
  private static final long LONGEST_WAIT_MICROS = 21_000;

  private static byte[] hops(int count) {
    return ByteBuffer.allocate(4).putInt(count).array();
  }

  @Test
  void itSendsAgainOnlyForAShorterWayOrABusyChannel() {
    TestNode node = TestNode.create().boot(new FloodFirmware(), 7);
    node.receive(3, hops(300));
    node.advance(LONGEST_WAIT_MICROS);
    node.receive(4, hops(1)); // While the radio still holds the first frame.
    node.advance(LONGEST_WAIT_MICROS);
    assertThat(node.finishSend().payload()).isEqualTo(hops(301));
    node.advance(LONGEST_WAIT_MICROS);
    node.finishSend(new SendResult(SendResult.Status.CHANNEL_ACCESS_FAILURE, 0));
    node.advance(LONGEST_WAIT_MICROS);
    assertThat(node.finishSend().payload()).isEqualTo(hops(2));
    node.receive(5, hops(1));
    node.advance(LONGEST_WAIT_MICROS);
    assertThat(node.outgoing()).isEmpty();
    assertThat(node.metrics()).containsExactly(Map.entry("hops", 2.0));
  }

  @Test
  void anEndDevicePassesNothingOn() {
    TestNode node = TestNode.create().relays(false).boot(new FloodFirmware(), 7);
    node.receive(0, hops(0));
    node.advance(LONGEST_WAIT_MICROS);
    assertThat(node.outgoing()).isEmpty();
    assertThat(node.metrics()).containsEntry("hops", 1.0);
  }
}
