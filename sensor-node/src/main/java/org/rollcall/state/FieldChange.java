package org.rollcall.state;

/** A change to the field, as it really happened. */
public record FieldChange(Kind kind, long micros, int[] nodes) {
  /** What befell the nodes. */
  public enum Kind {
    KILLED,
    REVIVED,
    DRAINED,
    JAMMED
  }
}
