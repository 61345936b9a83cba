package org.rollcall.firmware.rollcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.firmware.rollcall.ScriptedNode.ACKED;
import static org.rollcall.firmware.rollcall.ScriptedNode.BUSY;
import static org.rollcall.firmware.rollcall.ScriptedNode.SEND_MICROS;
import static org.rollcall.firmware.rollcall.ScriptedNode.START_UP;
import static org.rollcall.firmware.rollcall.ScriptedNode.STRONG;
import static org.rollcall.firmware.rollcall.ScriptedNode.UNACKED;
import static org.rollcall.firmware.rollcall.ScriptedNode.count;
import static org.rollcall.firmware.rollcall.ScriptedNode.flood;
import static org.rollcall.firmware.rollcall.ScriptedNode.reply;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.firmware.SendOptions;
import org.rollcall.firmware.rollcall.ScriptedNode.Sent;
import org.rollcall.protocol.ReplyHeader;
import org.rollcall.protocol.packet.CheckTimers;
import org.rollcall.protocol.packet.FloodExtension;
import org.rollcall.protocol.packet.Packet;
import org.rollcall.protocol.packet.PacketCodec;
import org.rollcall.protocol.packet.RoundTimers;

/** Sensor 7 below sensor 3, three hops out, in a field that is checked once a minute. */
class QuietCheckTest {
  static final Map<String, String> MONITORED =
      Map.of("every-micros", "60000000", "depth", "8", "crowd", "10");
  static final CheckTimers TIMERS = CheckTimers.from(MONITORED, 0).orElseThrow();

  /** The station's clock is this far ahead of the sensor's. */
  private static final long AHEAD = 7_000_000;

  private static final long GUARD = TIMERS.guard(0);
  private static final long MINUTE = 60_000_000;

  private ScriptedNode node = new ScriptedNode(7, true, MONITORED);

  private static long airMicros(Packet packet) {
    return (17 + PacketCodec.encode(packet).length) * 32L;
  }

  private void keepTree(int... children) {
    var draft = flood(5, count(2), new FloodExtension.Schedule(node.now + AHEAD, 1, 3), 0);
    node.hear(
        3,
        flood(
            5,
            count(2),
            new FloodExtension.Schedule(node.now + AHEAD - airMicros(draft), 1, 3),
            0));
    node.run(20_000);
    Arrays.stream(children).forEach(child -> node.hear(child, reply(5, child)));
    node.run(1_000_000);
  }

  private static Packet.Report report(int number) {
    return new Packet.Report(5, true, ReplyHeader.of(5, number));
  }

  private void beacon(long check, int from, int children, long ahead) {
    node.runUntil(TIMERS.beaconStart(check, 3, 2) - AHEAD + 1000);
    var draft = new Packet.Beacon(5, children, node.now + ahead);
    node.hear(from, new Packet.Beacon(5, children, node.now + ahead - airMicros(draft)));
  }

  private static long gatherStart(long check) {
    return TIMERS.gatherStart(check, 7, 3) - AHEAD - GUARD;
  }

  /** Which of its parent's slots it first reported in. */
  private long slotIn(long check) {
    long first = TIMERS.gatherStart(check, 3, 2) - AHEAD + GUARD;
    long late =
        node.sent(Packet.Report.class).stream()
                .mapToLong(Sent::micros)
                .filter(micros -> micros >= first)
                .min()
                .orElseThrow()
            - first;
    assertThat(late % CheckTimers.REPORT_SLOT).isZero();
    return late / CheckTimers.REPORT_SLOT;
  }

  @Test
  void theScheduleIsPassedOnWithTheStationsTime() {
    keepTree();

    assertThat(node.sent(Packet.Flood.class))
        .hasSize(2)
        .allSatisfy(
            copy -> {
              assertThat(((Packet.Flood) copy.packet()).extension())
                  .isEqualTo(new FloodExtension.Schedule(copy.micros() + AHEAD + 1320, 1, 3));
              assertThat(copy.options().access()).isEqualTo(SendOptions.Access.ASSESS);
            });
    assertThat(node.overhearing).isFalse();
  }

