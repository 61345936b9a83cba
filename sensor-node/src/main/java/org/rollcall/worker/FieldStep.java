package org.rollcall.worker;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.radio.StepOutcome;
import org.rollcall.radio.ideal.IdealRadio;
import org.rollcall.state.FieldAction;

/**
 * One input to the field: a round if it has a query, or else some actions between rounds.
 *
 * @param number counts the steps, so that a copy of the field takes each exactly once
 */
public record FieldStep(int number, byte @Nullable [] query, List<FieldAction> actions) {
  StepOutcome takeOn(IdealRadio radio) {
    return query == null ? StepOutcome.ofActions(actions, radio.state()) : radio.round(query);
  }
}
