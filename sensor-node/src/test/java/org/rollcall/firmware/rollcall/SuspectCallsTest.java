package org.rollcall.firmware.rollcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.firmware.rollcall.ScriptedNode.ACKED;
import static org.rollcall.firmware.rollcall.ScriptedNode.BUSY;
import static org.rollcall.firmware.rollcall.ScriptedNode.SEND_MICROS;
import static org.rollcall.firmware.rollcall.ScriptedNode.SENSORS;
import static org.rollcall.firmware.rollcall.ScriptedNode.count;
import static org.rollcall.firmware.rollcall.ScriptedNode.flood;
import static org.rollcall.firmware.rollcall.ScriptedNode.present;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.firmware.SendOptions;
import org.rollcall.firmware.SendResult;
import org.rollcall.firmware.rollcall.ScriptedNode.Sent;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.packet.FloodExtension;
import org.rollcall.protocol.packet.Packet;

/** Sensor 7 as a caller, and as a suspect. */
class SuspectCallsTest {
  private static final Query RESULTS = ScriptedNode.sketch();
  private static final SendResult UNANSWERED = new SendResult(SendResult.Status.NO_ACK, 4);

  private final ScriptedNode node = new ScriptedNode(7, true, Map.of());

  private void name(int round, FloodExtension.Call... calls) {
    node.hear(3, flood(round, count(2), new FloodExtension.Calls(128, 100, List.of(calls)), 4_000));
  }

  private long[] results(int round) {
    node.sent.clear();
    node.hear(3, flood(round, RESULTS, FloodExtension.Plain.CALL_RESULTS, 0));
    node.run(1_000_000);
    assertThat(present(node.headSent(RESULTS))).isEqualTo(1);
    return node.merged(RESULTS).lanes();
  }

  private static long[] marks(int... marks) {
    return ScriptedNode.sketchOf(IntStream.of(7), IntStream.of(marks));
  }

  private List<Sent> callsTo(int suspect) {
    return node.sent(Packet.Bare.class).stream().filter(frame -> frame.to() == suspect).toList();
  }

  @Test
  void aDeadSuspectIsCalledOverSecondsAndALiveOneUntilItAcknowledges() {
    node.air =
        frame ->
            frame.to() == 20 || (frame.to() == 21 && callsTo(21).size() < 3) ? UNANSWERED : ACKED;
    name(
        1,
        new FloodExtension.Call(4, 7, 20),
        new FloodExtension.Call(5, 9, 22),
        new FloodExtension.Call(6, 7, 21),
        new FloodExtension.Call(7, 7, SENSORS + 1));
    node.run(5_000_000);

    List<Sent> calls = callsTo(20);
    assertThat(calls).hasSize(32).allMatch(call -> call.options().retries() == 3);
    assertThat(calls.get(0).micros())
        .as("after its own reply")
        .isGreaterThan(node.sent(Packet.Uplink.class).get(1).micros());
    assertThat(
            IntStream.range(1, 32)
                .mapToLong(at -> calls.get(at).micros() - calls.get(at - 1).micros())
                .boxed()
                .toList())
        .allMatch(gap -> gap >= 50_000 && gap < 150_000 + SEND_MICROS)
        .anyMatch(gap -> gap > 110_000);
    assertThat(node.sent(Packet.Bare.class)).hasSize(32 + 3);
    assertThat(node.listensAt(2_000_000)).as("it sleeps between calls").isFalse();
    assertThat(results(2)).isEqualTo(marks(8, 13));
    assertThat(results(3)).as("a result is given once").isEqualTo(marks());
  }

  @Test
  void aJammedCallerGivesUpAndClaimsNothing() {
    node.air = frame -> frame.to() == 20 ? BUSY : ACKED;
    name(1, new FloodExtension.Call(0, 7, 20));
    node.run(30_000_000);

    assertThat(callsTo(20))
        .hasSize(128)
        .allMatch(call -> call.options().access() == SendOptions.Access.BACKOFF);
    assertThat(results(2)).isEqualTo(marks());
  }

  @Test
  void aCallerThatHasMissedARoundClaimsNothing() {
    name(1, new FloodExtension.Call(0, 7, 20));
    node.run(5_000_000);

    assertThat(results(3)).isEqualTo(marks());
  }

  @Test
  void callsOfSeveralFloodsAddUpAndOneThatIsNamedAgainCountsOnce() {
    node.air = frame -> frame.to() >= 20 ? UNANSWERED : ACKED;
    name(1, new FloodExtension.Call(0, 7, 20));
    name(2, new FloodExtension.Call(0, 7, 20));
    name(3, new FloodExtension.Call(1, 7, 21));
    node.run(5_000_000);

    assertThat(List.of(callsTo(20).size(), callsTo(21).size())).containsExactly(32, 32);
    assertThat(results(4)).isEqualTo(marks(0, 2));
  }

  @Test
  void aMarkThatTheQueryHasNoRoomForIsLeftOut() {
    name(1, new FloodExtension.Call(50, 7, 20), new FloodExtension.Call(51, 7, 21));
    node.air = frame -> frame.to() == 21 ? UNANSWERED : ACKED;
    node.run(5_000_000);

    assertThat(results(2)).isEqualTo(marks(101));
  }

  @Test
  void aSensorTakesNoMoreCallsThanFitItsMemory() {
    name(
        1,
        IntStream.range(0, 20)
            .mapToObj(at -> new FloodExtension.Call(at, 7, 20 + at))
            .toArray(FloodExtension.Call[]::new));
    node.run(5_000_000);

    assertThat(node.sent(Packet.Bare.class)).hasSize(FloodExtension.Calls.MOST_FOR_A_SENSOR);
  }

  @Test
  void aSuspectStaysAwakeUntilTheResultsAreIn() {
    node.hear(
        3,
        new Packet.Flood(
            1,
            2,
            40,
            1_000,
            4_000,
            0,
            new FloodExtension.Calls(128, 100, List.of(new FloodExtension.Call(0, 9, 7))),
            count(2).encode()));
    node.run(2_000_000);
    name(2, new FloodExtension.Call(1, 9, 20));
    node.run(5_000_000);
    assertThat(node.receiver).containsOnlyKeys(0L);

    node.hear(3, flood(3, count(2), FloodExtension.Plain.NONE, 4_000));
    node.run(1_000_000);
    assertThat(node.listensAt(node.now)).isFalse();
  }
}
