package org.rollcall.mote;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.rollcall.mote.Packet.Kind;
import org.rollcall.mote.chip.Frame;
import org.rollcall.mote.chip.News;
import org.rollcall.mote.chip.Orders;
import org.rollcall.mote.chip.Stimulus;
import org.rollcall.protocol.FlagChange;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.ReplyHeader;
import org.rollcall.protocol.SensorSelection;
import org.rollcall.protocol.buffer.ReplyBuffer;
import org.rollcall.sensor.QueryResponder;

/** One sensor's firmware on a scripted chip. */
class SensorFirmwareTest {
  private static final int SENSORS = 1000;
  private static final int OWN = 5;
  private static final int PARENT = 2;
  private static final int ROUND = 0x0102;
  private static final Query QUERY =
      new Query(
          1,
          SENSORS,
          1,
          SensorSelection.NOBODY,
          false,
          new ReplyAggregate.Count(),
          FlagChange.none(0));

  private final SensorFirmware firmware = new SensorFirmware(OWN, true, 1, 32);
  private final List<Frame> sent = new ArrayList<>();
  private Predicate<Frame> acknowledged = frame -> true;
  private long now;
  private long alarm = Orders.NEVER;

  private void tell(Stimulus stimulus) {
    Orders orders = firmware.react(new News(now, stimulus, null));
    if (orders != null) {
      alarm = orders.alarmMicros();
      if (orders.send() != null) {
        sent.add(orders.send());
        now += 3000;
        tell(
            orders.send().destination() == Frame.BROADCAST || acknowledged.test(orders.send())
                ? new Stimulus.Sent(Stimulus.Status.SUCCESS, 1, false)
                : new Stimulus.Sent(Stimulus.Status.NO_ACK, 4, false));
      }
    }
  }

  private void pass(long millis) {
    long until = now + 1000 * millis;
    while (alarm <= until) {
      now = Math.max(now, alarm);
      alarm = Orders.NEVER;
      tell(Stimulus.Signal.ALARM);
    }
    now = Math.max(now, until);
  }

  private void hear(int from, int to, Packet packet) {
    tell(new Stimulus.Heard(new Frame(from, to, packet.bytes())));
  }

  private void hearQuery(int from, int hops) {
    hear(from, Frame.BROADCAST, Packet.of(Kind.QUERY, ROUND, hops, QUERY.encode()));
  }

  private void joinParent() {
    hearQuery(PARENT, 1);
    pass(45);
  }

  private void childJoins(int child) {
    hear(child, OWN, Packet.upward(Kind.JOIN, ROUND, 3, 0, false, true, QUERY.encode()));
  }

  private void childReplies(int child) {
    byte[] reply = new QueryResponder(child).answer(QUERY).takeFrame();
    hear(child, OWN, Packet.upward(Kind.REPLY, ROUND, 3, 1, true, false, reply));
  }

  private List<Frame> sent(Kind kind) {
    return sent.stream().filter(frame -> new Packet(frame.payload()).kind() == kind).toList();
  }

  private long head(Frame reply) {
    var held = ReplyBuffer.empty(QUERY);
    var packet = new Packet(reply.payload());
    if (packet.hasBody()) {
      held.add(packet.body());
    }
    return held.head();
  }

  private List<Integer> counts() {
    return sent(Kind.REPLY).stream()
        .map(reply -> ReplyHeader.attendance(SENSORS, head(reply)).count())
        .toList();
  }

  @Test
  void joinsTheNeighbourNearestTheStationAndThenReplies() {
    hearQuery(9, 4);
    joinParent();
    pass(200);

    assertThat(sent).extracting(Frame::destination).containsExactly(PARENT, PARENT);
    assertThat(sent)
        .extracting(frame -> HexFormat.of().formatHex(frame.payload(), 0, Packet.HEADER_BYTES))
        .containsExactly("320201020000", "350201020001");
    assertThat(counts()).containsExactly(1);
  }

