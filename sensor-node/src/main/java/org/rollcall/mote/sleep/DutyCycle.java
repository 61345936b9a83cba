package org.rollcall.mote.sleep;

/**
 * What the motes of a sleeping field are set up with. When a check falls is not part of it.
 *
 * @param everyMicros the time from one check to the next
 * @param driftPpm the most that a sensor's clock may run fast or slow
 */
public record DutyCycle(long everyMicros, double driftPpm) {
  /** The share of its time that a sensor listens, in the long run, while it hears no check. */
  public static final double SEARCH_SHARE = 0.005;
}
