package org.rollcall.firmware.rollcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.rollcall.firmware.rollcall.ScriptedNode.ACKED;
import static org.rollcall.firmware.rollcall.ScriptedNode.BUSY;
import static org.rollcall.firmware.rollcall.ScriptedNode.SEND_MICROS;
import static org.rollcall.firmware.rollcall.ScriptedNode.SENSITIVITY;
import static org.rollcall.firmware.rollcall.ScriptedNode.SENSORS;
import static org.rollcall.firmware.rollcall.ScriptedNode.STRONG;
import static org.rollcall.firmware.rollcall.ScriptedNode.UNACKED;
import static org.rollcall.firmware.rollcall.ScriptedNode.count;
import static org.rollcall.firmware.rollcall.ScriptedNode.flood;
import static org.rollcall.firmware.rollcall.ScriptedNode.join;
import static org.rollcall.firmware.rollcall.ScriptedNode.present;
import static org.rollcall.firmware.rollcall.ScriptedNode.query;
import static org.rollcall.firmware.rollcall.ScriptedNode.reply;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendOptions;
import org.rollcall.firmware.rollcall.ScriptedNode.Sent;
import org.rollcall.mote.chip.MoteOutput;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.ReplyHeader;
import org.rollcall.protocol.SensorSelection;
import org.rollcall.protocol.buffer.ReplyBuffer;
import org.rollcall.protocol.packet.FloodExtension;
import org.rollcall.protocol.packet.Packet;
import org.rollcall.protocol.packet.PacketCodec;
import org.rollcall.protocol.packet.RoundTimers;
import org.rollcall.sensor.QueryResponder;

/** Sensor 7 in a round whose window is 40 ms. */
class SensorRoundTest {
  private static final RoundTimers TIMERS = new RoundTimers(40_000);

  private final ScriptedNode node = new ScriptedNode(7, true, Map.of());

  private List<Packet.Uplink> uplinks() {
    return node.packets(Packet.Uplink.class);
  }

  private Sent last(Class<? extends Packet> kind) {
    List<Sent> all = node.sent(kind);
    return all.get(all.size() - 1);
  }

  private void joinBelowSensor3() {
    node.hear(3, flood(1));
    node.run(20_000);
  }

  private void offer(int round, int from, int rssi) {
    node.hear(from, Mote.BROADCAST, PacketCodec.encode(flood(round)), rssi);
  }

  @Test
  void aLeafJoinsPassesTheQueryOnListensAndReplies() {
    node.runUntil(500_000);
    node.hear(3, flood(1, count(3), FloodExtension.Plain.NONE, 0));
    node.run(5_000_000);

    assertThat(node.sent).extracting(Sent::to).containsExactly(3, -1, -1, -1, 3);
    assertThat(node.sent.get(0).micros()).isBetween(500_000L, 500_000 + TIMERS.joinJitter());
    assertThat(uplinks())
        .extracting(Packet.Uplink::sequence, Packet.Uplink::open)
        .containsExactly(tuple(0, true), tuple(1, false));
    assertThat(last(Packet.Uplink.class).micros())
        .isEqualTo(last(Packet.Flood.class).micros() + SEND_MICROS + TIMERS.listening());
    assertThat(node.headSent(count(3))).isEqualTo(ReplyHeader.of(77, 7));
    assertThat(node.outputs).containsExactly(new MoteOutput.Metric("parent", 3));
    assertThat(node.receiver).containsOnlyKeys(0L);
    assertThat(node.overhearing).isFalse();
  }

  @Test
  void aCopyIsOneHopFurtherAndNeverHasALaterDeadline() {
    node.runUntil(500_000);
    node.hear(3, flood(1, count(20), FloodExtension.Plain.NONE, 100));
    node.run(5_000_000);

    List<Sent> copies = node.sent(Packet.Flood.class);
    for (Sent copy : copies) {
      var flood = (Packet.Flood) copy.packet();
      long age = copy.micros() - 500_000;
      assertThat(List.of(flood.round(), flood.hops(), flood.windowMillis()))
          .containsExactly(1, 3, 40);
      assertThat(flood.leftMillis()).isEqualTo((60_000_000 - TIMERS.deadlineStep() - age) / 1000);
      assertThat(flood.restMillis()).isEqualTo(Math.max(0, 100_000 - age) / 1000);
    }
    assertThat(copies).hasSize(20);
    assertThat(copies.get(19).micros() - copies.get(0).micros())
        .isBetween(19 * TIMERS.copyGap() / 4, 19 * TIMERS.copyGap());
  }

