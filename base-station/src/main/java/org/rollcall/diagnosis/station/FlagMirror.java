package org.rollcall.diagnosis.station;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rollcall.protocol.Aggregate;
import org.rollcall.protocol.FlagChange;
import org.rollcall.protocol.KeyRange;
import org.rollcall.protocol.Selection;
import org.rollcall.protocol.Standing;

/** The station's copy of the sensors' flags, and the change that it has yet to tell them. */
final class FlagMirror {
  private final int sensors;
  private final Standing[] standings;
  private final BitSet removed = new BitSet();
  private @Nullable Selection unsentDeferral;
  private boolean unsentPass;
  private int step;

  FlagMirror(int sensors) {
    this.sensors = sensors;
    standings = new Standing[sensors + 1];
    Arrays.fill(standings, Standing.ACTIVE);
  }

  /** A query carries one change: the end of a pass, and then one deferral. */
  boolean canDefer() {
    return unsentDeferral == null;
  }

  boolean canEndPass() {
    return unsentDeferral == null && !unsentPass;
  }

  /** A deferral is told in the order of the query that it rides on. */
  boolean canRideOn(Selection selection) {
    return carrier(selection).equals(selection.emptied());
  }

  /** A selection of nobody on which the unsent change can ride, in a given order if any will do. */
  Selection carrier(Selection otherwise) {
    return Objects.requireNonNullElse(unsentDeferral, otherwise).emptied();
  }

  void defer(Selection selection) {
    unsentDeferral = selection;
    selection.forEach(sensors, (number, place) -> standings[number] = standings[number].deferred());
  }

  void endPass() {
    unsentPass = true;
    for (int number = 1; number <= sensors; number++) {
      standings[number] = standings[number].afterPass();
      removed.set(number, standings[number] == Standing.REMOVED);
    }
  }

  /** A question that takes the unsent change along. */
  Questioner.Question question(Selection selection, Aggregate aggregate) {
    step += canEndPass() ? 0 : 1;
    KeyRange deferred = unsentDeferral == null ? null : unsentDeferral.ranges().get(0);
    var change = new FlagChange(step, unsentPass, deferred);
    unsentDeferral = null;
    unsentPass = false;
    return new Questioner.Question(selection, aggregate, change, removed);
  }
}
