package org.rollcall.diagnosis.station;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.station.confirmation.CallPlan;
import org.rollcall.diagnosis.station.confirmation.SilenceEvidence;
import org.rollcall.diagnosis.station.confirmation.SilenceRecord;
import org.rollcall.input.roster.Roster;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.SensorSelection;
import org.rollcall.protocol.packet.Rider;

/**
 * Confirms a list on the packet radio, where loss comes in bursts. Each suspect must miss several
 * rounds that lie seconds apart. One that the survey links to those who answered must also leave
 * its neighbours' calls unacknowledged. The others can only be reached through those.
 */
final class CallConfirmation implements Confirmation {
  /** With more suspects than so many floods can name, further copies of the query are cheaper. */
  private static final int MOST_CALL_FLOODS = 4;

  /** The copies that stand in for calls, from calm air to a link that loses nine frames in ten. */
  private static final int LEAST_COPIES = 12;

  private static final int MOST_COPIES = 160;

  /** Calls prove nothing if a live sensor would miss them all more often than this. */
  private static final double HOPELESS = 1e-4;

  private static final int CALLS_IN_A_REMARK = 6;

  private final StationInput input;
  private final ListCheck list;
  private final SilenceEvidence evidence;
  private final PacketRoundSizer rounds;
  private final RoundLog log;
  private final SilenceRecord record = new SilenceRecord();
  private long recordedUntil = -1;

  /** Whether more have answered a round than the list allows, since it last matched. */
  private boolean surplus;

  /** The most who may answer while the list holds: the others, and those who come and go. */
  private int mostPresent;

  private String doubt = ListCheck.KEPT_CHANGING;
  private StationResult.@Nullable Evidence found;

  CallConfirmation(
      StationInput input,
      ListCheck list,
      SilenceEvidence evidence,
      PacketRoundSizer rounds,
      RoundLog log) {
    this.input = input;
    this.list = list;
    this.evidence = evidence;
    this.rounds = rounds;
    this.log = log;
  }

  @Override
  public @Nullable String settle(BitSet earlier) {
    for (int check = 0; check <= ListCheck.MAX_CHECKS; check++) {
      if (!list.matches()) {
        record.forgetCalls();
        rounds.raise();
        list.repair(rounds.sureCopies());
      }
      if (!list.matches()) {
        list.takeAttendance(RoundReason.MISMATCH, 0, rounds.sureCopies());
      }
      if (list.matches() && suffices(earlier, check < ListCheck.MAX_CHECKS)) {
        return null;
      }
    }
    return doubt;
  }

  @Override
  public StationResult.@Nullable Evidence evidence() {
    return found;
  }

  /** Weighs the evidence for a list that matches the last round, and seeks more if it may. */
  private boolean suffices(BitSet earlier, boolean mayAsk) {
    List<SilenceEvidence.Round> streak = list.sender.streak();
    SilenceEvidence.Round last = streak.get(streak.size() - 1);
    record.heardFromAllBut(list.suspects);
    if (surplus) {
      record.heardFromSomeone();
      surplus = false;
    }
    streak.stream()
        .filter(round -> round.endMicros() > recordedUntil)
        .forEach(round -> record.missed(list.suspects, round));
    recordedUntil = last.endMicros();

    BitSet inReach = input.survey().nextToThoseReached(list.suspects);
    // A sensor on a link that is too weak for the survey may come and go for ever.
    BitSet steady = those(list.suspects, number -> inReach.get(number) || !record.cameBack(number));
    mostPresent = input.roster().size() - steady.cardinality();
    BitSet accused = those(steady, number -> !earlier.get(number));
    if (accused.isEmpty()) {
      return true;
    }
    List<SilenceRecord.Silence> silences = accused.stream().mapToObj(record::of).toList();
    long since =
        silences.stream().mapToLong(SilenceRecord.Silence::sinceMicros).max().orElseThrow();
    int missed = silences.stream().mapToInt(SilenceRecord.Silence::rounds).min().orElseThrow();
    BitSet uncalled =
        those(accused, number -> inReach.get(number) && record.of(number).calls() == 0);
    CallPlan plan = plan(uncalled);
    long patience = input.confirmation().patienceMicros();
    boolean longEnough = last.startMicros() - since >= Math.max(patience, CallPlan.LEAST_MICROS);
    if (longEnough
        && missed >= SilenceRecord.LEAST_ROUNDS
        && plan.calls().isEmpty()
        && missedEnoughCopies(uncalled)) {
      int calls =
          accused.stream()
              .filter(inReach::get)
              .map(number -> record.of(number).calls())
              .min()
              .orElse(0);
      found = new StationResult.Evidence((last.endMicros() - since) / 1e6, missed, calls);
      return true;
    }
    if (!mayAsk) {
      return false;
    }
    if (longEnough && plan.calls().isEmpty()) {
      ask(RoundReason.MORE_EVIDENCE, 0, QuerySender.Question.attendance(), rounds.sureCopies());
    } else {
      // The calls come last, so that they tell of the air as it is when the list is confirmed.
      long wait = since + patience - plan.micros() - last.endMicros();
      call(plan, Math.max(0, wait), last.endMicros() - last.startMicros());
    }
    return false;
  }

