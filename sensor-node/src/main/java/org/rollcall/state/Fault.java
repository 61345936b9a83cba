package org.rollcall.state;

/** An action that is due once a round has begun and the emulated clock has reached a time. */
public record Fault(int round, long micros, Action action) {
  public static Fault beforeRound(int round, Action action) {
    return new Fault(round, 0, action);
  }

  public static Fault at(long micros, Action action) {
    return new Fault(0, micros, action);
  }
}
