package org.rollcall.diagnosis.station;

import java.util.BitSet;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.algorithm.builtin.MultiFrameSearch;
import org.rollcall.algorithm.engine.ContradictionException;
import org.rollcall.algorithm.engine.SearchRunner;
import org.rollcall.diagnosis.station.confirmation.BroadcastRepeats;
import org.rollcall.diagnosis.station.confirmation.RoundEffort;
import org.rollcall.diagnosis.station.confirmation.SilenceEvidence;
import org.rollcall.protocol.packet.CheckTimers;

/** One diagnosis, as sequential code: run the driver, then check its list and mend it. */
final class DiagnosisProcedure {
  private final StationInput input;
  private final StationMemory memory;
  private final RoundLog log;
  private final SilenceEvidence evidence;
  private final RoundEffort effort;
  private final QuerySender sender;
  private final ListCheck list;
  private final Confirmation confirmation;
  private final @Nullable SleepingFieldChecks quietChecks;
  private final @Nullable BitSet earlier;
  private final boolean resumes;

  DiagnosisProcedure(
      StationInput input,
      int diagnosis,
      StationMemory memory,
      StationRadio radio,
      Consumer<RoundRecord> reader) {
    this.input = input;
    this.memory = memory;
    this.log = new RoundLog(input.roster(), reader);
    this.evidence = new SilenceEvidence(input::survey, input.confirmation(), memory.evidence);
    PacketRoundSizer packets =
        input.survey().runsFirmware() ? new PacketRoundSizer(input, memory, evidence) : null;
    this.effort = packets == null ? new BroadcastRepeats(evidence) : packets;
    this.sender = new QuerySender(input, diagnosis, radio, log, evidence, packets);
    this.list = new ListCheck(input, sender, log.suspects);
    if (packets == null) {
      this.confirmation =
          new LossBoundConfirmation(list, evidence, effort, input.confirmation().replyTries());
      this.quietChecks = null;
    } else {
      var tracker = new SuspectTracker(input, list, packets);
      CheckTimers checks = input.checks();
      this.confirmation = new CallConfirmation(input, list, tracker, evidence, packets, log);
      this.quietChecks =
          checks == null ? null : new SleepingFieldChecks(checks, memory, sender, packets, tracker);
    }
    this.resumes =
        input.algorithm() instanceof MultiFrameSearch.Driver
            && input.tuning().spansFrames(input.payloadBytes());
    this.earlier =
        resumes || input.occasion() != StationInput.Occasion.SINGLE ? memory.confirmed : null;
    if (earlier != null) {
      sender.resume(earlier);
    }
  }

  StationResult run() {
    boolean trusts = quietChecks == null || input.occasion() != StationInput.Occasion.RECHECK;
    // A gateway that has come back is in no tree until the field is woken.
    boolean sameGateways = memory.gatewayChanges == input.wires().changes();
    if (quietChecks != null
        && quietChecks.finds(
            trusts && memory.settled && sameGateways ? earlier : null, input.roster().size())) {
      list.suspects.or(Objects.requireNonNull(earlier));
      return result(null, 0, 0);
    }
    String doubt = unchanged() ? null : search();
    if (doubt == null) {
      var searched = (BitSet) list.suspects.clone();
      doubt = confirmation.settle(earlier == null || !trusts ? new BitSet() : earlier);
      list.repaired |= !searched.equals(list.suspects);
    }
    memory.gatewayChanges = input.wires().changes();
    int missedAwake = quietChecks == null || doubt != null ? 0 : quietChecks.roundsMissedAwake();
    long nextCheckMicros = quietChecks == null ? 0 : quietChecks.sendToSleep();
    memory.evidence = evidence.evidence();
    memory.settled = doubt == null;
    memory.confirmed = doubt == null ? (BitSet) list.suspects.clone() : memory.confirmed;
    return result(doubt, missedAwake, nextCheckMicros);
  }

  private StationResult result(@Nullable String doubt, int missedAwake, long nextCheckMicros) {
    log.close();
    return new StationResult(
        list.suspects,
        doubt,
        list.repaired,
        evidence.lossSeen(),
        confirmation.evidence(),
        confirmation.intermittent(),
        missedAwake,
        nextCheckMicros,
        log.estimateRounds,
        log.searchRounds,
        log.rounds);
  }

  /** A driver that cannot start from the earlier list runs only if attendance shows a change. */
  private boolean unchanged() {
    if (earlier == null || resumes) {
      return false;
    }
    list.takeAttendance(RoundReason.ROUTINE, 0, effort.copies());
    boolean same = sender.lastMissed(earlier);
    if (same) {
      list.suspects.or(earlier);
    }
    return same;
  }

  /** Runs the driver. Gives what is wrong with it, or null if the field may be to blame. */
  private @Nullable String search() {
    String name = input.algorithm().name();
    var repeater = new RoundRepeater(input.roster().size(), sender, evidence, effort);
    var testbed = new RadioTestbed(input, repeater, log, resumes ? earlier : null);
    try {
      SearchRunner.run(input.algorithm(), input.tuning(), input.seed(), testbed);
    } catch (RadioTestbed.Stopped | ContradictionException stop) {
      if (fieldIsSteady()) {
        return name + " failed on a steady field: " + stop.getMessage();
      }
      log.remark("the search ends here: " + stop.getMessage());
      list.repaired = true;
    }
    if (sender.last().isEmpty()) {
      list.takeAttendance(RoundReason.CHECK_LIST, 0, effort.copies());
    }
    // True answers about one set of silent sensors leave no excuse, and a repair would hide a bug.
    return list.matches() || !fieldIsSteady()
        ? null
        : "the list that %s gave does not match who answered, though the field was steady"
            .formatted(name);
  }

  /** One round alone does not show that, and may itself have been spoiled. */
  private boolean fieldIsSteady() {
    if (!sender.disturbed() && sender.last().filter(last -> !last.steady()).isPresent()) {
      list.takeAttendance(RoundReason.CHECK_STEADY, 0, effort.sureCopies());
    }
    return !sender.disturbed();
  }
}
