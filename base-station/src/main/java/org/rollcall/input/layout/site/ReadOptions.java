package org.rollcall.input.layout.site;

import org.rollcall.input.layout.table.ColumnHints;

/**
 * What the user's settings say about reading the files.
 *
 * @param byDistance whether a range is given, which then replaces the links in a layout
 * @param firstRules whether to read as release 0.1.0 did, so that its saved runs replay alike
 */
public record ReadOptions(
    ColumnHints hints, boolean skipUnplaced, boolean byDistance, boolean firstRules) {}