  @Test
  void aLeafIsAwakeOnlyForItsReportAndTheBeacon() {
    keepTree();
    long from = node.now;
    beacon(1, 3, 1, AHEAD);
    long heard = node.now;
    beacon(2, 3, 1, AHEAD);

    Sent first = node.sent(Packet.Report.class).get(0);
    assertThat(first)
        .isEqualTo(
            new Sent(first.micros(), 3, report(7), new SendOptions(SendOptions.Access.ASSESS, 1)));
    assertThat(slotIn(1)).isBetween(0L, 5L);
    assertThat(slotIn(2)).as("an only child").isZero();
    assertThat(node.switched(true, from))
        .hasSize(4)
        .startsWith(first.micros(), TIMERS.beaconStart(1, 3, 2) - AHEAD - GUARD);
    assertThat(node.switched(false, from)).startsWith(first.micros() + SEND_MICROS + 1000, heard);
    assertThat(node.sent(Packet.Beacon.class)).isEmpty();
  }

  @Test
  void anEndDeviceDoesNotStayForAKnock() {
    node = new ScriptedNode(7, false, MONITORED);
    keepTree();
    long from = node.now;
    beacon(1, 3, 1, AHEAD);

    assertThat(node.packets(Packet.Report.class).get(0).relays()).isFalse();
    assertThat(node.switched(false, from).get(0) - node.switched(true, from).get(0))
        .isEqualTo(SEND_MICROS);
  }

  @Test
  void aParentGathersUntilAllHaveReportedAndPassesTheBeaconOn() {
    keepTree(8, 9);
    long from = node.now;
    node.runUntil(gatherStart(1) + 5_000);
    node.hear(8, report(8));
    node.hear(8, report(8));
    node.hear(10, 4, PacketCodec.encode(report(10)), STRONG);
    node.run(5_000);
    node.hear(9, report(9));
    beacon(1, 4, 1, AHEAD + 700);
    node.run(1_000_000);

    assertThat(node.switched(true, from).get(0)).isEqualTo(gatherStart(1));
    assertThat(node.switched(false, from).get(0))
        .isEqualTo(gatherStart(1) + 10_000 + CheckTimers.GATHERING_LINGER);
    assertThat(node.packets(Packet.Report.class))
        .extracting(Packet.Report::head)
        .containsExactly(report(7).head() + report(8).head() + report(9).head());
    List<Sent> copies = node.sent(Packet.Beacon.class);
    assertThat(copies)
        .hasSize(3)
        .allMatch(
            copy ->
                copy.packet()
                    .equals(
                        new Packet.Beacon(5, 2, copy.micros() + AHEAD + 700 + 1320 + START_UP)));
    assertThat(copies.get(0).micros())
        .as("by the clock that it has just set")
        .isEqualTo(TIMERS.beaconStart(1, 7, 3) - AHEAD - 700);
    assertThat(copies.get(2).micros() - copies.get(0).micros())
        .isBetween(2 * SEND_MICROS + 1, 2 * (SEND_MICROS + CheckTimers.BEACON_GAP));
  }

  @Test
  void aBusyChannelDelaysTheBeaconButNotForEver() {
    keepTree(8);
    node.air = frame -> frame.to() == 3 ? ACKED : BUSY;
    beacon(1, 3, 1, AHEAD);
    node.run(5_000_000);

    assertThat(node.sent(Packet.Beacon.class)).hasSize(12);
  }

