package org.rollcall.diagnosis.station;

import java.util.BitSet;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.algorithm.builtin.ListingSearch;
import org.rollcall.algorithm.engine.ContradictionException;
import org.rollcall.algorithm.engine.Probe;
import org.rollcall.algorithm.engine.Reconciler;
import org.rollcall.algorithm.engine.Searches;
import org.rollcall.diagnosis.station.proof.Effort;
import org.rollcall.diagnosis.station.proof.Proof;
import org.rollcall.protocol.Aggregate;
import org.rollcall.protocol.Selection;

/** One diagnosis, as sequential code: run the driver, then check its list and mend it. */
final class Inquiry {
  /** A field that changes under this many checks in a row is not going to hold still. */
  private static final int MAX_CHECKS = 12;

  /** Carries out a repair's tests, whatever the sensors' flags may be. */
  private record RepairProbe(int sensors, int payloadBytes, Questioner questioner, int copies)
      implements Probe {
    @Override
    public long[] test(Selection selection, Aggregate aggregate) {
      return questioner
          .ask(Questioner.Question.flagFree(selection, aggregate), Purpose.REPAIR, copies)
          .silentLanes();
    }
  }

  private final Brief brief;
  private final Memory memory;
  private final Logbook logbook;
  private final Proof proof;
  private final Effort effort;
  private final Questioner questioner;
  private final @Nullable BitSet earlier;
  private final boolean resumes;
  private boolean repaired;

  Inquiry(
      Brief brief, int diagnosis, Memory memory, Antenna antenna, Consumer<RoundAccount> reader) {
    this.brief = brief;
    this.memory = memory;
    this.logbook = new Logbook(brief.roster(), reader);
    this.proof = new Proof(brief.survey(), brief.caution(), memory.evidence);
    this.effort = new Effort(proof);
    this.questioner = new Questioner(brief, diagnosis, antenna, logbook, proof);
    this.resumes =
        brief.algorithm() instanceof ListingSearch.Driver
            && brief.tuning().spansFrames(brief.payloadBytes());
    this.earlier = resumes || brief.routine() ? memory.confirmed : null;
    if (earlier != null) {
      questioner.resume(earlier);
    }
  }

  Finding run() {
    String doubt = unchanged() ? null : search();
    if (doubt == null) {
      doubt = settle();
    }
    memory.evidence = proof.evidence();
    memory.confirmed = doubt == null ? (BitSet) logbook.suspects.clone() : memory.confirmed;
    return logbook.finding(doubt, repaired, proof.lossSeen(), questioner.endedAsItBegan());
  }

  /** A driver that cannot start from the earlier list runs only if attendance shows a change. */
  private boolean unchanged() {
    if (earlier == null || resumes) {
      return false;
    }
    takeAttendance(0, effort.copies());
    boolean same = questioner.lastMissed(earlier);
    if (same) {
      logbook.suspects.or(earlier);
    }
    return same;
  }

  /** Runs the driver. Gives what is wrong with it, or null if the field may be to blame. */
  private @Nullable String search() {
    String name = brief.algorithm().name();
    var repeater = new Repeater(brief.roster().size(), questioner, proof, effort);
    var testbed = new AirTestbed(brief, repeater, logbook, resumes ? earlier : null);
    try {
      Searches.run(brief.algorithm(), brief.tuning(), brief.seed(), testbed);
    } catch (AirTestbed.Stopped | ContradictionException stop) {
      if (fieldIsSteady()) {
        return name + " failed on a steady field: " + stop.getMessage();
      }
      logbook.remark("the search ends here: " + stop.getMessage());
      repaired = true;
    }
    if (questioner.last().isEmpty()) {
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
    if (!questioner.disturbed() && questioner.last().filter(last -> !last.steady()).isPresent()) {
      takeAttendance(0, proof.sureCopies());
    }
    return !questioner.disturbed();
  }

  /** Gives the remaining doubt, or null once the list is confirmed. */
  private @Nullable String settle() {
    BitSet suspects = logbook.suspects;
    for (int check = 0; ; check++) {
      boolean matches = listMatches();
      if (matches && (!accusesAnyoneNew() || proof.holds(suspects))) {
        return null;
      }
      boolean still = matches && questioner.last().orElseThrow().steady();
      if (check == MAX_CHECKS || (still && check > 0 && proof.hopeless(suspects))) {
        return doubt(still);
      }
      if (matches) {
        takeAttendance(proof.patienceLeftMicros(), effort.toClose(suspects));
      }
      // Under loss, a check that comes up short is likelier spoiled than right.
      if (!matches || (!listMatches() && (proof.loss() > 0 || proof.failure() > 0))) {
        takeAttendance(0, proof.sureCopies());
      }
      if (!listMatches()) {
        repaired = true;
        Reconciler.reconcile(
            new RepairProbe(
                brief.roster().size(), brief.payloadBytes(), questioner, proof.sureCopies()),
            suspects);
      }
    }
  }

  private String doubt(boolean still) {
    if (proof.hopeless(logbook.suspects)) {
      return String.format(
          Locale.ROOT,
          "the weakest link delivers about %.2g%% of frames, too few to tell a dead sensor from an unheard one in %d tries of a reply",
          100 * proof.delivery(logbook.suspects),
          brief.caution().replyTries());
    }
    return still
        ? "the replies are too few to tell a dead sensor from an unheard one, unless --expected-loss gives the loss"
        : "who answers kept changing through " + MAX_CHECKS + " checks of the list";
  }

  private boolean accusesAnyoneNew() {
    BitSet accused = earlier;
    return logbook.suspects.stream().anyMatch(number -> accused == null || !accused.get(number));
  }

  private boolean listMatches() {
    return questioner.lastMissed(logbook.suspects);
  }

  private void takeAttendance(long pauseMicros, int copies) {
    questioner.askAfter(pauseMicros, Questioner.Question.attendance(), Purpose.CONFIRM, copies);
  }
}
