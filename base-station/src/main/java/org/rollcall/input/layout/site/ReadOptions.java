package org.rollcall.input.layout.site;

import org.jspecify.annotations.Nullable;
import org.rollcall.input.layout.table.ColumnHints;

/**
 * What the user's settings say about reading the files.
 *
 * @param byDistance whether a range or a path loss is given, which then replaces the links in a
 *     layout
 * @param firstRules whether to read as release 0.1.0 did, so that its saved runs replay alike
 * @param channel the one channel of a K7 trace to read, or null for all
 * @param played whether to keep how the links of a K7 trace change
 */
public record ReadOptions(
    ColumnHints hints,
    boolean skipUnplaced,
    boolean byDistance,
    boolean firstRules,
    @Nullable Integer channel,
    boolean played) {
  public ReadOptions(
      ColumnHints hints, boolean skipUnplaced, boolean byDistance, boolean firstRules) {
    this(hints, skipUnplaced, byDistance, firstRules, null, false);
  }
}