  @Test
  void aMissingChildIsAwaitedToTheEndOfItsLevelAndALateReportCountsInNoCheck() {
    keepTree(8);
    long from = node.now;
    node.runUntil(TIMERS.beaconStart(1, 3, 2) - AHEAD);
    node.hear(8, report(8));
    beacon(1, 3, 1, AHEAD);
    beacon(2, 3, 1, AHEAD);

    assertThat(node.switched(false, from).get(0)).isEqualTo(TIMERS.gatherEnd(1, 3) - AHEAD - GUARD);
    assertThat(node.packets(Packet.Report.class)).containsExactly(report(7), report(7));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aKnockOrAReportOfAnOlderTreeGoesUpOnceInTheNextCheck(boolean knock) {
    keepTree();
    node.runUntil(TIMERS.beaconStart(1, 3, 2) - AHEAD);
    node.hear(30, knock ? Packet.Bare.KNOCK : new Packet.Report(4, true, 1 << 2));
    beacon(1, 3, 1, AHEAD);
    beacon(2, 3, 1, AHEAD);
    node.runUntil(TIMERS.beaconStart(3, 3, 2) - AHEAD);
    node.hear(30, Packet.Bare.CALL);
    node.hear(30, 4, PacketCodec.encode(Packet.Bare.KNOCK), STRONG);
    beacon(3, 3, 1, AHEAD);
    beacon(4, 3, 1, AHEAD);

    long own = report(7).head();
    assertThat(node.packets(Packet.Report.class))
        .extracting(Packet.Report::head)
        .containsExactly(own, own | Packet.Report.KNOCKED, own, own);
  }

  @Test
  void aReportIsTriedUntilItsParentStopsGathering() {
    keepTree();
    node.air = frame -> UNACKED;
    beacon(1, 3, 1, AHEAD);

    List<Sent> tries = node.sent(Packet.Report.class);
    assertThat(tries).hasSizeGreaterThan(5);
    assertThat(tries.get(1).options()).isEqualTo(TimedTask.TWO_TRIES);
    assertThat(TIMERS.gatherEnd(1, 2) - AHEAD - tries.get(tries.size() - 1).micros())
        .isBetween(-GUARD, 40_000L);
    assertThat(node.listensAt(tries.get(3).micros() + SEND_MICROS)).isFalse();
  }

  @Test
  void aSlotThatWorksIsKeptAndOneThatFailsIsDrawnAnewAmongTheSiblings() {
    keepTree();
    for (int check = 1; check <= 12; check++) {
      node.air =
          frame ->
              node.now > 4 * MINUTE && frame.options().access() == SendOptions.Access.ASSESS
                  ? UNACKED
                  : ACKED;
      beacon(check, check == 2 ? 4 : 3, check == 2 ? 1 : 9, AHEAD);
    }

    assertThat(List.of(slotIn(2), slotIn(3), slotIn(4))).containsOnly(slotIn(1));
    assertThat(LongStream.rangeClosed(5, 12).map(this::slotIn).distinct())
        .hasSizeGreaterThan(2)
        .allMatch(slot -> slot < 9);
  }

  @Test
  void withoutABeaconItStaysAwakeForTheDiagnosisAndAfterThreeSuchChecksItIsLost() {
    keepTree();
    node.runUntil(MINUTE + 50_000_000);

    assertThat(node.receiver.lastEntry())
        .isEqualTo(
            Map.entry(TIMERS.diagnosisStart(1) + TIMERS.wakefulness() - AHEAD + GUARD, false));
    beacon(3, 3, 1, AHEAD);
    node.runUntil(20 * MINUTE);
    assertThat(node.sent(Packet.Report.class)).hasSize(3 + CheckTimers.BEACONS_UNTIL_LOST);
    assertThat(node.overhearing).isTrue();
    assertThat(node.switched(true, 6 * MINUTE + 30_000_000).get(0))
        .isEqualTo(TIMERS.searchStart(7, 100) - AHEAD - GUARD);
  }

  @Test
  void aSensorWhoseReportsNeverArriveGetsLostThoughItHearsBeacons() {
    keepTree();
    node.air = frame -> UNACKED;
    for (int check = 1; check <= CheckTimers.REPORTS_UNTIL_LOST; check++) {
      assertThat(node.overhearing).isFalse();
      beacon(check, 3, 1, AHEAD);
    }

    assertThat(node.overhearing).isTrue();
  }

  @Test
  void aBeaconOfAnotherTreeShowsThatItWasLeftOut() {
    keepTree();
    node.runUntil(TIMERS.beaconStart(1, 3, 2) - AHEAD);
    node.hear(3, new Packet.Beacon(6, 1, 0));

    assertThat(node.overhearing).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"true, 3", "false, 4"})
  void aNewTreeKeepsTheParentUnlessItsReportsFailed(boolean acknowledged, int parent) {
    keepTree();
    node.air = frame -> acknowledged || frame.packet() instanceof Packet.Uplink ? ACKED : UNACKED;
    node.runUntil(TIMERS.diagnosisStart(1) - AHEAD);
    node.sent.clear();
    node.hear(4, flood(6));
    node.run(20_000);
    node.hear(3, flood(6));
    node.run(100_000);

    assertThat(node.sent.get(0).to()).isEqualTo(parent);
  }

