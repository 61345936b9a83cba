package org.rollcall.firmware.rollcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.firmware.rollcall.ScriptedNode.STRONG;
import static org.rollcall.firmware.rollcall.ScriptedNode.UNACKED;

import java.util.HashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.rollcall.ScriptedNode.Sent;
import org.rollcall.protocol.packet.CheckTimers;
import org.rollcall.protocol.packet.Packet;
import org.rollcall.protocol.packet.PacketCodec;

/** Sensor 7 boots in a field that is checked once a minute. */
class RejoinProcedureTest {
  private static final CheckTimers TIMERS = QuietCheckTest.TIMERS;
  private static final long MINUTE = 60_000_000;

  private final ScriptedNode node = new ScriptedNode(7, true, QuietCheckTest.MONITORED);

  private void overhear(int from, boolean relays) {
    node.hear(from, 2, PacketCodec.encode(new Packet.Report(5, relays, 4)), STRONG);
    node.run(5_000);
  }

  @Test
  void withoutTheTimeItListensThroughWholeIntervalsButSeldom() {
    node.runUntil(600 * MINUTE);

    long end = TIMERS.diagnosisStart(0) + TIMERS.wakefulness() + MINUTE / 2 + TIMERS.guard(0);
    assertThat(node.overhearing).isTrue();
    assertThat(node.switched(false, 0)).containsExactly(2 * MINUTE + end, 513 * MINUTE + end);
    assertThat(node.switched(true, 0))
        .containsExactly(TIMERS.searchStart(512, 100) - MINUTE / 2 - TIMERS.guard(0));
  }

  @Test
  void itListensWithoutABreakUntilItsAlarmIsDue() {
    var settings = new HashMap<>(QuietCheckTest.MONITORED);
    settings.put("patience-micros", "600000000");
    var patient = new ScriptedNode(7, true, settings);
    patient.runUntil(100 * MINUTE);

    assertThat(patient.switched(false, 0).get(0) / MINUTE).isEqualTo(12);
  }

  @Test
  void itKnocksOnceAtARelayAndIsAwakeForTheNextCheck() {
    node.runUntil(20_000_000);
    overhear(30, false);
    node.hear(31, new Packet.Beacon(5, 1, 0));
    node.hear(31, new Packet.Report(5, true, 4));
    long heard = node.now;
    overhear(32, true);
    overhear(33, true);
    node.runUntil(heard + 90_000_000);

    assertThat(node.sent)
        .containsExactly(new Sent(heard, 32, Packet.Bare.KNOCK, TimedTask.ON_TIME));
    assertThat(node.listensAt(heard + 30_000_000)).isFalse();
    assertThat(node.switched(true, heard))
        .containsExactly(
            heard + TIMERS.searchStart(1, 100) - TIMERS.diagnosisStart(0) - TIMERS.guard(0));
  }

  @Test
  void itKnocksAtTheStationWhichOnlySendsBeacons() {
    node.hear(Mote.STATION, new Packet.Beacon(5, 0, 0));

    assertThat(node.sent).extracting(Sent::to).containsExactly(Mote.STATION);
  }

  @Test
  void knocksThatFailBecomeRarerSoThatACrowdThins() {
    node.air = frame -> UNACKED;
    IntStream.range(0, 100).forEach(again -> overhear(32, true));

    assertThat(node.sent.size()).isBetween(4, 12);
  }

  @Test
  void onceItListensSeldomItKnocksOnlyInTheFirstOfItsTwoChecks() {
    overhear(32, true);
    for (long check : new long[] {36, 37}) {
      node.runUntil(check * MINUTE);
      overhear(32, true);
    }

    assertThat(node.sent).extracting(frame -> frame.micros() / MINUTE).containsExactly(0L, 36L);
  }
}
