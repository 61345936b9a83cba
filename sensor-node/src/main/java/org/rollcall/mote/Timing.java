package org.rollcall.mote;

import org.rollcall.mote.chip.Orders;

/**
 * The protocol's timers, in microseconds. A query with more copies expects loss, and more delay.
 */
final class Timing {
  /** The neighbours who hear a query together pass it on at random within this. */
  static final long QUERY_JITTER = 40_000;

  /** Enough for a child's jitter, its channel access and a retry. */
  static final long LISTEN = 45_000;

  /** Neighbours stop listening on the same silence, so each adds a share of this of its own. */
  static final long REPLY_JITTER = 30_000;

  /** A sensor that has replied, and has a late child for this long, tells its parent to wait. */
  static final long HOLD = 100_000;

  /** Most subtrees answer within this, so only the few above them are asked if they still live. */
  static final long PING = 400_000;

  /** Enough for a late sensor to join, listen and send its reply, or for a hold. */
  private static final long QUIET = 200_000;

  /** What each further try of a join takes, with its share of the pauses. */
  private static final long QUIET_PER_COPY = 25_000;

  /** An assessment of the channel, a turnaround, and a frame's 17 bytes of headers. */
  private static final long LEAST_TRANSIT = 864;

  private static final long MICROS_PER_BYTE = 32;

  private static final long FIRST_PAUSE = 30_000;

  /** The pause grows so many times, to 5.8 s: room for a hundred hidden terminals. */
  private static final int PAUSE_STEPS = 13;

  private Timing() {}

  /** How long the station waits without news before it closes a round. */
  static long quiet(int copies) {
    return QUIET + QUIET_PER_COPY * (copies - 1);
  }

  /** How long the neighbours may take to send their copies when they are asked. */
  static long answers(int copies) {
    return LISTEN + QUERY_JITTER * copies / 2;
  }

  /** How long a query may take to come so many hops. */
  static long flood(int hops, int copies) {
    return LISTEN * (hops + copies);
  }

  /** The least time from a mote's writing a payload to a neighbour's having it. */
  static long transit(int payloadBytes) {
    return Orders.DELAY_MICROS + LEAST_TRANSIT + MICROS_PER_BYTE * payloadBytes;
  }

  /** How many failures mean as much as one would on a calm field. */
  static int stretch(int copies) {
    return Math.min(4, (copies + 2) / 3);
  }

  /** The longest pause after so many failed sends in a row. */
  static long pause(int failures, int copies, boolean amongHidden) {
    int steps = failures / stretch(copies);
    if (amongHidden) {
      steps +=
          Math.max(
              0, steps - 3); // A crowd of hidden terminals must thin out before it is given up.
    }
    long pause = FIRST_PAUSE;
    for (int step = Math.min(PAUSE_STEPS, steps); step > 0; step--) {
      pause += pause / 2;
    }
    return pause;
  }
}