  @Test
  void aQueryEndsTheKeptTreeAndKeepsTheSensorAwakeForFurtherRounds() {
    keepTree();
    node.runUntil(TIMERS.diagnosisStart(1) - AHEAD);
    long heard = node.now;
    node.hear(
        3, new Packet.Flood(6, 2, 40, 7_000, 0, 0, FloodExtension.Plain.NONE, count(2).encode()));
    node.runUntil(2 * MINUTE - AHEAD + 30_000_000);

    assertThat(node.switched(false, heard).get(0))
        .isEqualTo(
            heard
                + 3 * (7_000_000 - new RoundTimers(40_000).deadlineStep())
                + TIMERS.wakefulness());
    assertThat(node.sent(Packet.Report.class)).hasSize(1);
    assertThat(node.switched(true, heard))
        .containsExactly(TIMERS.searchStart(2, 100) - AHEAD - GUARD);
  }

  @Test
  void aSensorThatHasAnsweredARoundListensAtTheNextCheckEvenWithoutTheTime() {
    node.runUntil(512 * MINUTE);
    node.hear(
        3, new Packet.Flood(6, 2, 40, 1_000, 0, 0, FloodExtension.Plain.NONE, count(2).encode()));
    node.runUntil(600 * MINUTE);

    assertThat(node.switched(false, 512 * MINUTE).get(0) / MINUTE).isEqualTo(514);
  }

  @Test
  void aSensorThatHasTheTimeButNoParentListensAtTheChecksEverMoreSeldom() {
    node.air = frame -> UNACKED;
    node.runUntil(MINUTE);
    keepTree();
    node.runUntil(42 * MINUTE);
    hearALaterSchedule();
    node.runUntil(135 * MINUTE);

    assertThat(
            node.switched(true, 30 * MINUTE).stream()
                .map(on -> (on + AHEAD + GUARD - TIMERS.searchStart(0, 100)) / MINUTE))
        .startsWith(31L, 32L, 33L, 36L, 37L, 40L, 41L, 44L, 45L)
        .endsWith(112L, 113L, 120L, 121L, 128L, 129L);
  }

  /** A later schedule, which it hears and again cannot answer. */
  private void hearALaterSchedule() {
    node.runUntil(44 * MINUTE - AHEAD + 1_000_000);
    var draft =
        new Packet.Flood(
            9,
            2,
            40,
            1_000,
            0,
            0,
            new FloodExtension.Schedule(node.now + AHEAD, 1, 3),
            count(2).encode());
    node.hear(
        3,
        new Packet.Flood(
            9,
            2,
            40,
            1_000,
            0,
            0,
            new FloodExtension.Schedule(node.now + AHEAD - airMicros(draft), 1, 3),
            count(2).encode()));
  }
}
