package org.rollcall.diagnosis.station;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.FailureException;
import org.rollcall.protocol.Aggregate;
import org.rollcall.protocol.Attendance;
import org.rollcall.protocol.FlagChange;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.Reply;
import org.rollcall.protocol.Selection;

/** Turns a question into a round, and follows the attendance from one round to the next. */
final class Questioner {
  /**
   * A query, less what is the same throughout a diagnosis.
   *
   * @param removed the sensors that the station takes to be removed
   */
  record Question(Selection selection, Aggregate aggregate, FlagChange flags, BitSet removed) {
    /** A question that means the same whatever the sensors' flags are. */
    static Question flagFree(Selection selection, Aggregate aggregate) {
      return new Question(selection, aggregate, FlagChange.none(0), new BitSet());
    }
  }

  /**
   * What a round showed.
   *
   * @param silentLanes the aggregate of the tested sensors that did not answer
   * @param steady whether the round before was answered by the same sensors
   */
  record Heard(
      long[] silentLanes, Attendance attendance, boolean steady, boolean anyStale, int copies) {}

  private final Brief brief;
  private final int diagnosis;
  private final Antenna antenna;
  private final Logbook logbook;
  private @Nullable Heard last;
  private boolean disturbed;

  Questioner(Brief brief, int diagnosis, Antenna antenna, Logbook logbook) {
    this.brief = brief;
    this.diagnosis = diagnosis;
    this.antenna = antenna;
    this.logbook = logbook;
  }

  Heard ask(Question question, Purpose purpose, int copies) {
    logbook.close();
    int sensors = brief.roster().size();
    Aggregate aggregate = question.aggregate();
    var query =
        new Query(
            diagnosis,
            sensors,
            copies,
            question.selection(),
            !question.removed().isEmpty(),
            aggregate,
            question.flags());
    byte[] merged = fitting(Reply.empty(query));
    CompletableFuture<List<byte[]>> replies = antenna.broadcast(fitting(query.encode()));

    // While the round is in the air, work out what a full roster would answer.
    long[] lanes = new long[aggregate.lanes()];
    var tested = new BitSet();
    question
        .selection()
        .forEach(
            sensors,
            (number, place) -> {
              if (!question.removed().get(number)) {
                tested.set(number);
                aggregate.add(lanes, sensors, number, place);
              }
            });

    replies.join().forEach(reply -> Reply.merge(query, merged, reply));
    long[] answered = Reply.lanes(query, merged);
    Arrays.setAll(lanes, lane -> aggregate.subtract(lane, lanes[lane], answered[lane]));
    Attendance attendance = Reply.attendance(merged);
    logbook.enter(purpose, query, tested, lanes, attendance.count());
    return follow(
        new Heard(
            lanes,
            attendance,
            last != null && last.attendance().equals(attendance),
            Reply.anyStale(merged),
            copies));
  }

  Optional<Heard> last() {
    return Optional.ofNullable(last);
  }

  /** Whether any two rounds were answered by different sensors. */
  boolean disturbed() {
    return disturbed;
  }

  /** The attendance of a round in which exactly the suspects are silent. */
  Attendance attendanceWithout(BitSet suspects) {
    return Attendance.of(
        diagnosis,
        IntStream.rangeClosed(1, brief.roster().size()).filter(number -> !suspects.get(number)));
  }

  private Heard follow(Heard heard) {
    if (last != null && !heard.steady()) {
      disturbed = true;
      int change = heard.attendance().count() - last.attendance().count();
      logbook.remark(
          change == 0
              ? "other sensors answered than before"
              : Math.abs(change) + (change < 0 ? " fewer" : " more") + " answered than before");
    }
    if (heard.anyStale() && (last == null || !last.anyStale())) {
      logbook.remark("some sensors have stale flags");
    }
    last = heard;
    return heard;
  }

  private byte[] fitting(byte[] frame) {
    if (frame.length > brief.payloadBytes()) {
      throw new FailureException(
          brief.algorithm().name()
              + " needs a frame of "
              + frame.length
              + " bytes, and the payload is "
              + brief.payloadBytes()
              + "; raise --payload");
    }
    return frame;
  }
}
