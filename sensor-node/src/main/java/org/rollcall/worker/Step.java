package org.rollcall.worker;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.radio.Action;
import org.rollcall.radio.Medium;
import org.rollcall.radio.Outcome;

/**
 * One input to the medium: a round if it has a query, or else some actions between rounds.
 *
 * @param number counts the steps, so that a copy of the medium takes each exactly once
 */
record Step(int number, byte @Nullable [] query, List<Action> actions) {
  Outcome takeOn(Medium medium) {
    return query == null ? medium.apply(actions) : medium.round(query);
  }
}
