package org.rollcall.firmware.heartbeat;

import org.rollcall.firmware.Mote;

/**
 * When a sensor without a parent listens, and when it knocks. It listens at two checks in a row: a
 * knock in the first brings a repair in the second. The pairs lie a power of two apart, so sensors
 * that were cut off together listen together, and one repair brings back the deepest of them.
 */
final class RejoinSchedule {
  /** Even a sensor that must listen through whole intervals is then on for 0.4% of the time. */
  private static final int LONGEST_PERIOD = 512;

  /** Knocks collide, so each that fails halves the chance of the next, and then it starts over. */
  private static final int KNOCK_STEPS = 6;

  private final PassTimetable timers;
  private final StationClock clock;
  private boolean knowsTime;

  /** The last check in which it had a parent, or in which it first learnt the time. */
  private long lostAt;

  private long check;
  private long knockedAt = -1;
  private int failedKnocks;

  RejoinSchedule(PassTimetable timers, StationClock clock) {
    this.timers = timers;
    this.clock = clock;
  }

  /** The clock has been set. */
  void onTime(long micros, boolean hasParent) {
    check = micros / timers.every();
    lostAt = hasParent || !knowsTime ? check : lostAt;
    knowsTime = true;
  }

  /** Moves on to the next check at which it listens, and gives the time to begin. */
  long next(long now) {
    check = Math.max(check + 1, now / timers.every());
    while (check % period() > 1) {
      check++;
    }
    return check * timers.every() - guard();
  }

  /** It listens for two passes, in case the beacons of the first are lost. */
  long end() {
    long pass = timers.passAt(check * timers.every());
    return timers.end(timers.isCheck(pass + 1) ? pass : pass + 1) + guard();
  }

  boolean knocks(Mote mote) {
    return (period() <= 2 || check % period() == 0)
        && knockedAt != check
        && mote.random(1L << (failedKnocks % KNOCK_STEPS)) == 0;
  }

  void onKnocked(boolean acknowledged) {
    knockedAt = acknowledged ? check : knockedAt;
    failedKnocks = acknowledged ? 0 : failedKnocks + 1;
  }

  private long guard() {
    long half = timers.every() / 2;
    return knowsTime ? Math.min(half, clock.doubt(check * timers.every())) : half;
  }

  /** With the time, it misses no check until its alarm is due. Without, listening is too dear. */
  private long period() {
    long lost = (check & ~1) - lostAt;
    if (knowsTime && (lost - 2) * timers.every() <= timers.patience()) {
      return 1;
    }
    long period = knowsTime ? lost / 8 : lost;
    return Long.highestOneBit(Math.max(1, Math.min(LONGEST_PERIOD, period)));
  }
}
