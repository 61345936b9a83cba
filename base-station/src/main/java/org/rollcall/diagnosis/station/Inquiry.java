package org.rollcall.diagnosis.station;

import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.algorithm.engine.ContradictionException;
import org.rollcall.algorithm.engine.Reconciler;
import org.rollcall.algorithm.engine.Searches;
import org.rollcall.protocol.Aggregate;
import org.rollcall.protocol.Selection;

/** One diagnosis, as sequential code: run the driver, then check its list and mend it. */
final class Inquiry {
  /** A field that changes under this many checks in a row is not going to hold still. */
  private static final int MAX_CHECKS = 12;

  private final Brief brief;
  private final Logbook logbook;
  private final Questioner questioner;
  private final Effort effort;

  Inquiry(Brief brief, int diagnosis, Antenna antenna, Consumer<RoundAccount> reader) {
    this.brief = brief;
    this.logbook = new Logbook(brief.roster(), reader);
    this.questioner = new Questioner(brief, diagnosis, antenna, logbook);
    this.effort = new Effort(brief.worstDelivery());
  }

  Finding run() {
    String name = brief.algorithm().name();
    try {
      Searches.run(
          brief.algorithm(),
          brief.tuning(),
          brief.seed(),
          new AirTestbed(brief, new Repeater(brief.roster().size(), questioner, effort), logbook));
    } catch (AirTestbed.Stopped | ContradictionException stop) {
      if (!questioner.disturbed()) {
        return logbook.finding(name + " failed on a steady field: " + stop.getMessage());
      }
      logbook.remark("the search ends here: " + stop.getMessage());
    }
    if (questioner.last().isEmpty()) {
      takeAttendance();
    }
    // True answers about one set of silent sensors leave no excuse, and a repair would hide a bug.
    if (!questioner.disturbed() && !listMatches()) {
      return logbook.finding(
          "the list that "
              + name
              + " gave does not match who answered, though the field was steady");
    }
    return logbook.finding(settle());
  }

  /** Gives the remaining doubt, or null once the list is confirmed. */
  private @Nullable String settle() {
    for (int check = 0; !isProven(); check++) {
      if (check == MAX_CHECKS) {
        return effort.canAccuse()
            ? "who answers kept changing through " + MAX_CHECKS + " checks of the list"
            : tooLossy();
      }
      takeAttendance();
      if (!listMatches()) {
        Reconciler.reconcile(
            new RepairProbe(
                brief.roster().size(), brief.payloadBytes(), questioner, effort.sureCopies()),
            logbook.suspects);
      }
    }
    return logbook.suspects.isEmpty() || effort.canAccuse() ? null : tooLossy();
  }

  private String tooLossy() {
    return String.format(
        Locale.ROOT,
        "the weakest link delivers %.2g%% of frames, too few to tell a dead sensor from an unheard one",
        100 * brief.worstDelivery());
  }

  /** No one is accused before missing two rounds in a row, the second sent with every effort. */
  private boolean isProven() {
    Questioner.Heard last = questioner.last().orElseThrow();
    boolean askedAgain = last.steady() && !last.anyStale() && last.copies() == effort.sureCopies();
    return (askedAgain || logbook.suspects.isEmpty()) && listMatches();
  }

  private boolean listMatches() {
    return questioner
        .last()
        .orElseThrow()
        .attendance()
        .equals(questioner.attendanceWithout(logbook.suspects));
  }

  private void takeAttendance() {
    questioner.ask(
        Questioner.Question.flagFree(Selection.NOBODY, new Aggregate.Count()),
        Purpose.CONFIRM,
        effort.sureCopies());
  }
}
