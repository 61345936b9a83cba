package org.rollcall.input.layout.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.NumberParser;

/**
 * How a table is laid out.
 *
 * @param headings none where the table has no header
 * @param places where each column stands in a row, from 0
 * @param width the most cells that a row may have
 * @param lastPreambleLine the line of the header or the last title, or 0
 */
public record TableShape(
    Delimiter delimiter,
    List<HeaderCell> headings,
    Map<ColumnMeaning, Integer> places,
    int width,
    long lastPreambleLine) {

  /** Whether the cells could be a row: the needed ones are there, and numbers are numbers. */
  boolean fits(List<String> cells) {
    for (var place : places.entrySet()) {
      var cell = place.getValue() < cells.size() ? cells.get(place.getValue()) : "";
      boolean fits =
          cell.isEmpty()
              ? ExpectedColumns.isOptional(place.getKey())
              : NumberParser.isNumber(cell)
                  || (place.getKey().kind == ColumnMeaning.Kind.TEXT && isWhole(cell));
      if (!fits) {
        return false;
      }
    }
    return true;
  }

  /** A split at spaces that leaves commas in its cells has most likely cut in the wrong places. */
  private boolean isWhole(String cell) {
    return !delimiter.isBlank() || (cell.indexOf(',') < 0 && cell.indexOf(';') < 0);
  }

  /** The named columns that nothing reads. */
  public List<String> ignored() {
    return IntStream.range(0, headings.size())
        .filter(i -> !places.containsValue(i) && !headings.get(i).text().isEmpty())
        .mapToObj(i -> FileLine.quote(headings.get(i).text()))
        .toList();
  }

  String describe(boolean isSheet) {
    var parts = new ArrayList<String>();
    for (var place : places.entrySet()) {
      int i = place.getValue();
      var name = i < headings.size() ? FileLine.quote(headings.get(i).text()) : "column " + (i + 1);
      parts.add(place.getKey().key() + " = " + name);
    }
    return (isSheet ? "cells of the sheet" : "cells separated by " + delimiter.plural())
        + (headings.isEmpty() ? ", no header: " : ", header on line " + lastPreambleLine + ": ")
        + String.join(", ", parts)
        + (headings.isEmpty() && lastPreambleLine > 0
            ? "; rows begin after line " + lastPreambleLine
            : "")
        + (ignored().isEmpty() ? "" : "; not used: " + String.join(", ", ignored()));
  }
}
