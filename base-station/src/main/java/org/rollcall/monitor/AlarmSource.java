package org.rollcall.monitor;

import java.util.List;

/** The station under a monitor, whichever firmware it runs. Times are those of the calendar. */
interface AlarmSource {

  /** The alarms for some nodes are raised or cleared. */
  record Change(long micros, boolean raised, int[] nodes) {}

  /**
   * Begins an interval with a fresh meter, and runs the field for as long as the station's computer
   * has work.
   *
   * @param skippedMicros how far the calendar is ahead of the field's clock
   * @return the earliest time for the next check
   */
  long check(long startMicros, long skippedMicros);

  /** What has happened since the last call, in order. */
  List<Change> takeChanges();

  /**
   * The longest that the field may run before {@link #takeChanges} is called, if its links stay the
   * same for a time.
   */
  long longestStepMicros(long sameLinksMicros);

  /** Whether it is known to hold an alarm back, or not to know which sensors keep its schedule. */
  boolean isUndecided();

  /** At the end of the run, whether the alarm for a death should have come. */
  boolean isOverdue(int node, long diedMicros);
}
