package org.rollcall.diagnosis.station;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.station.confirmation.SilenceEvidence;
import org.rollcall.error.FailureException;
import org.rollcall.protocol.Attendance;
import org.rollcall.protocol.FlagChange;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.Reply;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.ReplyHeader;
import org.rollcall.protocol.SensorSelection;
import org.rollcall.protocol.buffer.ReplyBuffer;
import org.rollcall.protocol.packet.FloodExtension;
import org.rollcall.protocol.packet.Packet;
import org.rollcall.protocol.packet.PacketCodec;

/** Turns a question into a round, and follows the attendance from one round to the next. */
final class QuerySender {
  /**
   * A query, less what is the same throughout a diagnosis.
   *
   * @param removed the sensors that the station takes to be removed
   * @param restMicros the time from its start in which no other round may start
   */
  record Question(
      SensorSelection selection,
      ReplyAggregate aggregate,
      FlagChange flags,
      BitSet removed,
      FloodExtension extension,
      long restMicros) {
    Question(
        SensorSelection selection, ReplyAggregate aggregate, FlagChange flags, BitSet removed) {
      this(selection, aggregate, flags, removed, FloodExtension.Plain.NONE, 0);
    }

    /** The same with what only the packet radio can carry. */
    Question with(FloodExtension other, long rest) {
      return new Question(selection, aggregate, flags, removed, other, rest);
    }

    /** A question that means the same whatever the sensors' flags are. */
    static Question flagFree(SensorSelection selection, ReplyAggregate aggregate) {
      return new Question(selection, aggregate, FlagChange.none(0), new BitSet());
    }

    static Question attendance() {
      return flagFree(SensorSelection.NOBODY, new ReplyAggregate.Count());
    }
  }

  /**
   * What a round showed.
   *
   * @param silentLanes the aggregate of the tested sensors that did not answer
   * @param steady whether the round before was answered by the same sensors
   */
  record Heard(long[] silentLanes, Attendance attendance, boolean steady, boolean anyStale) {
    boolean byNobody() {
      return attendance.count() == 0 && !anyStale;
    }
  }

  /** The first pause after a round that nobody answered. Each later one is twice as long. */
  private static final long FIRST_PAUSE_MICROS = 125_000;

  /** A deep relay's count of hops makes its copy of a flood longer than the station's. */
  private static final int MORE_HOPS_BYTES = 2;

  private final StationInput stationInput;
  private final int diagnosis;
  private final StationRadio stationRadio;
  private final RoundLog roundLog;
  private final SilenceEvidence evidence;
  private final @Nullable PacketRoundSizer packets;
  private final List<SilenceEvidence.Round> streak = new ArrayList<>();
  private final Map<Attendance, List<SilenceEvidence.Round>> byAttendance = new HashMap<>();
  private @Nullable Heard last;
  private @Nullable Attendance earlier;
  private long nowMicros;
  private long restUntilMicros;
  private boolean disturbed;

  QuerySender(
      StationInput stationInput,
      int diagnosis,
      StationRadio stationRadio,
      RoundLog roundLog,
      SilenceEvidence evidence,
      @Nullable PacketRoundSizer packets) {
    this.packets = packets;
    this.stationInput = stationInput;
    this.diagnosis = diagnosis;
    this.stationRadio = stationRadio;
    this.roundLog = roundLog;
    this.evidence = evidence;
  }

  /** Takes up a list from an earlier diagnosis, as if it had been the round before. */
  void resume(BitSet silent) {
    earlier = attendanceWithout(silent);
  }

  Heard ask(Question question, RoundReason reason, int copies) {
    return askAfter(0, question, reason, copies);
  }

  /**
   * If the whole field has just fallen silent, the station's own surroundings are the likelier
   * cause. It then asks again, ever later and louder, until someone answers or its time is up.
   */
  Heard askAfter(long pauseMicros, Question question, RoundReason reason, int copies) {
    boolean wasSilent = last != null ? last.byNobody() : earlier != null && earlier.count() == 0;
    Heard heard = round(pauseMicros, question, reason, copies);
    long untilMicros =
        nowMicros + (wasSilent ? 0 : stationInput.confirmation().persistenceMicros());
    int louder = copies;
    for (long pause = FIRST_PAUSE_MICROS; heard.byNobody() && nowMicros < untilMicros; pause *= 2) {
      louder =
          packets == null ? Math.min(2 * louder, SilenceEvidence.MAX_COPIES) : packets.raised();
      roundLog.remark("nobody answered, so it will ask again");
      heard =
          round(
              Math.min(pause, untilMicros - nowMicros),
              question,
              RoundReason.NOBODY_ANSWERED,
              louder);
    }
    return heard;
  }

  Query query(Question question, int copies) {
    return new Query(
        diagnosis,
        stationInput.roster().size(),
        copies,
        question.selection(),
        !question.removed().isEmpty(),
        question.aggregate(),
        question.flags());
  }

