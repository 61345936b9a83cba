package org.rollcall.diagnosis.station;

import java.util.Locale;

/** What a round was spent on. All but the first two are overhead. */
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
  REPAIR,
  /** Forms the tree that a sleeping field keeps for its quiet checks. */
  SCHEDULE;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
