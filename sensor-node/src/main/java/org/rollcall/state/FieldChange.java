package org.rollcall.state;

import org.jspecify.annotations.Nullable;

/**
 * A change to the field, as it really happened.
 *
 * @param jam its area and length, if it is a jam
 */
public record FieldChange(Kind kind, long micros, int[] nodes, FieldAction.@Nullable Jam jam) {

  public FieldChange(Kind kind, long micros, int[] nodes) {
    this(kind, micros, nodes, null);
  }

  /** What befell the nodes. */
  public enum Kind {
    KILLED,
    REVIVED,
    DRAINED,
    JAMMED
  }
}
