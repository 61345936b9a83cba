package org.rollcall.diagnosis.station;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.station.confirmation.ObservedRetries;

/** What the station keeps from one diagnosis for the next. Diagnoses use it in turn. */
final class StationMemory {
  ObservedRetries evidence = ObservedRetries.NONE;

  /** The last confirmed list, by number. */
  @Nullable BitSet confirmed;

  /** Whether the last diagnosis was confirmed. */
  boolean settled;

  // Under the packet radio: how hard rounds try, the latest one's number, and that of the kept
  // tree.
  int level;
  int round;
  int schedule = -1;

  /** Whether the sensors are told to take no parent over a link that the survey does not count. */
  boolean shunsWeakLinks;

  /** How often the gateways had changed when that tree was made. */
  int gatewayChanges;
}
