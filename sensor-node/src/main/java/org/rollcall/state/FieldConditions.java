package org.rollcall.state;

import org.jspecify.annotations.Nullable;
import org.rollcall.field.Mobility;
import org.rollcall.state.hardware.FrameTiming;
import org.rollcall.state.hardware.RadioSpec;

/**
 * What a field is exposed to.
 *
 * @param loss the chance that any frame is lost on any link, on top of the link's own losses
 * @param batteryJoules what a sensor's radio may spend; infinite for no limit
 * @param replyTries how often a frame of a reply is sent before its sensor gives up
 */
public record FieldConditions(
    long seed,
    double loss,
    double batteryJoules,
    @Nullable Mobility mobility,
    int replyTries,
    RadioSpec radio) {
  public FieldConditions(
      long seed, double loss, double batteryJoules, @Nullable Mobility mobility) {
    this(seed, loss, batteryJoules, mobility, FrameTiming.DEFAULT_REPLY_TRIES, RadioSpec.IDEAL);
  }
}
