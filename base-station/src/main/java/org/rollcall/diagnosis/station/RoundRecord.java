package org.rollcall.diagnosis.station;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The station's account of one round.
 *
 * @param tested the sensors asked about, by number
 * @param answered how many sensors answered, tested or not
 * @param limitSeconds the deadline that its flood stated; null on the ideal radio
 * @param found the sensors that this round put on the list
 * @param cleared the sensors that it took off again
 * @param remark what the station made of it, or nothing
 */
public record RoundRecord(
    int number,
    RoundReason reason,
    BitSet tested,
    String asked,
    String result,
    int answered,
    @Nullable Double limitSeconds,
    BitSet found,
    BitSet cleared,
    String remark) {

  public RoundPurpose purpose() {
    return reason.purpose();
  }
}
