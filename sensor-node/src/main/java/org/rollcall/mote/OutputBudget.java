package org.rollcall.mote;

/**
 * How much a node may log and record. It is a buffer that a serial line of 1 Mbit/s empties in
 * emulated time, so a flood is found at the same moment on any machine.
 */
public final class OutputBudget {
  /** A sensor's buffer. Even at three bytes a character, it fits one message between JVMs. */
  public static final int CHARACTERS = 65_536;

  /** The station's buffer has room for a line about every sensor besides. */
  static final int CHARACTERS_A_SENSOR = 100;

  private static final int CHARACTERS_AN_ENTRY = 16;
  private static final long MICROS_A_CHARACTER = 10;

  private OutputBudget() {}

  /** Gives the time at which the buffer will be empty, once it has taken one more entry. */
  static long spend(long emptyMicros, long nowMicros, int characters, long capacity) {
    long after =
        Math.max(emptyMicros, nowMicros)
            + (CHARACTERS_AN_ENTRY + (long) characters) * MICROS_A_CHARACTER;
    if (after - nowMicros > capacity * MICROS_A_CHARACTER) {
      throw new FirmwareRuleViolation(
          "it flooded its output; a node may log and record %,d characters at once, and %,d a second",
          capacity, 1_000_000 / MICROS_A_CHARACTER);
    }
    return after;
  }
}