  @Test
  void anEndDeviceRepliesAtOnceAndPassesNothingOn() {
    var device = new ScriptedNode(7, false, Map.of());
    device.hear(3, flood(1));
    device.run(20_000);

    assertThat(device.sent).extracting(Sent::to).containsExactly(3, 3);
    assertThat(present(device.headSent(count(2)))).isEqualTo(1);
  }

  @Test
  void aLaterOfferOverAGoodLinkOvertakesAWeakOne() {
    node.runUntil(1_000_000);
    offer(1, 3, SENSITIVITY - 2);
    node.run(60_000);
    offer(1, 4, STRONG);
    offer(1, 5, STRONG);
    node.run(1_000_000);

    assertThat(node.sent(Packet.Uplink.class)).extracting(Sent::to).containsExactly(4, 4);
  }

  @Test
  void aWeakOfferIsTakenWhenNoOtherComes() {
    offer(1, 3, SENSITIVITY - 9);
    node.run(1_000_000);

    assertThat(node.sent.get(0).micros())
        .isBetween(2 * TIMERS.weakLinkDelay(), 2 * TIMERS.weakLinkDelay() + TIMERS.joinJitter());
  }

  @Test
  void aCopyAtTheRoundsCutOffIsNoOfferAndTheCutOffIsPassedOn() {
    byte[] copy =
        PacketCodec.encode(
            new Packet.Flood(1, 2, 40, 60_000, 0, 3, FloodExtension.Plain.NONE, count(2).encode()));
    node.hear(3, Mote.BROADCAST, copy, SENSITIVITY - 3);
    node.run(1_000_000);
    assertThat(node.sent).isEmpty();

    node.hear(4, Mote.BROADCAST, copy, SENSITIVITY - 2);
    node.run(1_000_000);
    assertThat(node.sent(Packet.Uplink.class)).extracting(Sent::to).containsExactly(4, 4);
    assertThat(node.packets(Packet.Flood.class))
        .extracting(Packet.Flood::cutOffDb)
        .containsExactly(3, 3);
  }

  @Test
  void aOneWayNeighbourIsLeftToldSoAndAvoidedInTheNextRound() {
    node.air = frame -> frame.to() == 3 ? UNACKED : ACKED;
    offer(1, 3, STRONG);
    offer(1, 3, STRONG);
    node.run(15_000);
    offer(1, 4, STRONG);
    offer(1, 5, STRONG);
    node.run(3_000_000);

    List<Sent> toFirst = node.sent.stream().filter(frame -> frame.to() == 3).toList();
    assertThat(toFirst)
        .extracting(frame -> ((Packet.Uplink) frame.packet()).open())
        .containsExactly(true, true, true, true, true, true, true, true, false, false, false);
    assertThat(toFirst.get(10).micros() - toFirst.get(8).micros())
        .isBetween(3 * SEND_MICROS, 2 * (TIMERS.copyGap() + 2 * SEND_MICROS));
    assertThat(node.sent.get(8).to()).isEqualTo(4);
    assertThat(node.sent.get(8).micros() - toFirst.get(7).micros())
        .isLessThan(SEND_MICROS + TIMERS.retryPause(1, 0));
    assertThat(node.sent).noneMatch(frame -> frame.to() == 5);

    node.sent.clear();
    offer(2, 3, STRONG);
    node.run(30_000);
    offer(2, 4, STRONG);
    node.run(3_000_000);

    assertThat(node.sent).extracting(Sent::to).containsOnly(4, -1);
  }

  @Test
  void eachNeighbourThatWasLeftIsToldOnceIfItAcknowledges() {
    node.air =
        frame ->
            frame.to() < 5 && frame.packet() instanceof Packet.Uplink up && up.open()
                ? UNACKED
                : ACKED;
    List.of(3, 4, 5).forEach(from -> offer(1, from, STRONG));
    node.run(5_000_000);

    assertThat(
            node.sent(Packet.Uplink.class).stream()
                .filter(frame -> !((Packet.Uplink) frame.packet()).open())
                .map(Sent::to))
        .containsExactlyInAnyOrder(3, 4, 5);
  }

