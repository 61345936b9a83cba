package org.rollcall.mote;

import java.util.Locale;

/** A firmware has broken a rule. The message says which, in the words of the run's last line. */
public final class FirmwareRuleViolation extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  @SuppressWarnings("AnnotateFormatMethod") // Its annotation would be one more library.
  public FirmwareRuleViolation(String format, Object... values) {
    super(String.format(Locale.ROOT, format, values));
  }
}
