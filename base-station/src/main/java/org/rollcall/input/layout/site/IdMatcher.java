package org.rollcall.input.layout.site;

import java.text.Normalizer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Matches an ID in one file to the roster from another, across what programs do to text. */
public final class IdMatcher {
  /** Saved runs put an apostrophe before an ID that a spreadsheet would take for a formula. */
  private static final Pattern ESCAPE = Pattern.compile("^'(?=[=+@-])");

  /** Data frames write 13 as 13.0 once a column has had a gap. */
  private static final Pattern WHOLE_NUMBER = Pattern.compile("^(\\d+)\\.0$");

  private IdMatcher() {}

  /** The roster's spelling of {@code id}, or {@code id} itself if it has none. */
  public static String find(String id, Predicate<String> inRoster) {
    if (inRoster.test(id)) {
      return id;
    }
    return Stream.of(
            ESCAPE.matcher(id).replaceFirst(""),
            WHOLE_NUMBER.matcher(id).replaceFirst("$1"),
            Normalizer.normalize(id, Normalizer.Form.NFC),
            Normalizer.normalize(id, Normalizer.Form.NFD))
        .filter(inRoster)
        .findFirst()
        .orElse(id);
  }
}
