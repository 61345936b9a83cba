package org.rollcall.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rollcall.protocol.ReplyAggregate.Listing;
import org.rollcall.protocol.buffer.ReplyBuffer;

class LongReplyTest {
  private static final int SENSORS = 3000;
  private static final int PRIME = 3001;

  static Stream<Query> queries() {
    var all = SensorSelection.numbers(1, SENSORS);
    var part = new SensorSelection(77, List.of(new KeyRange(500, 2500)), null);
    return Stream.of(50, 96, 116)
        .flatMap(
            bytes ->
                Stream.of(
                    query(
                        all,
                        new Listing(
                            new ReplyAggregate.Bitmap(SENSORS), Listing.Style.PACKED, bytes)),
                    query(
                        all,
                        new Listing(new ReplyAggregate.Bitmap(SENSORS), Listing.Style.EACH, bytes)),
                    query(
                        all,
                        new Listing(
                            new ReplyAggregate.Bitmap(SENSORS), Listing.Style.SHORTEST, bytes)),
                    query(
                        all,
                        new Listing(
                            new ReplyAggregate.PowerSums(123, PRIME),
                            Listing.Style.SHORTEST,
                            bytes)),
                    query(
                        part,
                        new Listing(
                            new ReplyAggregate.Bitmap(2000), Listing.Style.SHORTEST, bytes)),
                    query(
                        part,
                        new Listing(
                            new ReplyAggregate.PowerSums(5, PRIME),
                            Listing.Style.SHORTEST,
                            bytes))));
  }

  private static Query query(SensorSelection selection, Listing listing) {
    return new Query(7, SENSORS, 1, selection, false, listing, FlagChange.none(0));
  }

  private static ReplyBuffer of(Query query, IntStream numbers) {
    ReplyBuffer reply = ReplyBuffer.empty(query);
    numbers.forEach(number -> reply.addSensor(number, query.selection().placeOf(SENSORS, number)));
    return reply;
  }

  private static List<byte[]> frames(ReplyBuffer reply) {
    List<byte[]> frames = new ArrayList<>();
    while (!reply.isEmpty()) {
      frames.add(reply.takeFrame());
    }
    return frames;
  }

  @ParameterizedTest
  @MethodSource("queries")
  void framesMergeInAnyOrderAndInstalments(Query query) {
    assertThat(Query.decode(query.encode())).isEqualTo(query);
    var random = new SplittableRandom(1);
    List<ReplyBuffer> held = new ArrayList<>(List.of(ReplyBuffer.empty(query)));
    long[] expected = new long[query.aggregate().lanes()];
    for (int number = 1; number <= 1500; number++) {
      held.add(of(query, IntStream.of(number)));
      if (number % 3 > 0) {
        held.get(number).addRetry(number);
      }
      int place = query.selection().placeOf(SENSORS, number);
      if (place >= 0) {
        query.aggregate().add(expected, SENSORS, number, place);
      }
    }
    // At any moment anyone may send a frame to anyone nearer the station.
    while (held.stream().skip(1).anyMatch(reply -> !reply.isEmpty())) {
      for (int sender = 1500; sender > 0; sender--) {
        while (!held.get(sender).isEmpty() && random.nextInt(8) > 0) {
          byte[] frame = held.get(sender).takeFrame();
          assertThat(frame.length).isLessThanOrEqualTo(((Listing) query.aggregate()).frameBytes());
          held.get(sender / 4 + random.nextInt(2) * (sender / 16)).add(frame);
        }
      }
    }
    long head = held.get(0).head();
    assertThat(held.get(0).lanes()).isEqualTo(expected);
    assertThat(ReplyHeader.attendance(SENSORS, head))
        .isEqualTo(Attendance.of(7, IntStream.rangeClosed(1, 1500)));
    assertThat(ReplyHeader.retries(SENSORS, head)).isEqualTo(1000);
  }

  @ParameterizedTest
  @MethodSource("queries")
  void theLossOfAnyOneFrameShowsInTheAttendance(Query query) {
    List<byte[]> frames = frames(of(query, IntStream.rangeClosed(1, 500)));
    for (int lost = 0; lost < Math.min(20, frames.size()); lost++) {
      ReplyBuffer station = ReplyBuffer.empty(query);
      for (int i = 0; i < frames.size(); i++) {
        if (i != lost) {
          station.add(frames.get(i));
        }
      }
      assertThat(ReplyHeader.attendance(SENSORS, station.head()))
          .isNotEqualTo(Attendance.of(7, IntStream.rangeClosed(1, 500)));
    }
  }

  @Test
  void aRelaySendsTheShorterForm() {
    Query query =
        query(
            SensorSelection.numbers(1, SENSORS),
            new Listing(new ReplyAggregate.PowerSums(20, PRIME), Listing.Style.SHORTEST, 96));
    // Twelve bits a number after the tag, or else 21 lanes after the tag, the head and an index.
    for (int count = 1; count < 200; count++) {
      assertThat(frames(of(query, IntStream.rangeClosed(1, count))))
          .singleElement()
          .extracting(frame -> frame.length)
          .isEqualTo(Math.min(1 + (12 * count + 7) / 8, 10 + 32));
    }
  }
}
