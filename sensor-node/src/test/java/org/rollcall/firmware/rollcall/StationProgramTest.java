package org.rollcall.firmware.rollcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.firmware.rollcall.ScriptedNode.SEND_MICROS;
import static org.rollcall.firmware.rollcall.ScriptedNode.count;
import static org.rollcall.firmware.rollcall.ScriptedNode.flood;
import static org.rollcall.firmware.rollcall.ScriptedNode.join;
import static org.rollcall.firmware.rollcall.ScriptedNode.present;
import static org.rollcall.firmware.rollcall.ScriptedNode.query;
import static org.rollcall.firmware.rollcall.ScriptedNode.reply;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.firmware.Mote;
import org.rollcall.mote.chip.MoteOutput;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.ReplyHeader;
import org.rollcall.protocol.buffer.ReplyBuffer;
import org.rollcall.protocol.packet.CheckTimers;
import org.rollcall.protocol.packet.FloodExtension;
import org.rollcall.protocol.packet.Packet;
import org.rollcall.protocol.packet.PacketCodec;
import org.rollcall.protocol.packet.RoundTimers;

class StationProgramTest {
  private static final RoundTimers ROUND = new RoundTimers(40_000);
  private static final CheckTimers CHECK = QuietCheckTest.TIMERS;

  private final ScriptedNode station =
      new ScriptedNode(Mote.STATION, true, QuietCheckTest.MONITORED);

  private byte[] written() {
    return ((MoteOutput.Serial) station.outputs.get(station.outputs.size() - 1)).message();
  }

  private ReplyBuffer gathered(Query query) {
    ReplyBuffer all = ReplyBuffer.empty(query);
    PacketCodec.split(written()).forEach(all::add);
    return all;
  }

  private long check(long number, long expected, Packet... heard) {
    station.runUntil(number * CHECK.every());
    station.sent.clear();
    station.command(new Packet.Report(5, true, expected));
    IntStream.range(0, heard.length).forEach(at -> station.hear(8 + at, heard[at]));
    station.run(30_000_000);
    assertThat(station.outputMicros).isEqualTo(CHECK.diagnosisStart(number));
    return ((Packet.Report) PacketCodec.decode(written())).head();
  }

  private void keepTree(int... children) {
    station.command(flood(5, count(2), new FloodExtension.Schedule(0, 1, 3), 0));
    Arrays.stream(children).forEach(child -> station.hear(child, reply(5, child)));
  }

  @Test
  void aRoundThatNobodyAnswersEndsSoonAfterItsLastCopy() {
    station.command(flood(1));
    station.hear(8, flood(1));
    station.run(5_000_000);

    assertThat(station.packets(Packet.Flood.class))
        .extracting(Packet.Flood::hops)
        .containsExactly(0, 0);
    assertThat(station.outputMicros)
        .isEqualTo(station.sent.get(1).micros() + SEND_MICROS + ROUND.listening() + ROUND.linger());
    assertThat(written()).isEmpty();
    assertThat(station.receiver).containsOnlyKeys(0L);
    assertThat(station.overhearing).isFalse();
  }

  @Test
  void itWaitsForItsChildrenAndHoldsMoreOfThemThanASensorCould() {
    station.command(flood(1));
    IntStream.rangeClosed(1, 900).forEach(child -> station.hear(child, join(1)));
    station.run(400_000);
    IntStream.rangeClosed(1, 1800)
        .forEach(at -> station.hear(1 + at % 900, reply(1, 1 + at % 900)));
    station.run(5_000_000);

    assertThat(station.outputMicros).isEqualTo(400_000 + ROUND.linger());
    assertThat(present(gathered(count(2)).head())).isEqualTo(900);
  }

  @Test
  void aRoundEndsAtItsDeadlineWhoeverIsStillOpen() {
    station.command(
        new Packet.Flood(1, 0, 40, 385, 0, 0, FloodExtension.Plain.NONE, count(2).encode()));
    station.hear(8, join(1));
    station.run(5_000_000);

    assertThat(station.outputMicros).isEqualTo(300_000);
  }

  @Test
  void itCallsAnyNumberOfItsOwnNeighboursOnceTheRoundIsOver() {
    var calls =
        IntStream.range(0, 20)
            .mapToObj(at -> new FloodExtension.Call(at, Mote.STATION, 20 + at))
            .toList();
    station.command(flood(1, count(2), new FloodExtension.Calls(128, 100, calls), 0));
    station.run(5_000_000);
    assertThat(station.sent(Packet.Bare.class))
        .hasSize(20)
        .allMatch(call -> call.micros() >= station.outputMicros);

    Query results = ScriptedNode.sketch();
    station.command(flood(2, results, FloodExtension.Plain.CALL_RESULTS, 0));
    station.run(5_000_000);
    assertThat(gathered(results).lanes())
        .isEqualTo(
            ScriptedNode.sketchOf(
                IntStream.empty(), calls.stream().mapToInt(FloodExtension.Call::answeredMark)));
  }

  @Test
  void itSendsTheBeaconOnlyForTheAttendanceThatItExpects() {
    keepTree(8, 9);
    var first = new Packet.Report(5, true, ReplyHeader.of(5, 8));
    var second = new Packet.Report(5, true, ReplyHeader.of(5, 9));
    long both = first.head() + second.head();

    assertThat(check(1, both, first, second, Packet.Bare.CALL)).isEqualTo(both);
    assertThat(station.sent)
        .hasSize(3)
        .allMatch(copy -> copy.packet().equals(new Packet.Beacon(5, 2, copy.micros() + 1320)));
    assertThat(station.sent.get(0).micros())
        .isEqualTo(CHECK.beaconStart(1, Mote.STATION, 0) + ScriptedNode.START_UP);

    station.hear(9, second);
    assertThat(check(2, both, first)).as("a late report is dropped").isEqualTo(first.head());
    assertThat(station.sent).isEmpty();
  }

  @Test
  void aKnockAlwaysBringsADiagnosis() {
    keepTree();
    check(1, 0);
    assertThat(station.sent).as("for any who may boot").hasSize(3);

    station.hear(30, Packet.Bare.KNOCK);
    assertThat(check(2, Packet.Report.KNOCKED)).isEqualTo(Packet.Report.KNOCKED);
    assertThat(station.sent).isEmpty();
  }
}
