package org.rollcall.diagnosis.station;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.station.proof.Retries;

/** What the station keeps from one diagnosis for the next. Diagnoses use it in turn. */
final class Memory {
  Retries evidence = Retries.NONE;

  /** The last confirmed list, by number. */
  @Nullable BitSet confirmed;
}
