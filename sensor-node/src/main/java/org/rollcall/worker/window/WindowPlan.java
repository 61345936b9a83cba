package org.rollcall.worker.window;

import java.util.List;
import org.rollcall.radio.csma.Announcement;

/**
 * What the JVMs that have work in a window know of it.
 *
 * @param nextMicros by place in the list of members: when that JVM next has work
 * @param active likewise: whether it takes part
 * @param stopMicros the end of the stretch
 * @param announced in the window before
 */
record WindowPlan(
    long[] nextMicros, boolean[] active, long stopMicros, List<Announcement> announced) {
  long startMicros() {
    long start = Long.MAX_VALUE;
    for (long next : nextMicros) {
      start = Math.min(start, next);
    }
    return start;
  }

  /** All take part in this last window, which has no events. */
  boolean endsStretch() {
    return startMicros() >= stopMicros;
  }
}
