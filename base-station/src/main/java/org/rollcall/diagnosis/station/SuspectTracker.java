package org.rollcall.diagnosis.station;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rollcall.algorithm.engine.ChangeListing;
import org.rollcall.diagnosis.station.confirmation.CallPlan;
import org.rollcall.diagnosis.station.confirmation.SilenceRecord;
import org.rollcall.protocol.Attendance;
import org.rollcall.protocol.packet.FloodExtension;

/**
 * Asks the rounds of a confirmation on the packet radio. Each names who has joined or left the
 * list, so no two rounds need be answered by the same sensors. With weak links, few are.
 */
final class SuspectTracker {
  /** While all rounds are alike. Room for so many changes costs about as much as an attendance. */
  private static final int CALM_ROOM = 5;

  /** Once they are not, there is room for at least so many, and for one more with each call. */
  private static final int LEAST_ROOM = 24;

  /** A link that only just counts in the survey would lose most frames of full length. */
  private static final int FRAME_BYTES = 40;

  final SilenceRecord record = new SilenceRecord();

  private final StationInput input;
  private final ListCheck list;
  private final QuerySender sender;
  private final PacketRoundSizer rounds;

  /** For each attendance that matched the list, the suspects that were then within reach. */
  private final Map<Attendance, BitSet> inReachByAttendance = new HashMap<>();

  private BitSet inReach = new BitSet();
  private long recordedUntil = -1;
  private int room = LEAST_ROOM;

  SuspectTracker(StationInput input, ListCheck list, PacketRoundSizer rounds) {
    this.input = input;
    this.list = list;
    this.sender = list.sender;
    this.rounds = rounds;
  }

  /** The suspects that the survey links to the station, through sensors that answered. */
  BitSet inReach() {
    return inReach;
  }

  /**
   * How many rounds began before a time, and were missed by all the present suspects while those
   * were within reach. A round does not count if one of them has been heard since.
   */
  int roundsMissed(long beforeMicros) {
    long since =
        inReach.stream()
            .filter(record::everHeard)
            .mapToLong(number -> record.of(number).sinceMicros())
            .max()
            .orElse(0);
    return (int)
        inReachByAttendance.entrySet().stream()
            .filter(known -> inReach.stream().allMatch(known.getValue()::get))
            .flatMap(known -> sender.roundsWith(known.getKey()).stream())
            .filter(round -> round.endMicros() >= since && round.startMicros() < beforeMicros)
            .count();
  }

  int callsPerFlood() {
    return rounds.callsPerFlood(sender.query(question(listing(0)), 1));
  }

  /** Mends a list that does not match the last round. It takes several if much has changed. */
  void repair() {
    ask(RoundReason.MISMATCH, rounds.sureCopies());
    if (!list.matches()) {
      list.repair(rounds.sureCopies());
      if (list.matches()) {
        follow();
      }
    }
  }

  void ask(RoundReason reason, int copies) {
    ask(reason, copies, FloodExtension.Plain.NONE, 0);
  }

  void ask(RoundReason reason, int copies, FloodExtension extension, long restMicros) {
    ChangeListing listing = listing(0);
    read(
        listing,
        List.of(),
        sender.ask(question(listing).with(extension, restMicros), reason, copies).silentLanes());
  }

  /** Waits for the calls, and gives the marks that their callers set, if the round can be read. */
  Optional<BitSet> askResults(CallPlan plan) {
    ChangeListing listing = listing(plan.calls().size());
    QuerySender.Question question = question(listing).with(FloodExtension.Plain.CALL_RESULTS, 0);
    return read(
        listing,
        plan.calls(),
        sender
            .askAfter(plan.micros(), question, RoundReason.CALL_RESULTS, rounds.sureCopies())
            .silentLanes());
  }

  /** Enters the latest round in the record. One that has lost a sensor within reach fell short. */
  void follow() {
    if (!list.matches()) {
      record.heardFromSomeone();
      rounds.raise();
      return;
    }
    BitSet before = inReach;
    inReach = input.survey().nextToThoseReached(list.suspects);
    if (!inReachByAttendance.isEmpty() && !inReach.equals(before)) {
      record.forgetCalls();
      if (!inReach.stream().allMatch(before::get)) {
        rounds.raise();
      }
    }
    inReachByAttendance.put(sender.last().orElseThrow().attendance(), inReach);
    sender.streak().stream()
        .filter(round -> round.endMicros() > recordedUntil)
        .forEach(round -> record.missedOnlyBy(list.suspects, round));
    recordedUntil = sender.lastRound().endMicros();
  }

  private ChangeListing listing(int calls) {
    return new ChangeListing(
        input.roster().size() + FloodExtension.Call.MARKS * calls,
        sender.disturbed() ? room + calls : CALM_ROOM,
        Math.min(FRAME_BYTES, input.payloadBytes()),
        input.tuning().bufferBytes());
  }

  private static QuerySender.Question question(ChangeListing listing) {
    return QuerySender.Question.flagFree(listing.selection(), listing.aggregate());
  }

  /** It expects the same sensors to be silent, and every call to have gone unanswered. */
  private Optional<BitSet> read(
      ChangeListing listing, List<FloodExtension.Call> calls, long[] lanes) {
    int firstMark = input.roster().size() + 1;
    var expected = (BitSet) list.suspects.clone();
    calls.forEach(call -> expected.set(firstMark + call.answeredMark()));
    Optional<BitSet> silent =
        listing.silent(lanes, expected).filter(all -> list.adopt(all.get(0, firstMark)));
    // A branch that was lost for one round comes back in the next.
    room =
        silent
            .map(all -> LEAST_ROOM + 2 * changes(expected, all))
            .orElse(Math.min(firstMark, 4 * room));
    follow();
    int marks = FloodExtension.Call.MARKS * calls.size();
    Optional<BitSet> set = silent.map(all -> all.get(firstMark, firstMark + marks));
    set.ifPresent(unset -> unset.flip(0, marks));
    return set;
  }

  private static int changes(BitSet before, BitSet after) {
    var changed = (BitSet) before.clone();
    changed.xor(after);
    return changed.cardinality();
  }
}
