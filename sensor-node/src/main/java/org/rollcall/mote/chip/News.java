package org.rollcall.mote.chip;

import org.jspecify.annotations.Nullable;

/**
 * A stimulus and its time.
 *
 * @param earlier what waited in the chip's queue before it, latest first
 * @param count how many stimuli this is, with those that waited
 */
public record News(long micros, Stimulus stimulus, @Nullable News earlier, int count) {
  /** The most that may wait. One more wakes the mote. */
  public static final int MAX_WAITING = 15;

  public News(long micros, Stimulus stimulus, @Nullable News earlier) {
    this(micros, stimulus, earlier, earlier == null ? 1 : earlier.count + 1);
  }
}
