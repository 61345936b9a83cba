package org.rollcall.radio.csma;

import org.jspecify.annotations.Nullable;
import org.rollcall.field.signal.BitErrors;
import org.rollcall.mote.chip.DataFrame;

/**
 * One frame on the air.
 *
 * @param frame null for an acknowledgement
 * @param reach who was near when it began
 * @param draw decides where it is lost
 */
record Transmission(
    @Nullable DataFrame frame,
    int sequence,
    long startMicros,
    long endMicros,
    SignalReach reach,
    long draw) {
  double bits() {
    return (endMicros - startMicros) / BitErrors.MICROS_PER_BIT;
  }
}
