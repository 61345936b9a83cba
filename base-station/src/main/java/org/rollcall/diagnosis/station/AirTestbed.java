package org.rollcall.diagnosis.station;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rollcall.algorithm.engine.Testbed;
import org.rollcall.protocol.Aggregate;
import org.rollcall.protocol.Attendance;
import org.rollcall.protocol.FlagChange;
import org.rollcall.protocol.Selection;

/**
 * Carries out a driver's tests on the air. It repeats a round that lost replies, mirrors the
 * sensors' flags, and stops a driver whose field has changed too much for it to go on cheaply.
 */
final class AirTestbed implements Testbed {
  /** Ends the driver's work. What it has found so far is kept. */
  static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stopped(String reason) {
      super(reason);
    }
  }

  private static final int MAX_REPEATS = 3;

  /**
   * How far attendance may drift, or repeats outnumber tests, before a repair is the cheaper way.
   */
  private static final int SLACK = 8;

  private final Brief brief;
  private final Questioner rounds;
  private final Effort effort;
  private final Logbook logbook;
  private final BitSet removed = new BitSet();
  private final BitSet deferred = new BitSet();
  private Purpose purpose = Purpose.SEARCH;
  private @Nullable Attendance first;
  private @Nullable Attendance baseline;
  private @Nullable Selection unsentDeferral;
  private boolean unsentPass;
  private int flagStep;
  private long tests;

  AirTestbed(Brief brief, Questioner rounds, Effort effort, Logbook logbook) {
    this.brief = brief;
    this.rounds = rounds;
    this.effort = effort;
    this.logbook = logbook;
  }

  @Override
  public int sensors() {
    return brief.roster().size();
  }

  @Override
  public int payloadBytes() {
    return brief.payloadBytes();
  }

  @Override
  public long[] test(Selection selection, Aggregate aggregate) {
    if (++tests > 500 + 20L * sensors()) {
      throw new Stopped("it made " + (tests - 1) + " tests without finishing");
    }
    if (unsentDeferral != null
        && (unsentDeferral.salt() != selection.salt()
            || !Objects.equals(unsentDeferral.bucket(), selection.bucket()))) {
      sendFlags();
    }
    return askSteadily(selection, aggregate, purpose);
  }

  @Override
  public void defer(Selection selection) {
    if (unsentDeferral != null) {
      sendFlags();
    }
    unsentDeferral = selection;
    selection.forEach(sensors(), (number, place) -> deferred.set(number));
  }

  @Override
  public void nextPass() {
    if (unsentDeferral != null || unsentPass) {
      sendFlags();
    }
    unsentPass = true;
    deferred.flip(1, sensors() + 1);
    removed.or(deferred);
    deferred.clear();
  }

  @Override
  public void found(int number) {
    logbook.suspects.set(number);
  }

  @Override
  public void estimating(boolean estimating) {
    purpose = estimating ? Purpose.ESTIMATE : Purpose.SEARCH;
  }

  private void sendFlags() {
    Selection nobody =
        unsentDeferral == null
            ? Selection.NOBODY
            : new Selection(unsentDeferral.salt(), List.of(), unsentDeferral.bucket());
    askSteadily(nobody, new Aggregate.Count(), Purpose.FLAGS);
  }

  /** Asks until the usual sensors answer, or more, or the same fewer twice, which is a change. */
  private long[] askSteadily(Selection selection, Aggregate aggregate, Purpose why) {
    var question = new Questioner.Question(selection, aggregate, takeFlagChange(), removed);
    Questioner.Heard heard = rounds.ask(question, why, effort.searchCopies());
    for (int repeat = 0; repeat < MAX_REPEATS && fellShort(heard); repeat++) {
      heard = rounds.ask(question, Purpose.REPEAT, effort.sureCopies());
      if (!heard.steady()) {
        effort.raise();
      }
    }
    baseline = heard.attendance();
    if (first == null) {
      first = baseline;
    }
    if (Math.abs(baseline.count() - first.count()) > SLACK + (sensors() - first.count()) / 2) {
      throw new Stopped("the field has changed too much");
    }
    if (logbook.spentOn(Purpose.REPEAT) > SLACK + tests) {
      throw new Stopped("too many rounds were spoiled");
    }
    return heard.silentLanes();
  }

  private boolean fellShort(Questioner.Heard heard) {
    return baseline != null
        && !heard.steady()
        && !heard.attendance().equals(baseline)
        && heard.attendance().count() <= baseline.count();
  }

  private FlagChange takeFlagChange() {
    if (unsentDeferral == null && !unsentPass) {
      return FlagChange.none(flagStep);
    }
    var change =
        new FlagChange(
            ++flagStep, unsentPass, unsentDeferral == null ? null : unsentDeferral.ranges().get(0));
    unsentDeferral = null;
    unsentPass = false;
    return change;
  }
}
