package org.rollcall.diagnosis.station;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rollcall.protocol.FlagChange;
import org.rollcall.protocol.KeyRange;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.SearchFlags;
import org.rollcall.protocol.SensorSelection;

/** The station's copy of the sensors' flags, and the change that it has yet to tell them. */
final class SensorFlagTracker {
  private final int sensors;
  private final SearchFlags[] standings;
  private final BitSet removed = new BitSet();
  private @Nullable SensorSelection unsentDeferral;
  private boolean unsentPass;
  private int step;

  SensorFlagTracker(int sensors) {
    this.sensors = sensors;
    standings = new SearchFlags[sensors + 1];
    Arrays.fill(standings, SearchFlags.ACTIVE);
  }

  /** A query carries one change: the end of a pass, and then one deferral. */
  boolean canDefer() {
    return unsentDeferral == null;
  }

  boolean canEndPass() {
    return unsentDeferral == null && !unsentPass;
  }

  /** A deferral is told in the order of the query that it rides on. */
  boolean canRideOn(SensorSelection selection) {
    return carrier(selection).equals(selection.emptied());
  }

  /** A selection of nobody on which the unsent change can ride, in a given order if any will do. */
  SensorSelection carrier(SensorSelection otherwise) {
    return Objects.requireNonNullElse(unsentDeferral, otherwise).emptied();
  }

  void defer(SensorSelection selection) {
    unsentDeferral = selection;
    selection.forEach(sensors, (number, place) -> standings[number] = standings[number].deferred());
  }

  void endPass() {
    unsentPass = true;
    for (int number = 1; number <= sensors; number++) {
      standings[number] = standings[number].afterPass();
      removed.set(number, standings[number] == SearchFlags.REMOVED);
    }
  }

  /** A question that takes the unsent change along. */
  QuerySender.Question question(SensorSelection selection, ReplyAggregate aggregate) {
    step += canEndPass() ? 0 : 1;
    KeyRange deferred = unsentDeferral == null ? null : unsentDeferral.ranges().get(0);
    var change = new FlagChange(step, unsentPass, deferred);
    unsentDeferral = null;
    unsentPass = false;
    return new QuerySender.Question(selection, aggregate, change, removed);
  }
}
