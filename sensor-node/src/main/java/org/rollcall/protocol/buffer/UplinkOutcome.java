package org.rollcall.protocol.buffer;

/**
 * What becomes of a sensor's reply on the link to its parent.
 *
 * @param frames how many of its frames arrive. The sensor gives up at the first that does not.
 * @param whole whether those are all of them
 * @param retried whether the first arrives only on a later try, and so bears the mark of a retry
 */
public record UplinkOutcome(int frames, boolean whole, boolean retried) {
  /** One frame that arrives at the first try. */
  public static final UplinkOutcome CLEAN = new UplinkOutcome(1, true, false);

  public static final UplinkOutcome LOST = new UplinkOutcome(0, false, false);
}
