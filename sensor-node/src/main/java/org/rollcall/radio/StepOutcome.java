package org.rollcall.radio;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Positions;
import org.rollcall.state.FieldAction;
import org.rollcall.state.FieldChange;
import org.rollcall.state.FieldState;
import org.rollcall.state.NodeLiveness;

/**
 * What one step of the field came to. It never changes, so any actor or thread may read it.
 *
 * @param tree null if the step was no round
 * @param startMicros when the latest round began
 */
public record StepOutcome(
    NodeLiveness before,
    @Nullable RoundTree tree,
    NodeLiveness after,
    Positions positions,
    List<FieldChange> incidents,
    long startMicros,
    long endMicros) {
  /** The end of a round that began with some lives. */
  public static StepOutcome ofRound(
      NodeLiveness before, @Nullable RoundTree tree, FieldState state) {
    return new StepOutcome(
        before,
        tree,
        state.lives(),
        state.positions(),
        state.health().takeIncidents(),
        state.roundStartMicros(),
        state.nowMicros());
  }

  /** Does some things between rounds. */
  public static StepOutcome ofActions(List<FieldAction> actions, FieldState state) {
    actions.forEach(state::act);
    return ofRound(state.lives(), null, state);
  }
}
