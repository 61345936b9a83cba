package org.rollcall.protocol;

/**
 * Where a sensor stands in a search of several passes: the paper's two flags. These are the only
 * rules for them, which sensors, the station's mirror and the oracle all follow.
 */
public enum SearchFlags {
  /** Takes part in this pass. Every search begins so. */
  ACTIVE,
  /** Takes part in this pass, and is kept for the next. */
  DEFERRED,
  /** Is left out of every later test. */
  REMOVED;

  public SearchFlags deferred() {
    return this == REMOVED ? REMOVED : DEFERRED;
  }

  public SearchFlags afterPass() {
    return this == DEFERRED ? ACTIVE : REMOVED;
  }
}
