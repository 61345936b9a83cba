package org.rollcall.diagnosis.station;

import java.util.Locale;

/** What a round was spent on. The last four are overhead. */
public enum RoundPurpose {
  ESTIMATE,
  SEARCH,
  /** The same query again, because fewer answered than before, or may have. */
  REPEAT,
  /** Carries a flag change that could not ride on a test. */
  FLAGS,
  /** Takes attendance, to check the list. */
  CONFIRM,
  /** Corrects a list that attendance has contradicted. */
  REPAIR;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
