package org.rollcall.sensor;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.pekko.actor.testkit.typed.javadsl.ActorTestKit;
import org.apache.pekko.actor.testkit.typed.javadsl.TestProbe;
import org.apache.pekko.actor.typed.ActorRef;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.protocol.FlagChange;
import org.rollcall.protocol.HashBucket;
import org.rollcall.protocol.KeyRange;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.Reply;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.ReplyHeader;
import org.rollcall.protocol.SensorSelection;
import org.rollcall.protocol.buffer.ReplyBuffer;
import org.rollcall.protocol.buffer.UplinkOutcome;

class SensorTest {
  private static final ActorTestKit KIT = ActorTestKit.create();
  private static final int SENSORS = 10;

  private final TestProbe<Sensor.Answer> parent = KIT.createTestProbe();
  private final ActorRef<Sensor.Message> sensor = KIT.spawn(Sensor.create(4));

  @AfterAll
  static void stop() {
    KIT.shutdownTestKit();
  }

  private static Query query(int search, SensorSelection selection, FlagChange flags) {
    return new Query(search, SENSORS, 1, selection, true, new ReplyAggregate.CountAndSum(), flags);
  }

  private static Query everyone(FlagChange flags) {
    return query(1, SensorSelection.numbers(1, SENSORS), flags);
  }

  private byte[] ask(Query query) {
    sensor.tell(new Sensor.Heard(1, query.encode(), 0, 0, UplinkOutcome.CLEAN, parent.ref()));
    return parent.receiveMessage().frame();
  }

  private boolean isIn(Query query) {
    return Reply.lanes(query, ask(query))[0] == 1;
  }

  @Test
  void answersForARangeOrAHashBucketOnlyIfItIsInIt() {
    var all = List.of(new KeyRange(0, SENSORS));
    // (64 + 2 * 16 + 3 * 4 + 4) mod 11 = 2.
    Function<Integer, Query> bucket =
        index ->
            query(
                1,
                new SensorSelection(0, all, new HashBucket(1, 2, 3, 4, 11, 3, index)),
                FlagChange.none(0));
    assertThat(isIn(query(1, SensorSelection.numbers(4, 4), FlagChange.none(0)))).isTrue();
    assertThat(isIn(query(1, SensorSelection.numbers(5, 9), FlagChange.none(0)))).isFalse();
    assertThat(isIn(bucket.apply(2))).isTrue();
    assertThat(isIn(bucket.apply(1))).isFalse();
  }

  @Test
  void mergesItsChildrenOfThisRoundIntoOneReply() {
    Query query = everyone(FlagChange.none(0));
    sensor.tell(new Sensor.Heard(2, query.encode(), 2, 9, UplinkOutcome.CLEAN, parent.ref()));
    sensor.tell(new Sensor.Answer(1, 4, Reply.of(query, 1, 0)));
    sensor.tell(new Sensor.Answer(2, 4, Reply.of(query, 7, 6)));
    sensor.tell(new Sensor.Answer(2, 4, Reply.of(query, 8, 7)));
    Sensor.Answer answer = parent.receiveMessage();
    assertThat(answer.parent()).isEqualTo(9);
    assertThat(Reply.lanes(query, answer.frame())).containsExactly(3, 4 + 7 + 8);
  }

  @Test
  void marksAReplyThatArrivesOnlyOnALaterTry() {
    Query query = everyone(FlagChange.none(0));
    assertThat(ReplyHeader.anyRetry(ReplyHeader.read(ask(query), 0))).isFalse();
    sensor.tell(
        new Sensor.Heard(2, query.encode(), 0, 0, new UplinkOutcome(1, true, true), parent.ref()));
    assertThat(ReplyHeader.retries(SENSORS, ReplyHeader.read(parent.receiveMessage().frame(), 0)))
        .isOne();
  }

  /** Each number takes a frame, and the highest goes first. A reply that is lost is still sent. */
  @ParameterizedTest
  @CsvSource({"0, 8", "1, 8", "2, 8 7"})
  void aListThatWillBreakOffWaitsForAllChildren(int arriving, String sent) {
    var listing =
        new ReplyAggregate.Listing(
            new ReplyAggregate.Bitmap(SENSORS), ReplyAggregate.Listing.Style.EACH, 96);
    var query =
        new Query(
            1, SENSORS, 1, SensorSelection.numbers(1, SENSORS), false, listing, FlagChange.none(0));
    sensor.tell(
        new Sensor.Heard(
            1, query.encode(), 2, 0, new UplinkOutcome(arriving, false, false), parent.ref()));
    sensor.tell(new Sensor.Answer(1, 4, new QueryResponder(7).answer(query).takeFrame()));
    sensor.tell(new Sensor.Answer(1, 4, new QueryResponder(8).answer(query).takeFrame()));
    sensor.tell(new Sensor.Heard(2, query.encode(), 0, 0, UplinkOutcome.CLEAN, parent.ref()));

    for (String number : sent.split(" ")) {
      assertThat(parent.receiveMessage().frame())
          .isEqualTo(new QueryResponder(Integer.parseInt(number)).answer(query).takeFrame());
    }
    assertThat(parent.receiveMessage().ticket()).as("the next round").isEqualTo(2);
  }

  @Test
  void staysForOnePassAfterBeingDeferredAndAppliesARepeatOnce() {
    ask(everyone(new FlagChange(1, false, new KeyRange(3, 4))));
    assertThat(isIn(everyone(new FlagChange(2, true, null)))).isTrue();
    assertThat(isIn(everyone(new FlagChange(2, true, null)))).isTrue();
    assertThat(isIn(everyone(new FlagChange(3, true, null)))).isFalse();
    assertThat(isIn(query(2, SensorSelection.numbers(1, SENSORS), FlagChange.none(0))))
        .as("in a new search")
        .isTrue();
  }

  @Test
  void abstainsAfterMissingAFlagChange() {
    Query query = everyone(FlagChange.none(1));
    var reply = ReplyBuffer.empty(query);
    reply.add(ask(query));
    assertThat(ReplyHeader.anyStale(reply.head())).isTrue();
    assertThat(ReplyHeader.attendance(SENSORS, reply.head()).count()).isZero();
  }

  @Test
  void takesUpItsFlagsAgainAfterAMove() {
    sensor.tell(
        new Sensor.Recall(
            List.of(everyone(new FlagChange(1, false, new KeyRange(3, 4))).encode())));
    assertThat(isIn(everyone(new FlagChange(2, true, null)))).isTrue();
  }

  @Test
  void holdsNothingButScalarsAndTheOpenRound() {
    assertThat(
            Stream.of(Sensor.class, QueryResponder.class)
                .flatMap(type -> Stream.of(type.getDeclaredFields()))
                .filter(
                    field ->
                        !Modifier.isStatic(field.getModifiers()) && !field.getType().isPrimitive())
                .map(field -> field.getName()))
        .containsExactly("responder", "open", "standing");
  }
}
