package org.rollcall.input.layout;

import java.util.Arrays;
import java.util.regex.Pattern;

/** The kinds of file, told apart by how they begin and never by their names. */
enum Format {
  COOJA("XML", "^\\s*<(?:[?!]|(?:simconf|kml|gpx|html)\\b)"),
  /** A line of JSON, then a header of CSV. */
  K7("a K7 trace", "(?i)^\\s*\\{[^\\r\\n]*+\\s*+[^\\r\\n:{]*\\b(?:datetime|src)\\b(?!\"?\\h*:)"),
  GEOJSON(
      "JSON",
      "^\\s*(?://[^\\r\\n]*+\\s*+|/\\*[^*]*+\\*/\\s*+){0,50}(?:\\[\\s*)?\\{\\s*(?:[\"}/]|$)"),
  TOSSIM("a TOSSIM gain file", "(?im)^\\h*\"?(?:gain|noise)\"?[\\h,;]+\"?\\d"),
  DELIMITED("delimited text", "");

  final String description;
  private final String start;

  Format(String description, String start) {
    this.description = description;
    this.start = start;
  }

  static Format of(Text text) {
    var head = text.head();
    return Arrays.stream(values())
        .filter(format -> Pattern.compile(format.start).matcher(head).find())
        .findFirst()
        .orElseThrow();
  }
}
