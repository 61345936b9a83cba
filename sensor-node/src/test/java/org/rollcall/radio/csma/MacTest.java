package org.rollcall.radio.csma;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.field.DiscLinks;
import org.rollcall.field.Positions;
import org.rollcall.field.signal.AudibleLinks;
import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendOptions;
import org.rollcall.firmware.SendResult;
import org.rollcall.firmware.SendResult.Status;
import org.rollcall.mote.chip.ChipEvent;
import org.rollcall.mote.chip.DataFrame;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.state.EnergyMeter;
import org.rollcall.state.hardware.PowerDraw;
import org.rollcall.state.hardware.RadioState;

/** Four nodes in a row, a metre apart, each hearing only the next. */
class MacTest implements Mac.User {
  private final List<List<ChipEvent>> told =
      List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  private final EnergyMeter meter = new EnergyMeter(4, new PowerDraw(Scenario.EMPTY));

  @Override
  public void received(Transceiver chip, DataFrame frame, Transmission transmission) {
    told.get(chip.node)
        .add(
            new ChipEvent.Received(
                new Frame(frame.source(), frame.destination(), frame.payload(), 0)));
  }

  @Override
  public void sent(Transceiver chip, SendResult result) {
    told.get(chip.node).add(new ChipEvent.Sent(result));
  }

  private Mac row(double interferenceMetres) {
    var positions = new Positions(new double[] {0, 1, 2, 3}, new double[4], new double[4]);
    AudibleLinks links = DiscLinks.perfect(1).link(positions).signals();
    var reach =
        new SignalReach(links, DiscLinks.perfect(interferenceMetres).link(positions).signals());
    var mac =
        new Mac(
            new int[] {0, 1, 2, 3},
            reach,
            Scenario.EMPTY.with(Settings.START_UP_TIME, "0.7ms"),
            1,
            meter,
            this);
    for (int node = 0; node < 4; node++) {
      mac.power(mac.add(node), true);
    }
    return mac;
  }

  /**
   * Longer than the longest first backoff, so that two senders who cannot sense each other overlap.
   */
  private static void send(Mac mac, int from, int to) {
    mac.send(mac.chips[from], new DataFrame(from, to, new byte[100], SendOptions.STANDARD));
  }

  private static ChipEvent sent(Status status, int transmissions) {
    return new ChipEvent.Sent(new SendResult(status, transmissions));
  }

  private static void runOut(Mac mac) {
    while (mac.nextMicros() < Long.MAX_VALUE) {
      mac.step();
    }
    for (Transceiver chip : mac.chips) {
      mac.phy.states.settle(chip, mac.now());
    }
  }

  @Test
  void hiddenSendersCollideAtTheReceiverBetweenThemAndNowhereElse() {
    Mac mac = row(1);
    send(mac, 0, Mote.BROADCAST);
    send(mac, 2, Mote.BROADCAST);
    runOut(mac);

    assertThat(told.get(1)).isEmpty();
    assertThat(told.get(3)).singleElement().isInstanceOf(ChipEvent.Received.class);
    assertThat(List.of(meter.collisions(1), meter.collisions(3))).containsExactly(2L, 0L);
  }

  @Test
  void aSignalSpoilsFramesAsFarAsTheInterferenceRange() {
    for (double metres : List.of(1.0, 2.0)) {
      Mac mac = row(metres);
      send(mac, 0, Mote.BROADCAST);
      send(mac, 3, Mote.BROADCAST);
      runOut(mac);
    }

    assertThat(told.get(1)).singleElement().isInstanceOf(ChipEvent.Received.class);
  }

  @Test
  void aFrameIsSentFourTimesToARadioThatIsOff() {
    Mac mac = row(1);
    mac.chips[1].listening = false;
    mac.phy.states.refresh(mac.chips[1], 0);
    send(mac, 0, 1);
    runOut(mac);

    assertThat(told.get(0)).containsExactly(sent(Status.NO_ACK, 4));
    assertThat(meter.micros(0, RadioState.SENDING)).isEqualTo(4 * 117 * 32);
    assertThat(meter.micros(1, RadioState.SLEEPING)).isEqualTo(mac.now());
  }

  @Test
  void aSendFromARadioThatIsOffStartsOneStartUpLaterAndIsChargedForIt() {
    long[] ended = new long[2];
    for (int off = 0; off < 2; off++) {
      Mac mac = row(1);
      mac.chips[2 * off].listening = off == 0;
      mac.phy.states.refresh(mac.chips[2 * off], 0);
      mac.send(
          mac.chips[2 * off],
          new DataFrame(
              2 * off, Mote.BROADCAST, new byte[1], new SendOptions(SendOptions.Access.ASSESS, 0)));
      runOut(mac);
      ended[off] = mac.now();
      if (off == 0) {
        assertThat(meter.micros(0, RadioState.LISTENING)).isEqualTo(128 + 192);
      }
    }

    assertThat(ended[1] - ended[0]).isEqualTo(700);
    assertThat(meter.micros(2, RadioState.LISTENING)).isEqualTo(ended[0] + 700 + 128 + 192);
  }

  @Test
  void aReceiverHearsNothingWhileItStartsUp() {
    for (long wait : List.of(700L - 193, 700L - 192)) {
      Mac mac = row(1);
      for (boolean on : List.of(false, true)) {
        mac.chips[1].listening = on;
        mac.phy.states.refresh(mac.chips[1], 0);
      }
      mac.advanceTo(wait);
      mac.send(
          mac.chips[0],
          new DataFrame(
              0, Mote.BROADCAST, new byte[1], new SendOptions(SendOptions.Access.IMMEDIATE, 0)));
      runOut(mac);

      assertThat(told.get(1)).hasSize(wait == 700 - 192 ? 1 : 0);
    }
  }

  @Test
  void aJammedRadioNeverGetsTheChannel() {
    Mac mac = row(1);
    mac.phy.jam(mac.chips[0], true, 0);
    send(mac, 0, 1);
    runOut(mac);

    assertThat(told.get(0)).containsExactly(sent(Status.CHANNEL_ACCESS_FAILURE, 0));
  }

  @Test
  void aDeathCutsAFrameShortAndFreesTheChannel() {
    Mac mac = row(1);
    send(mac, 0, 1);
    while (mac.chips[0].sending == null) {
      mac.step();
    }
    mac.advanceTo(mac.now() + 100);
    mac.power(mac.chips[0], false);
    send(mac, 1, 2);
    runOut(mac);

    assertThat(meter.micros(0, RadioState.SENDING)).isEqualTo(100);
    assertThat(told.get(1)).containsExactly(sent(Status.SUCCESS, 1));
  }

  @Test
  void anAcknowledgementHasTheChecksumOfTheStandardsExample() {
    assertThat(HexFormat.of().formatHex(MacFrame.encode(null, 0x6A))).isEqualTo("02006ae479");
  }

  @Test
  void aSensorBeyondTheShortAddressesHasAnExtendedOne() {
    assertThat(
            HexFormat.of()
                .formatHex(
                    MacFrame.encode(
                        new DataFrame(65_534, 65_533, new byte[] {7}, SendOptions.STANDARD), 1)))
        .matches("61d8" + "01" + "4352" + "fdff" + "feff000000000002" + "07" + "....");
  }
}