  @Test
  void waitsForAChildAndCountsItsRepeatedReplyOnce() {
    joinParent();
    childJoins(7);
    childJoins(8);
    pass(300);
    childReplies(7);
    childReplies(7);
    assertThat(counts()).isEmpty();
    childReplies(8);

    assertThat(counts()).containsExactly(3);
    assertThat(ReplyHeader.anyRetry(head(sent(Kind.REPLY).get(0)))).isFalse();
  }

  @Test
  void aRepeatedJoinTellsTheStationOfLoss() {
    joinParent();
    List.of(7, 7, 7, 8).forEach(this::childJoins);
    List.of(7, 8).forEach(this::childReplies);
    pass(300);

    assertThat(ReplyHeader.retries(SENSORS, head(sent(Kind.REPLY).get(0)))).isEqualTo(1);
  }

  @Test
  void holdsTheRoundOpenForALateChildAndForwardsItsReply() {
    joinParent();
    pass(200);
    childJoins(7);
    pass(200);
    childReplies(7);

    assertThat(counts()).containsExactly(1, 0, 1);
    assertThat(sent(Kind.REPLY))
        .extracting(frame -> new Packet(frame.payload()).open())
        .containsExactly(false, true, false);
  }

  @Test
  void waitsForAChildAsLongAsItLives() {
    joinParent();
    childJoins(7);
    pass(60_000);
    assertThat(counts()).isEmpty();
    acknowledged = frame -> frame.destination() != 7;
    pass(120_000);

    assertThat(counts()).containsExactly(1);
  }

  @Test
  void countsEachOnceWithMoreChildrenThanItsTableHolds() {
    int children = 4 * SensorFirmware.CHILDREN;
    joinParent();
    for (int child = 100; child < 100 + children; child++) {
      childJoins(child);
    }
    for (int child = 100; child < 100 + children; child++) {
      assertThat(counts()).isEmpty();
      pass(5);
      childReplies(child);
      childReplies(child);
    }

    assertThat(counts()).containsExactly(1 + children);
  }

  @Test
  void turnsToAnotherParentWhenItsOwnIsGone() {
    joinParent();
    acknowledged = frame -> frame.destination() != PARENT;
    while (sent(Kind.ASK).isEmpty()) {
      pass(5);
    }
    hearQuery(8, 3); // It could be this sensor's own child.
    hearQuery(3, 1);
    pass(200);

    assertThat(sent(Kind.REPLY))
        .extracting(Frame::destination)
        .containsOnly(PARENT, 3)
        .endsWith(PARENT, 3);
  }

  @Test
  void staysWithAParentThatIsStillHeardSinceItMayHaveTheReply() {
    joinParent();
    acknowledged = frame -> false;
    while (sent(Kind.ASK).isEmpty()) {
      pass(5);
    }
    hearQuery(3, 1);
    hearQuery(PARENT, 1);
    pass(200_000);

    assertThat(sent(Kind.REPLY)).hasSize(32).extracting(Frame::destination).containsOnly(PARENT);
  }

  @Test
  void staysWithAParentThatAcknowledgesALastCall() {
    joinParent();
    acknowledged = frame -> sent(Kind.ASK).size() > 20;
    while (sent(Kind.ASK).isEmpty()) {
      pass(5);
    }
    hearQuery(3, 1);
    pass(1000);

    assertThat(sent(Kind.ASK)).hasSize(21);
    assertThat(sent(Kind.REPLY)).hasSize(9).extracting(Frame::destination).containsOnly(PARENT);
  }

  @Test
  void asksForAQueryThatItHasMissed() {
    hear(9, 4, Packet.upward(Kind.REPLY, ROUND, 2, 1, true, false, Packet.NO_BODY));
    pass(50);

    assertThat(sent).isEqualTo(sent(Kind.ASK)).extracting(Frame::destination).containsExactly(9);
  }

  @Test
  void releasesAParentThatItDoesNotKnow() {
    hear(9, OWN, Packet.of(Kind.PING, ROUND, 1, Packet.NO_BODY));

    assertThat(sent)
        .isEqualTo(sent(Kind.RELEASE))
        .extracting(Frame::destination)
        .containsExactly(9);
  }
}
