package org.rollcall.diagnosis.station;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rollcall.algorithm.engine.ChangeSketch;
import org.rollcall.diagnosis.station.confirmation.CallPlan;
import org.rollcall.diagnosis.station.confirmation.SilenceRecord;
import org.rollcall.protocol.Attendance;
import org.rollcall.protocol.SensorSelection;
import org.rollcall.protocol.packet.Rider;

/**
 * Asks the rounds of a confirmation on the packet radio. Each names who has joined or left the
 * list, so no two rounds need be answered by the same sensors. With weak links, few are.
 */
final class SuspectTracker {
  /** While all rounds are alike. Room for so many changes costs about as much as an attendance. */
  private static final int CALM_ROOM = 5;

  /** Once they are not, there is room for at least so many, and for one more with each call. */
  private static final int LEAST_ROOM = 24;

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

  /** How many rounds began before a time, and were missed by the same suspects within reach. */
  int roundsLikeTheLast(long beforeMicros) {
    return inReachByAttendance.entrySet().stream()
        .filter(known -> known.getValue().equals(inReach))
        .mapToInt(known -> sender.roundsWith(known.getKey(), beforeMicros))
        .sum();
  }

  int callsPerFlood() {
    return rounds.callsPerFlood(sender.query(question(sketch(0)), 1));
  }

  /** Mends a list that does not match the last round. */
  void repair() {
    list.repair(rounds.sureCopies());
    if (list.matches()) {
      follow();
    } else {
      ask(RoundReason.MISMATCH, rounds.sureCopies());
    }
  }

  void ask(RoundReason reason, int copies) {
    ask(reason, copies, Rider.Plain.NONE, 0);
  }

  void ask(RoundReason reason, int copies, Rider rider, long restMicros) {
    ChangeSketch sketch = sketch(0);
    read(
        sketch,
        List.of(),
        sender.ask(question(sketch).with(rider, restMicros), reason, copies).silentLanes());
  }

  /** Waits for the calls, and gives the marks that their callers set, if the round can be read. */
  Optional<BitSet> askResults(CallPlan plan) {
    ChangeSketch sketch = sketch(plan.calls().size());
    QuerySender.Question question = question(sketch).with(Rider.Plain.CALL_RESULTS, 0);
    return read(
        sketch,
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

  private ChangeSketch sketch(int calls) {
    return new ChangeSketch(
        input.roster().size(),
        Rider.Call.MARKS * calls,
        sender.disturbed() ? room + calls : CALM_ROOM,
        input.payloadBytes(),
        input.tuning().bufferBytes());
  }

  private QuerySender.Question question(ChangeSketch sketch) {
    return QuerySender.Question.flagFree(
        SensorSelection.numbers(1, input.roster().size()), sketch.aggregate());
  }

  /** It expects the same sensors to be silent, and every call to have gone unanswered. */
  private Optional<BitSet> read(ChangeSketch sketch, List<Rider.Call> calls, long[] silentLanes) {
    int sensors = input.roster().size();
    var silent = (BitSet) list.suspects.clone();
    calls.forEach(call -> silent.set(sensors + 1 + call.answeredMark()));
    Optional<int[]> changes = sketch.changes(silentLanes, silent);
    changes.ifPresent(numbers -> Arrays.stream(numbers).forEach(silent::flip));
    room = Math.min(sensors, changes.map(all -> Math.max(room, 2 * all.length)).orElse(4 * room));

    boolean readable = changes.isPresent() && list.adopt(silent.get(0, sensors + 1));
    follow();
    int marks = Rider.Call.MARKS * calls.size();
    BitSet set = silent.get(sensors + 1, sensors + 1 + marks);
    set.flip(0, marks);
    return readable ? Optional.of(set) : Optional.empty();
  }
}
