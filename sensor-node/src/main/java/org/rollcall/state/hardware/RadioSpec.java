package org.rollcall.state.hardware;

import org.jspecify.annotations.Nullable;
import org.rollcall.mote.sleep.DutyCycle;

/**
 * The radio of a field's nodes.
 *
 * @param interferenceMetres how far a transmission disturbs others, or 0 for the field's own figure
 * @param dutyCycle how the motes of the packet radio sleep, or null if they always listen
 */
public record RadioSpec(
    RadioModel model, PowerDraw power, double interferenceMetres, @Nullable DutyCycle dutyCycle) {
  public static final RadioSpec IDEAL = new RadioSpec(RadioModel.IDEAL, PowerDraw.CC2420, 0);

  public RadioSpec(RadioModel model, PowerDraw power, double interferenceMetres) {
    this(model, power, interferenceMetres, null);
  }

  public RadioSpec sleeping(@Nullable DutyCycle cycle) {
    return new RadioSpec(model, power, interferenceMetres, cycle);
  }
}