  private CallPlan plan(BitSet uncalled) {
    int perFlood = rounds.callsPerFlood(list.sender.query(QuerySender.Question.attendance(), 1));
    return CallPlan.of(
        input.survey(),
        evidence,
        uncalled,
        list.suspects,
        perFlood,
        MOST_CALL_FLOODS,
        rounds.level());
  }

  private boolean missedEnoughCopies(BitSet uncalled) {
    int needed =
        evidence.triesToReach(
            input.survey().weakestWayTo(uncalled, list.suspects), 1, LEAST_COPIES, MOST_COPIES);
    return uncalled.stream().allMatch(number -> record.of(number).copies() >= needed);
  }

  /** Names the calls, lets the field sleep while they are made, and asks what came of them. */
  private void call(CallPlan plan, long waitMicros, long floodMicros) {
    QuerySender sender = list.sender;
    QuerySender.Question attendance = QuerySender.Question.attendance();
    // The rests grow, so that a suspect that is alive does not listen in vain for all of the wait.
    for (long left = waitMicros, rest = CallPlan.LEAST_MICROS; left > 0; left -= rest, rest *= 4) {
      ask(
          RoundReason.WAIT,
          0,
          attendance.with(Rider.Plain.NONE, Math.min(left, rest)),
          rounds.copies());
      if (surplus) {
        return;
      }
    }
    List<Rider.Call> calls = plan.calls();
    int perFlood = rounds.callsPerFlood(sender.query(attendance, 1));
    int from = 0;
    do {
      int to = Math.min(calls.size(), from + perFlood);
      Rider rider =
          to == from
              ? Rider.Plain.NONE
              : new Rider.Calls(plan.transmissions(), plan.gapMillis(), calls.subList(from, to));
      // Calls start as the round ends, which is hardly sooner than the last one did.
      long rest = to < calls.size() ? 0 : plan.micros() + (calls.isEmpty() ? 0 : floodMicros);
      ask(
          calls.isEmpty() ? RoundReason.WAIT : RoundReason.NAME_CALLS,
          0,
          attendance.with(rider, rest),
          calls.isEmpty() ? rounds.sureCopies() : rounds.copies());
      if (to > from) {
        log.remark(callsInWords(calls.subList(from, to)));
      }
      from = to;
    } while (from < calls.size());
    if (calls.isEmpty()) {
      ask(RoundReason.MORE_EVIDENCE, 0, attendance, rounds.sureCopies());
    } else {
      var bitmap = new ReplyAggregate.Bitmap(2 * calls.size());
      var results =
          QuerySender.Question.flagFree(SensorSelection.NOBODY, bitmap)
              .with(Rider.Plain.CALL_RESULTS, 0);
      take(
          plan,
          ask(RoundReason.CALL_RESULTS, plan.micros(), results, rounds.sureCopies())
              .answeredLanes());
    }
  }

  private String callsInWords(List<Rider.Call> calls) {
    Roster roster = input.roster();
    return calls.size() > CALLS_IN_A_REMARK
        ? calls.size() + " calls to suspects follow"
        : calls.stream()
            .map(
                call ->
                    (call.caller() == 0
                            ? "the station"
                            : call.caller() > roster.size()
                                ? "a gateway"
                                : roster.id(call.caller()))
                        + " is to call "
                        + roster.id(call.suspect()))
            .collect(Collectors.joining(", "));
  }

  private QuerySender.Heard ask(
      RoundReason reason, long pauseMicros, QuerySender.Question question, int copies) {
    QuerySender.Heard heard = list.sender.askAfter(pauseMicros, question, reason, copies);
    surplus |= heard.attendance().count() > mostPresent;
    return heard;
  }

  private void take(CallPlan plan, long[] lanes) {
    IntPredicate marked =
        place ->
            (lanes[place / ReplyAggregate.Bitmap.LANE_BITS]
                        >>> (place % ReplyAggregate.Bitmap.LANE_BITS)
                    & 1)
                != 0;
    var alive = new BitSet();
    var unreported = new BitSet();
    plan.calls().forEach(call -> unreported.set(call.suspect()));
    boolean proves = evidence.chanceToMiss(plan.roundTrip(), 2, plan.transmissions()) < HOPELESS;
    for (Rider.Call call : plan.calls()) {
      if (marked.test(call.answeredPlace())) {
        alive.set(call.suspect());
      } else if (marked.test(call.unansweredPlace()) && proves) {
        record.unanswered(call.suspect(), plan.transmissions());
        unreported.clear(call.suspect());
      }
    }
    alive.stream().forEach(record::heardFrom);
    if (!alive.isEmpty()) {
      String who =
          input.roster().id(alive.nextSetBit(0))
              + (alive.cardinality() > 1 ? " and " + (alive.cardinality() - 1) + " more" : "");
      log.remark(who + " acknowledged a call");
      doubt =
          "sensor "
              + who
              + " acknowledged calls, but its replies were too few to tell who is silent";
    } else if (!proves) {
      doubt = "the frames that get through are too few to tell a dead sensor from an unheard one";
    } else {
      log.remark(unreported.isEmpty() ? "no call was acknowledged" : "some callers did not report");
    }
    if (!alive.isEmpty() || !unreported.isEmpty()) {
      rounds.raise();
    }
  }

  private static BitSet those(BitSet among, IntPredicate test) {
    var those = new BitSet();
    among.stream().filter(test).forEach(those::set);
    return those;
  }
}
