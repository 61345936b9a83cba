package org.rollcall.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class TestNodeTest {
  /** Does one thing at boot, and logs every later event. */
  private record Scripted(Consumer<Mote> atBoot) implements Firmware {
    @Override
    public String name() {
      return "scripted";
    }

    @Override
    public void onBoot(Mote mote) {
      atBoot.accept(mote);
    }

    @Override
    public void onFrame(Mote mote, Frame frame) {
      mote.log("frame to " + frame.to());
    }

    @Override
    public void onSent(Mote mote, SendResult result) {
      mote.log(result.status().name());
    }

    @Override
    public void onTimer(Mote mote, int timer) {
      mote.log("timer " + timer + " at " + mote.micros());
    }

    @Override
    public void onSerial(Mote mote, byte[] message) {
      mote.serial(message);
      mote.clear(message[0]);
    }
  }

  private static TestNode sensor(Consumer<Mote> atBoot) {
    return TestNode.create().boot(new Scripted(atBoot), 7);
  }

  @Test
  void timersFireInOrderAfterTheReactionTime() {
    TestNode node =
        sensor(
            mote -> {
              mote.setTimer(0, 5000);
              mote.setTimer(1, 2000);
              mote.setTimer(2, 100);
              mote.cancelTimer(2);
            });
    node.advance(2999);
    assertThat(node.log()).isEmpty();
    node.advance(3001);
    assertThat(node.log()).containsExactly("timer 1 at 3000", "timer 0 at 6000");
  }

  @Test
  void theRadioFiltersAsARealOneDoes() {
    var forAnother = new Frame(1, 8, new byte[0], -70);
    TestNode plain = sensor(mote -> {});
    assertThat(plain.receive(forAnother)).isFalse();
    assertThat(plain.receive(new Frame(1, 7, new byte[0], -70))).isTrue();
    assertThat(plain.log()).containsExactly("frame to 7");
    assertThat(sensor(mote -> mote.overhear(true)).receive(forAnother)).isTrue();
    assertThat(sensor(mote -> mote.radio(false)).receive(1, new byte[0])).isFalse();
  }

  @Test
  void aFrameStaysInTheRadioUntilTheTestEndsItsSend() {
    TestNode node = sensor(mote -> mote.send(3, new byte[] {9}));
    node.advance(1_000_000);
    TestNode.Outgoing frame = node.finishSend(new SendResult(SendResult.Status.NO_ACK, 4));
    assertThat(frame.to()).isEqualTo(3);
    assertThat(frame.payload()).containsExactly(9);
    assertThat(node.log()).containsExactly("NO_ACK");
    assertThatThrownBy(node::finishSend).hasMessage("the radio holds no frame");
  }

  @Test
  void itRefusesWhatAFieldRefuses() {
    assertThatThrownBy(() -> sensor(mote -> mote.send(0, new byte[117])))
        .hasMessageContaining("a frame holds 116");
    assertThatThrownBy(() -> sensor(mote -> mote.send(101, new byte[1])))
        .hasMessageContaining("from 0 to 100");
    assertThatThrownBy(() -> sensor(mote -> mote.alarm(1)))
        .hasMessageContaining("only the station");
    assertThatThrownBy(() -> TestNode.create().receive(1, new byte[0]))
        .hasMessageContaining("call boot first");
  }

  @Test
  void whatTheFirmwareThrowsReachesTheTest() {
    var slip = new ArithmeticException();
    assertThatThrownBy(
            () ->
                sensor(
                    mote -> {
                      throw slip;
                    }))
        .isSameAs(slip);
  }

  @Test
  void theStationHasAlarmsAndASerialLine() {
    TestNode station = TestNode.create().boot(new Scripted(mote -> mote.alarm(3, 4)), Mote.STATION);
    station.serial(new byte[] {3});
    assertThat(station.alarms()).containsExactly(4);
    assertThat(station.serialOutput()).containsExactly(new byte[] {3});
  }

  @Test
  void aSecondBootStartsAfresh() {
    TestNode node = sensor(mote -> mote.setTimer(0, 5000));
    node.advance(4000);
    node.set("k", "v")
        .sensors(9)
        .relays(false)
        .boot(
            new Scripted(
                mote ->
                    mote.log(
                        mote.micros()
                            + " "
                            + mote.settings()
                            + " "
                            + mote.sensors()
                            + " "
                            + mote.relays())),
            7);
    node.advance(10_000);
    assertThat(node.log()).containsExactly("0 {k=v} 9 false");
  }
}