  @Test
  void itKeepsOnlyAFewOffersAndTriesEachInTurnUntilItGivesUp() {
    var stubborn = new ScriptedNode(7, true, Map.of("retries", "40"));
    stubborn.air = frame -> UNACKED;
    IntStream.range(10, 30).forEach(from -> stubborn.hear(from, flood(1)));
    stubborn.run(50_000_000);

    assertThat(stubborn.sent).hasSize(40);
    assertThat(stubborn.sent.subList(0, 8)).extracting(Sent::to).containsOnly(10);
    assertThat(stubborn.sent.subList(8, 16))
        .extracting(Sent::to)
        .containsExactly(11, 12, 13, 14, 15, 10, 11, 12);
    long lastTurns = stubborn.sent.get(39).micros() - stubborn.sent.get(28).micros();
    assertThat(lastTurns)
        .as("the pauses stay long once all have been tried")
        .isGreaterThan(1_000_000);
  }

  @Test
  void whenItsBestOfferFailsItFindsTheOneNeighbourThatIsStillAwakeWithinALinger() {
    node.air = frame -> frame.to() == 8 ? ACKED : UNACKED;
    IntStream.rangeClosed(3, 8).forEach(from -> offer(1, from, STRONG));
    node.run(5_000_000);

    Sent accepted = node.sent.stream().filter(frame -> frame.to() == 8).findFirst().orElseThrow();
    assertThat(accepted.micros() - node.sent.get(7).micros()).isLessThan(TIMERS.linger());
  }

  @Test
  void itWaitsForAChildAndCountsARepeatedPacketOnce() {
    joinBelowSensor3();
    node.hear(8, join(1));
    node.hear(9, join(1));
    node.run(250_000);
    node.hear(8, reply(1, 8));
    node.hear(8, reply(1, 8));
    node.run(10_000);
    assertThat(uplinks()).hasSize(1);

    node.hear(9, reply(1, 9));
    assertThat(last(Packet.Uplink.class).micros()).isEqualTo(node.now);
    assertThat(node.headSent(count(2)))
        .isEqualTo(ReplyHeader.of(77, 7) + ReplyHeader.of(77, 8) + ReplyHeader.of(77, 9));
  }

  @Test
  void aJoinThatComesAgainMarksOneRetryUnlessItsLinkIsPoor() {
    joinBelowSensor3();
    for (int child : List.of(9, 9, 10, 10, 11, 11)) {
      node.hear(child, 7, PacketCodec.encode(join(1)), SENSITIVITY - (child == 9 ? 2 : 3));
    }
    IntStream.range(0, 3).forEach(again -> node.hear(8, join(1)));
    node.hear(8, reply(1, 8));
    node.run(1_000_000);

    assertThat(ReplyHeader.retries(SENSORS, node.headSent(count(2)))).isEqualTo(2);
  }

  @Test
  void aChildThatFallsSilentIsAwaitedForItsLeaseWhileTheParentIsToldToWait() {
    node.runUntil(1_000_000);
    joinBelowSensor3();
    node.hear(8, join(1));
    node.run(5_000_000);

    List<Sent> up = node.sent(Packet.Uplink.class);
    long joined = up.get(0).micros() + SEND_MICROS;
    assertThat(uplinks()).extracting(Packet.Uplink::open).containsExactly(true, true, false);
    assertThat(uplinks().get(1).body()).isEmpty();
    assertThat(up.get(1).micros()).isEqualTo(joined + TIMERS.renewal(2, joined - 1_000_000));
    assertThat(up.get(2).micros()).isEqualTo(1_020_000 + TIMERS.lease(2, 20_000));
  }

  @Test
  void aChildThatTakesBackItsJoinIsNotAwaited() {
    joinBelowSensor3();
    node.hear(8, join(1));
    node.hear(8, new Packet.Uplink(1, Packet.Uplink.JOIN, false, new byte[0]));
    node.hear(9, new Packet.Uplink(1, Packet.Uplink.JOIN, false, new byte[0]));
    node.run(250_000);

    assertThat(uplinks()).extracting(Packet.Uplink::open).containsExactly(true, false);
  }

