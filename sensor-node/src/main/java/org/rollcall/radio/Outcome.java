package org.rollcall.radio;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Positions;
import org.rollcall.state.Action;
import org.rollcall.state.FieldState;
import org.rollcall.state.Incident;
import org.rollcall.state.Lives;

/**
 * What one step of the field came to. It never changes, so any actor or thread may read it.
 *
 * @param tree null if the step was no round
 */
public record Outcome(
    Lives before,
    @Nullable Tree tree,
    Lives after,
    Positions positions,
    List<Incident> incidents,
    long endMicros) {
  /** The end of a round that began with some lives. */
  public static Outcome ofRound(Lives before, @Nullable Tree tree, FieldState state) {
    return new Outcome(
        before,
        tree,
        state.lives(),
        state.positions(),
        state.health().takeIncidents(),
        state.nowMicros());
  }

  /** Does some things between rounds. */
  public static Outcome ofActions(List<Action> actions, FieldState state) {
    actions.forEach(state::act);
    return ofRound(state.lives(), null, state);
  }
}
