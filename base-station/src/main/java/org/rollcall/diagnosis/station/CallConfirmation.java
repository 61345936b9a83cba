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
import org.rollcall.protocol.packet.FloodExtension;

/**
 * Confirms a list on the packet radio, where loss comes in bursts. Each suspect must miss several
 * rounds that lie seconds apart. One that is within reach of those who answered must also leave its
 * neighbours' calls unacknowledged. The others can only be reached through those, or over links
 * that are too weak to count, so they may come and go without holding the list up.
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
  private final SuspectTracker tracker;
  private final SilenceRecord record;
  private final SilenceEvidence evidence;
  private final PacketRoundSizer rounds;
  private final RoundLog log;

  private String doubt = ListCheck.KEPT_CHANGING;
  private StationResult.@Nullable Evidence found;
  private BitSet intermittent = new BitSet();

  CallConfirmation(
      StationInput input,
      ListCheck list,
      SuspectTracker tracker,
      SilenceEvidence evidence,
      PacketRoundSizer rounds,
      RoundLog log) {
    this.input = input;
    this.list = list;
    this.tracker = tracker;
    this.record = tracker.record;
    this.evidence = evidence;
    this.rounds = rounds;
    this.log = log;
  }

  @Override
  public @Nullable String settle(BitSet earlier) {
    tracker.follow();
    for (int check = 0; check <= ListCheck.MAX_CHECKS; check++) {
      if (!list.matches()) {
        tracker.repair();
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

  @Override
  public BitSet intermittent() {
    return intermittent;
  }

  /** Weighs the evidence for a list that matches the last round, and seeks more if it may. */
  private boolean suffices(BitSet earlier, boolean mayAsk) {
    SilenceEvidence.Round last = list.sender.lastRound();
    long patience = input.confirmation().patienceMicros();
    long longAgo = last.startMicros() - Math.max(patience, CallPlan.LEAST_MICROS);
    IntPredicate longSilent =
        number ->
            record.of(number).sinceMicros() <= longAgo
                && record.of(number).rounds() >= SilenceRecord.LEAST_ROUNDS;
    BitSet inReach = tracker.inReach();
    BitSet accused = those(list.suspects, number -> !earlier.get(number));
    intermittent =
        those(
            accused,
            number -> !inReach.get(number) && record.everHeard(number) && !longSilent.test(number));
    accused.andNot(intermittent);

    BitSet callable = those(accused, inReach::get);
    BitSet uncalled = those(callable, number -> record.of(number).calls() == 0);
    // All are called each time, so that the calls tell of the air as it is in the last rounds.
    CallPlan plan = plan(uncalled.isEmpty() ? uncalled : callable);
    // Links and places change, so one who comes and goes may have a usable link after all.
    int closingCopies = intermittent.isEmpty() ? 0 : rounds.copiesForAnyUsableLink();
    if (accused.stream().allMatch(longSilent)
        && plan.calls().isEmpty()
        && missedEnoughCopies(uncalled)
        && last.copies() >= closingCopies) {
      found = accused.isEmpty() ? null : leastEvidence(accused, callable, last.endMicros());
      return true;
    }
    long since = latestSince(accused);
    if (mayAsk && plan.calls().isEmpty() && since <= longAgo) {
      tracker.ask(RoundReason.MORE_EVIDENCE, Math.max(closingCopies, rounds.sureCopies()));
    } else if (mayAsk && rest(since + patience - plan.micros() - last.endMicros())) {
      call(plan, last.endMicros() - last.startMicros());
    }
    return false;
  }

  private long latestSince(BitSet accused) {
    return accused.stream()
        .mapToLong(number -> record.of(number).sinceMicros())
        .max()
        .orElse(Long.MIN_VALUE);
  }

  private StationResult.Evidence leastEvidence(BitSet accused, BitSet callable, long nowMicros) {
    return new StationResult.Evidence(
        (nowMicros - latestSince(accused)) / 1e6,
        accused.stream().map(number -> record.of(number).rounds()).min().orElseThrow(),
        callable.stream().map(number -> record.of(number).calls()).min().orElse(0));
  }

  private CallPlan plan(BitSet suspects) {
    return CallPlan.of(
        input.survey(),
        evidence,
        suspects,
        list.suspects,
        tracker.callsPerFlood(),
        MOST_CALL_FLOODS,
        rounds.level());
  }

  private boolean missedEnoughCopies(BitSet uncalled) {
    int needed =
        evidence.triesToReach(
            input.survey().weakestWayTo(uncalled, list.suspects), 1, LEAST_COPIES, MOST_COPIES);
    return uncalled.stream().allMatch(number -> record.of(number).copies() >= needed);
  }

  /** Lets the field sleep, and gives whether the same suspects are still within reach. */
  private boolean rest(long micros) {
    BitSet before = tracker.inReach();
    // The rests grow, so that a suspect that is alive does not listen in vain for all of the wait.
    for (long left = micros, rest = CallPlan.LEAST_MICROS; left > 0; left -= rest, rest *= 4) {
      tracker.ask(
          RoundReason.WAIT, rounds.copies(), FloodExtension.Plain.NONE, Math.min(left, rest));
      if (!list.matches() || !before.stream().allMatch(list.suspects::get)) {
        return false;
      }
    }
    return true;
  }

  /** Names the calls, lets the field sleep while they are made, and asks what came of them. */
  private void call(CallPlan plan, long floodMicros) {
    List<FloodExtension.Call> calls = plan.calls();
    if (calls.isEmpty()) {
      tracker.ask(RoundReason.WAIT, rounds.sureCopies(), FloodExtension.Plain.NONE, plan.micros());
      tracker.ask(RoundReason.MORE_EVIDENCE, rounds.sureCopies());
      return;
    }
    for (int from = 0; from < calls.size(); ) {
      List<FloodExtension.Call> named =
          calls.subList(from, Math.min(calls.size(), from + tracker.callsPerFlood()));
      from += named.size();
      // Calls start as the round ends, which is hardly sooner than the last one did.
      tracker.ask(
          RoundReason.NAME_CALLS,
          rounds.copies(),
          new FloodExtension.Calls(plan.transmissions(), plan.gapMillis(), named),
          from < calls.size() ? 0 : plan.micros() + floodMicros);
      log.remark(callsInWords(named));
    }
    if (calls.stream().anyMatch(call -> list.suspects.get(call.suspect()))) {
      tracker.askResults(plan).ifPresent(marks -> take(plan, marks));
    }
  }

  private String callsInWords(List<FloodExtension.Call> calls) {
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

  private void take(CallPlan plan, BitSet marks) {
    var alive = new BitSet();
    var unreported = new BitSet();
    plan.calls().forEach(call -> unreported.set(call.suspect()));
    unreported.and(list.suspects);
    boolean proves = evidence.chanceToMiss(plan.roundTrip(), 2, plan.transmissions()) < HOPELESS;
    for (FloodExtension.Call call : plan.calls()) {
      if (marks.get(call.answeredMark())) {
        alive.set(call.suspect());
      } else if (marks.get(call.unansweredMark()) && proves && list.suspects.get(call.suspect())) {
        record.unanswered(call.suspect(), plan.transmissions());
        unreported.clear(call.suspect());
      }
    }
    if (!alive.isEmpty()) {
      log.remark(inWords(alive) + " acknowledged a call");
    } else if (proves) {
      log.remark(unreported.isEmpty() ? "no call was acknowledged" : "some callers did not report");
    }
    alive.and(list.suspects);
    record.acknowledged(alive, list.sender.lastRound());
    if (!alive.isEmpty()) {
      rounds.allowWeakLinks();
      doubt =
          "sensor "
              + inWords(alive)
              + " acknowledged calls, but its replies were too few to tell who is silent";
    } else if (!proves) {
      doubt = "the frames that get through are too few to tell a dead sensor from an unheard one";
    }
    if (!alive.isEmpty() || !unreported.isEmpty()) {
      rounds.raise();
    }
  }

  private String inWords(BitSet sensors) {
    return input.roster().id(sensors.nextSetBit(0))
        + (sensors.cardinality() > 1 ? " and " + (sensors.cardinality() - 1) + " more" : "");
  }

  private static BitSet those(BitSet among, IntPredicate test) {
    var those = new BitSet();
    among.stream().filter(test).forEach(those::set);
    return those;
  }
}
