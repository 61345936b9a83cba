package org.rollcall.protocol;

import org.jspecify.annotations.Nullable;

/**
 * The part of a query that keeps the sensors' flags current. Changes are numbered, so a sensor
 * applies a repeated one once and knows when it has missed one.
 *
 * @param step how many changes the search has made, this one included
 * @param nextPass whether this change ends the pass: the deferred stay and the rest are removed
 * @param deferred keys to defer, under the salt and hash bucket of the query's own selection
 */
public record FlagChange(int step, boolean nextPass, @Nullable KeyRange deferred) {
  /** No change since {@code step}. */
  public static FlagChange none(int step) {
    return new FlagChange(step, false, null);
  }

  /** Whether this is the very next change for one who has followed so many. */
  public boolean comesAfter(int followed) {
    return (nextPass || deferred != null) && step == followed + 1;
  }
}
