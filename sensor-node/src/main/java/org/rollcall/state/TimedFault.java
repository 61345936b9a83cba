package org.rollcall.state;

/** An action that is due once a round has begun and the emulated clock has reached a time. */
public record TimedFault(int round, long micros, FieldAction action) {
  public static TimedFault beforeRound(int round, FieldAction action) {
    return new TimedFault(round, 0, action);
  }

  public static TimedFault at(long micros, FieldAction action) {
    return new TimedFault(0, micros, action);
  }
}
