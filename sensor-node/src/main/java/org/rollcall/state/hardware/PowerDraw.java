package org.rollcall.state.hardware;

/** What a radio draws in each of its states. */
public record PowerDraw(
    double volts,
    double sendMilliamps,
    double receiveMilliamps,
    double listenMilliamps,
    double sleepMilliamps) {
  /** A CC2420 at 0 dBm, and powered down. */
  public static final PowerDraw CC2420 = new PowerDraw(3, 17.4, 18.8, 18.8, 0.02);

  /** A microwatt is a picojoule in each microsecond. */
  public double microwatts(RadioState state) {
    double milliamps =
        switch (state) {
          case SENDING -> sendMilliamps;
          case RECEIVING -> receiveMilliamps;
          case LISTENING -> listenMilliamps;
          case SLEEPING -> sleepMilliamps;
        };
    return Math.round(volts * milliamps * 1e9) / 1e6; // So that 3 x 17.4 is 52,200 exactly.
  }
}