  @Test
  void aLateChildReopensTheWayUp() {
    joinBelowSensor3();
    node.run(1_000_000);
    node.hear(8, join(1));
    node.run(50_000);
    node.hear(8, reply(1, 8));
    node.run(50_000);
    node.hear(9, reply(1, 9));
    node.run(50_000);

    assertThat(uplinks())
        .extracting(Packet.Uplink::sequence, Packet.Uplink::open)
        .containsExactly(
            tuple(0, true), tuple(1, false), tuple(2, true), tuple(3, false), tuple(4, false));
    assertThat(present(node.headSent(count(2)))).isEqualTo(3);
  }

  @Test
  void aReplyIsTriedEverMoreSeldomAndThenGivenUp() {
    joinBelowSensor3();
    node.air = frame -> frame.to() == 3 ? UNACKED : ACKED;
    node.run(59_000_000);

    List<Sent> tries = node.sent(Packet.Uplink.class).subList(1, 33);
    assertThat(uplinks()).hasSize(33).extracting(Packet.Uplink::sequence).containsOnly(0, 1);
    assertThat(tries.get(4).micros() - tries.get(0).micros()).isLessThan(100_000);
    assertThat(tries.get(31).micros() - tries.get(0).micros()).isGreaterThan(3_000_000);
  }

  @Test
  void aParentThatLostRepliesIsAvoidedInTheNextRound() {
    joinBelowSensor3();
    node.air = frame -> frame.to() == 3 ? UNACKED : ACKED;
    node.run(2_000_000);
    node.sent.clear();
    offer(2, 3, STRONG);
    node.run(30_000);
    offer(2, 4, STRONG);
    node.run(30_000);

    assertThat(node.sent.get(0).to()).isEqualTo(4);
  }

  @Test
  void nothingIsSentAfterTheDeadline() {
    node.air = frame -> UNACKED;
    node.hear(
        3, new Packet.Flood(1, 2, 40, 585, 5_000, 0, FloodExtension.Plain.NONE, count(2).encode()));
    node.run(60_000_000);

    assertThat(node.sent).hasSizeGreaterThan(5).allMatch(frame -> frame.micros() < 500_000);
    assertThat(node.receiver)
        .as("a sensor that was not heard stays awake for calls")
        .containsOnlyKeys(0L);
  }

  @Test
  void aRelayStopsWaitingInTimeToSendWhatItHolds() {
    node.hear(
        3, new Packet.Flood(1, 2, 40, 385, 0, 0, FloodExtension.Plain.NONE, count(2).encode()));
    node.run(20_000);
    node.hear(8, join(1));
    node.run(1_000_000);

    assertThat(last(Packet.Uplink.class).micros()).isEqualTo(300_000 - TIMERS.flush());
    assertThat(present(node.headSent(count(2)))).isEqualTo(1);
  }

