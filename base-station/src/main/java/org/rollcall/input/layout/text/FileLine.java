package org.rollcall.input.layout.text;

import java.util.Locale;
import org.rollcall.error.BadInputException;

/** A file as the user named it and a line in it, counted from 1; line 0 is the file as a whole. */
public record FileLine(String file, long line) {
  private static final int SHOWN_CHARS = 60;

  public BadInputException problem(String cause) {
    return new BadInputException(file + (line > 0 ? " line " + line : "") + ": " + cause);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not worth a dependency.
  public BadInputException problem(String cause, Object... values) {
    return problem(String.format(Locale.ROOT, cause, values));
  }

  /** A file's own text in quotes, made fit for a message of one line. */
  public static String quote(String text) {
    var shown = text.length() > SHOWN_CHARS ? text.substring(0, SHOWN_CHARS) + "..." : text;
    return '"' + shown.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ") + '"';
  }
}