  /** Has the firmware take the attendance on its kept tree, and gives the head that it gathered. */
  long checkKeptTree(Packet.Report expected) {
    StationRadio.Echo echo = stationRadio.broadcast(0, PacketCodec.encode(expected)).join();
    // The gateways have summed up among themselves. If all are dead, the check has failed.
    long head =
        echo.replies().isEmpty()
            ? Packet.Report.KNOCKED
            : ((Packet.Report) Objects.requireNonNull(PacketCodec.decode(echo.replies().get(0))))
                .head();
    int answered = ReplyHeader.attendance(stationInput.roster().size(), head).count();
    roundLog.enter(
        RoundReason.ROUTINE,
        query(Question.attendance(), 1),
        new BitSet(),
        new long[1],
        answered,
        null);
    nowMicros = echo.endMicros();
    return head;
  }

  /** When the latest round or check ended. */
  long nowMicros() {
    return nowMicros;
  }

  /** The rounds that had an attendance. */
  List<SilenceEvidence.Round> roundsWith(Attendance attendance) {
    return byAttendance.getOrDefault(attendance, List.of());
  }

  /** The latest rounds that the very same sensors answered. */
  List<SilenceEvidence.Round> streak() {
    return streak;
  }

  SilenceEvidence.Round lastRound() {
    return streak.get(streak.size() - 1);
  }

  private Heard round(long leastPauseMicros, Question question, RoundReason reason, int copies) {
    roundLog.close();
    long pauseMicros = Math.max(leastPauseMicros, restUntilMicros - nowMicros);
    int sensors = stationInput.roster().size();
    ReplyAggregate aggregate = question.aggregate();
    Query query = query(question, copies);
    boolean lists = aggregate instanceof ReplyAggregate.Listing;
    if (!lists) {
      fitting(Reply.empty(query), 0);
    }
    long restMicros =
        packets == null ? 0 : Math.max(question.restMicros(), packets.usualRestMicros());
    Packet.Flood flood =
        packets == null ? null : packets.flood(query, question.extension(), restMicros);
    byte[] message =
        flood == null
            ? fitting(query.encode(), 0)
            : fitting(PacketCodec.encode(flood), Packet.Uplink.HEADER_BYTES - MORE_HOPS_BYTES);
    CompletableFuture<StationRadio.Echo> inTheAir = stationRadio.broadcast(pauseMicros, message);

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
                if (!lists) {
                  aggregate.add(lanes, sensors, number, place);
                }
              }
            });
    if (lists) {
      int[] numbers = tested.stream().toArray();
      aggregate.addAll(lanes, sensors, query.selection(), numbers, numbers.length);
    }

    StationRadio.Echo echo = inTheAir.join();
    var reply = ReplyBuffer.empty(query);
    for (byte[] written : echo.replies()) {
      (packets == null ? List.of(written) : PacketCodec.split(written)).forEach(reply::add);
    }
    long[] answered = reply.lanes();
    Arrays.setAll(lanes, lane -> aggregate.subtract(lane, lanes[lane], answered[lane]));
    Attendance attendance = ReplyHeader.attendance(sensors, reply.head());
    roundLog.enter(
        reason,
        query,
        tested,
        lanes,
        attendance.count(),
        flood == null ? null : flood.leftMillis() / 1e3);
    boolean steady = last != null && last.attendance().equals(attendance);
    nowMicros = echo.endMicros();
    restUntilMicros = echo.startMicros() + restMicros;
    var round =
        new SilenceEvidence.Round(
            reply.head(), copies, steady, echo.overheard(), echo.startMicros(), nowMicros);
    evidence.note(round);
    if (packets != null && flood != null) {
      packets.note(flood, round);
    }
    if (!steady) {
      streak.clear();
    }
    streak.add(round);
    byAttendance.computeIfAbsent(attendance, unused -> new ArrayList<>()).add(round);
    return follow(new Heard(lanes, attendance, steady, ReplyHeader.anyStale(reply.head())));
  }

  Optional<Heard> last() {
    return Optional.ofNullable(last);
  }

  /** Whether any two rounds were answered by different sensors. */
  boolean disturbed() {
    return disturbed;
  }

  /** Whether exactly the suspects were silent in the last round. */
  boolean lastMissed(BitSet suspects) {
    return last().orElseThrow().attendance().equals(attendanceWithout(suspects));
  }

  private Attendance attendanceWithout(BitSet suspects) {
    return Attendance.of(
        diagnosis,
        IntStream.rangeClosed(1, stationInput.roster().size())
            .filter(number -> !suspects.get(number)));
  }

  private Heard follow(Heard heard) {
    disturbed |= earlier != null && !earlier.equals(heard.attendance());
    if (last != null && !heard.steady()) {
      disturbed = true;
      int change = heard.attendance().count() - last.attendance().count();
      roundLog.remark(
          change == 0
              ? "other sensors answered than before"
              : Math.abs(change) + (change < 0 ? " fewer" : " more") + " answered than before");
    }
    if (heard.anyStale() && (last == null || !last.anyStale())) {
      roundLog.remark("some sensors have stale flags");
    }

    last = heard;
    return heard;
  }

  private byte[] fitting(byte[] frame, int headerBytes) {
    if (frame.length - headerBytes > stationInput.payloadBytes()) {
      throw new FailureException(
          "%s needs a frame of %s bytes, and the payload is %s; raise --payload"
              .formatted(
                  stationInput.algorithm().name(),
                  frame.length,
                  stationInput.payloadBytes() + headerBytes));
    }
    return frame;
  }
}