  @Test
  void aBusyChannelDelaysTheCopiesButNotForEver() {
    var jammed = new ScriptedNode(7, true, Map.of("retries", "5"));
    jammed.air =
        frame -> frame.to() == 3 || jammed.sent(Packet.Flood.class).size() == 4 ? ACKED : BUSY;
    jammed.hear(3, flood(1));
    jammed.run(5_000_000);

    assertThat(jammed.sent(Packet.Flood.class)).hasSize(4 + 5);
    assertThat(jammed.sent(Packet.Flood.class).subList(0, 6))
        .extracting(copy -> copy.options().access() == SendOptions.Access.IMMEDIATE)
        .containsExactly(false, false, true, true, false, false);
    assertThat(present(jammed.headSent(count(2)))).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"301, true", "300, false", "299, false", "44, false", "43, true", "0, true"})
  void onlyALaterRoundEndsThePresentOne(int round, boolean isNew) {
    node.hear(3, flood(300));
    node.run(1_000_000);
    node.hear(4, flood(round));
    node.run(1_000_000);

    assertThat(node.sent.stream().anyMatch(frame -> frame.to() == 4)).isEqualTo(isNew);
  }

  @Test
  void afterAnHourAnyRoundIsNew() {
    node.hear(3, flood(300));
    node.run(3_661_000_000L);
    node.hear(4, flood(299));
    node.run(1_000_000);

    assertThat(node.sent).anyMatch(frame -> frame.to() == 4);
  }

  @Test
  void aJoinThatIsAcknowledgedAfterTheDeadlineLeadsToNothing() {
    var device = new ScriptedNode(7, true, Map.of());
    device.hear(
        3, new Packet.Flood(1, 2, 1, 48, 0, 0, FloodExtension.Plain.NONE, count(2).encode()));
    device.run(1_000_000);

    assertThat(device.sent).extracting(Sent::to).containsExactly(3);
  }

  @Test
  void theFirstRoundMayHaveAnyNumberAndAnOldOneMakesNoOffer() {
    offer(65_535, 3, SENSITIVITY - 9);
    offer(65_534, 4, STRONG);
    node.run(200_000);

    assertThat(node.sent.get(0).to()).isEqualTo(3);
  }

  @Test
  void malformedAndForeignFramesAreDropped() {
    node.hear(4, Mote.BROADCAST, new byte[0], STRONG);
    node.hear(
        4, new Packet.Flood(1, 0, 40, 60_000, 0, 0, FloodExtension.Plain.NONE, new byte[] {1}));
    node.hear(
        4, new Packet.Flood(1, 0, 0, 60_000, 0, 0, FloodExtension.Plain.NONE, count(2).encode()));
    node.hear(8, join(1));
    node.hear(3, flood(1));
    node.hear(8, join(1));
    node.run(20_000);
    node.hear(8, new Packet.Uplink(1, 1, false, new byte[3]));
    node.hear(9, reply(0, 9));
    node.hear(9, 6, PacketCodec.encode(reply(1, 9)), STRONG);
    node.run(250_000);

    assertThat(node.sent).extracting(Sent::to).containsOnly(3, -1);
    assertThat(present(node.headSent(count(2)))).isEqualTo(1);
  }

  @Test
  void aFullRelaySwitchesItsReceiverOffUntilItHasPassedSomethingOn() {
    var listing =
        new ReplyAggregate.Listing(
            new ReplyAggregate.Bitmap(SENSORS), ReplyAggregate.Listing.Style.EACH, 60);
    Query each = query(2, SensorSelection.numbers(1, SENSORS), listing);
    var relay = new ScriptedNode(7, true, Map.of("buffer", "220"));
    relay.hear(3, flood(1, each, FloodExtension.Plain.NONE, 0));
    relay.run(20_000);
    relay.air = frame -> frame.to() == 3 ? UNACKED : ACKED;
    int taken = 0;
    for (; relay.listensAt(relay.now) && taken < 500; taken++) {
      ReplyBuffer child = new QueryResponder(100 + taken).answer(each);
      relay.hear(100 + taken, new Packet.Uplink(1, 1, false, child.takeFrame()));
    }
    relay.air = frame -> ACKED;
    relay.run(5_000_000);

    assertThat(taken).as("numbers of 10 bits that leave room for two frames").isBetween(80, 82);
    assertThat(relay.listensAt(relay.now)).isTrue();
    assertThat(present(relay.headSent(each))).isEqualTo(taken + 1);
    assertThat(relay.packets(Packet.Uplink.class).subList(62, 66))
        .extracting(Packet.Uplink::sequence)
        .containsExactly(62, 63, 1, 2);
  }

  @Test
  void aSensorThatIsDoneSleepsUntilTheNextRoundCanReachIt() {
    node.hear(3, flood(1, count(2), FloodExtension.Plain.NONE, 3_000));
    node.run(10_000_000);

    long done = last(Packet.Uplink.class).micros() + SEND_MICROS;
    assertThat(node.receiver)
        .containsExactly(
            Map.entry(0L, true),
            Map.entry(done + TIMERS.linger(), false),
            Map.entry(3_000_000 + 3 * RoundTimers.QUICKEST_HOP, true));
  }

  @Test
  void aRestThatIsOverLeavesTheSensorInItsRound() {
    node.hear(3, flood(1, count(2), FloodExtension.Plain.NONE, 50));
    node.run(1_000_000);
    node.hear(8, reply(1, 8));
    node.run(10_000);

    assertThat(present(node.headSent(count(2)))).isEqualTo(2);
  }
}
