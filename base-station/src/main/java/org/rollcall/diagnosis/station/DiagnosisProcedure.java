package org.rollcall.diagnosis.station;

import java.util.BitSet;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.algorithm.builtin.ListingSearch;
import org.rollcall.algorithm.engine.ContradictionException;
import org.rollcall.algorithm.engine.GroupTester;
import org.rollcall.algorithm.engine.SearchRunner;
import org.rollcall.algorithm.engine.SuspectListCorrector;
import org.rollcall.diagnosis.station.confirmation.BroadcastRepeats;
import org.rollcall.diagnosis.station.confirmation.SilenceEvidence;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.SensorSelection;

/** One diagnosis, as sequential code: run the driver, then check its list and mend it. */
final class DiagnosisProcedure {
  /** A field that changes under this many checks in a row is not going to hold still. */
  private static final int MAX_CHECKS = 12;

  /** Carries out a repair's tests, whatever the sensors' flags may be. */
  private record RepairProbe(int sensors, int payloadBytes, QuerySender querySender, int copies)
      implements GroupTester {
    @Override
    public long[] test(SensorSelection selection, ReplyAggregate aggregate) {
      return querySender
          .ask(QuerySender.Question.flagFree(selection, aggregate), RoundPurpose.REPAIR, copies)
          .silentLanes();
    }
  }

  private final StationInput stationInput;
  private final StationMemory memory;
  private final RoundLog roundLog;
  private final SilenceEvidence evidence;
  private final BroadcastRepeats effort;
  private final QuerySender querySender;
  private final @Nullable BitSet earlier;
  private final boolean resumes;
  private boolean repaired;

  DiagnosisProcedure(
      StationInput stationInput,
      int diagnosis,
      StationMemory memory,
      StationRadio stationRadio,
      Consumer<RoundRecord> reader) {
    this.stationInput = stationInput;
    this.memory = memory;
    this.roundLog = new RoundLog(stationInput.roster(), reader);
    this.evidence =
        new SilenceEvidence(stationInput.survey(), stationInput.confirmation(), memory.evidence);
    this.effort = new BroadcastRepeats(evidence);
    this.querySender = new QuerySender(stationInput, diagnosis, stationRadio, roundLog, evidence);
    this.resumes =
        stationInput.algorithm() instanceof ListingSearch.Driver
            && stationInput.tuning().spansFrames(stationInput.payloadBytes());
    this.earlier = resumes || stationInput.routine() ? memory.confirmed : null;
    if (earlier != null) {
      querySender.resume(earlier);
    }
  }

  StationResult run() {
    String doubt = unchanged() ? null : search();
    if (doubt == null) {
      doubt = settle();
    }
    memory.evidence = evidence.evidence();
    memory.confirmed = doubt == null ? (BitSet) roundLog.suspects.clone() : memory.confirmed;
    return roundLog.finding(doubt, repaired, evidence.lossSeen(), querySender.endedAsItBegan());
  }

  /** A driver that cannot start from the earlier list runs only if attendance shows a change. */
  private boolean unchanged() {
    if (earlier == null || resumes) {
      return false;
    }
    takeAttendance(0, effort.copies());
    boolean same = querySender.lastMissed(earlier);
    if (same) {
      roundLog.suspects.or(earlier);
    }
    return same;
  }

  /** Runs the driver. Gives what is wrong with it, or null if the field may be to blame. */
  private @Nullable String search() {
    String name = stationInput.algorithm().name();
    var repeater = new RoundRepeater(stationInput.roster().size(), querySender, evidence, effort);
    var testbed = new RadioTestbed(stationInput, repeater, roundLog, resumes ? earlier : null);
    try {
      SearchRunner.run(
          stationInput.algorithm(), stationInput.tuning(), stationInput.seed(), testbed);
    } catch (RadioTestbed.Stopped | ContradictionException stop) {
      if (fieldIsSteady()) {
        return name + " failed on a steady field: " + stop.getMessage();
      }
      roundLog.remark("the search ends here: " + stop.getMessage());
      repaired = true;
    }
    if (querySender.last().isEmpty()) {
      takeAttendance(0, effort.copies());
    }
    // True answers about one set of silent sensors leave no excuse, and a repair would hide a bug.
    return listMatches() || !fieldIsSteady()
        ? null
        : "the list that %s gave does not match who answered, though the field was steady"
            .formatted(name);
  }

  /** One round alone does not show that, and may itself have been spoiled. */
  private boolean fieldIsSteady() {
    if (!querySender.disturbed() && querySender.last().filter(last -> !last.steady()).isPresent()) {
      takeAttendance(0, evidence.sureCopies());
    }
    return !querySender.disturbed();
  }

  /** Gives the remaining doubt, or null once the list is confirmed. */
  private @Nullable String settle() {
    BitSet suspects = roundLog.suspects;
    for (int check = 0; ; check++) {
      boolean matches = listMatches();
      if (matches && (!accusesAnyoneNew() || evidence.holds(suspects))) {
        return null;
      }
      boolean still = matches && querySender.last().orElseThrow().steady();
      if (check == MAX_CHECKS || (still && check > 0 && evidence.hopeless(suspects))) {
        return doubt(still);
      }
      if (matches) {
        takeAttendance(evidence.patienceLeftMicros(), effort.toClose(suspects));
      }
      // Under loss, a check that comes up short is likelier spoiled than right.
      if (!matches || (!listMatches() && (evidence.loss() > 0 || evidence.failure() > 0))) {
        takeAttendance(0, evidence.sureCopies());
      }
      if (!listMatches()) {
        repaired = true;
        SuspectListCorrector.reconcile(
            new RepairProbe(
                stationInput.roster().size(),
                stationInput.payloadBytes(),
                querySender,
                evidence.sureCopies()),
            suspects);
      }
    }
  }

  private String doubt(boolean still) {
    if (evidence.hopeless(roundLog.suspects)) {
      return String.format(
          Locale.ROOT,
          "the weakest link delivers about %.2g%% of frames, too few to tell a dead sensor from an unheard one in %d tries of a reply",
          100 * evidence.delivery(roundLog.suspects),
          stationInput.confirmation().replyTries());
    }
    return still
        ? "the replies are too few to tell a dead sensor from an unheard one, unless --expected-loss gives the loss"
        : "who answers kept changing through " + MAX_CHECKS + " checks of the list";
  }

  private boolean accusesAnyoneNew() {
    BitSet accused = earlier;
    return roundLog.suspects.stream().anyMatch(number -> accused == null || !accused.get(number));
  }

  private boolean listMatches() {
    return querySender.lastMissed(roundLog.suspects);
  }

  private void takeAttendance(long pauseMicros, int copies) {
    querySender.askAfter(
        pauseMicros, QuerySender.Question.attendance(), RoundPurpose.CONFIRM, copies);
  }
}
