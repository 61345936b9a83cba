package org.rollcall.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.protocol.buffer.ReplyBuffer;

class ReplyTest {
  private static Query asking(int sensors, ReplyAggregate aggregate) {
    return new Query(
        7, sensors, 1, SensorSelection.numbers(1, sensors), false, aggregate, FlagChange.none(0));
  }

  private static byte[] merged(Query query, IntStream numbers) {
    byte[] frame = Reply.empty(query);
    numbers.forEach(number -> Reply.merge(query, frame, Reply.of(query, number, number - 1)));
    return frame;
  }

  @Test
  void countsAndSumsAMillionSensorsWithoutOverflow() {
    Query query = asking(1_000_000, new ReplyAggregate.CountAndSum());
    byte[] frame = merged(query, IntStream.rangeClosed(1, 1_000_000));
    assertThat(Reply.lanes(query, frame)).containsExactly(1_000_000, 500_000_500_000L);
    assertThat(attendance(query, frame))
        .isEqualTo(Attendance.of(7, IntStream.rangeClosed(1, 1_000_000)));
    assertThat(ReplyHeader.anyStale(ReplyHeader.read(frame, 0))).isFalse();
  }

  @Test
  void mergesEachAggregateByItsOwnRule() {
    Query large = asking(40, new ReplyAggregate.LargeIdSum());
    Query bitmap = asking(40, new ReplyAggregate.Bitmap(40));
    Query sums = asking(40, new ReplyAggregate.PowerSums(3, 41));
    assertThat(Reply.lanes(large, merged(large, IntStream.of(2, 34)))).containsExactly(82 + 114);
    assertThat(Reply.lanes(bitmap, merged(bitmap, IntStream.of(2, 34))))
        .containsExactly(0b10, 0b10);
    assertThat(Reply.lanes(sums, merged(sums, IntStream.of(2, 34))))
        .containsExactly(2, 36, (4 + 1156) % 41, (8 + 39304) % 41);
  }

  @Test
  void attendanceTellsApartSetsOfOneSizeAndSum() {
    Query query = asking(9, new ReplyAggregate.Count());
    assertThat(attendance(query, merged(query, IntStream.of(1, 4))))
        .isNotEqualTo(attendance(query, merged(query, IntStream.of(2, 3))));
  }

  @Test
  void theFullestRepliesFitThePayload() {
    int terms = ReplyAggregate.PowerSums.capacity(96, 1_000_003);
    assertThat(
            Reply.empty(asking(1_000_000, new ReplyAggregate.PowerSums(terms, 1_000_003))).length)
        .isBetween(94, 96);
    assertThat(
            Reply.empty(
                asking(1_000_000, new ReplyAggregate.Bitmap(ReplyAggregate.Bitmap.capacity(96)))))
        .hasSize(96);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 127, 32_767, 32_768, 300_000})
  void retriesAreCountedBesideTheAttendanceEvenIfAllRetry(int sensors) {
    var reply = ReplyBuffer.empty(asking(sensors, new ReplyAggregate.Count()));
    IntStream.rangeClosed(1, sensors).forEach(number -> reply.addSensor(number, -1));
    assertThat(ReplyHeader.anyRetry(reply.head())).isFalse();
    IntStream.rangeClosed(1, sensors).forEach(reply::addRetry);
    assertThat(ReplyHeader.anyRetry(reply.head())).isTrue();
    assertThat(ReplyHeader.retries(sensors, reply.head()))
        .isEqualTo(ReplyHeader.witnesses(sensors));
    assertThat(ReplyHeader.attendance(sensors, reply.head()))
        .isEqualTo(Attendance.of(7, IntStream.rangeClosed(1, sensors)));
  }

  private static Attendance attendance(Query query, byte[] frame) {
    return ReplyHeader.attendance(query.sensors(), ReplyHeader.read(frame, 0));
  }
}
