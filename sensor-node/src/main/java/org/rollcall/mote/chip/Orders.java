package org.rollcall.mote.chip;

import org.jspecify.annotations.Nullable;

/**
 * What a mote wants of its chip. It takes effect {@link #DELAY_MICROS} after its stimulus.
 *
 * @param send a frame to send; the chip takes one at a time
 * @param alarmMicros when to wake the mote, in place of any earlier wish, or {@link #NEVER}
 * @param listening whether the receiver stays on between the mote's own sends
 * @param mutedRound a round whose frames for others do not wake the mote, nor do garbled ones then;
 *     or {@link #NO_ROUND}
 * @param keepsMuted whether those wait in the chip's queue until its next wake, or are dropped
 */
public record Orders(
    @Nullable Frame send, long alarmMicros, boolean listening, int mutedRound, boolean keepsMuted) {
  /** A mote's processing time. Nothing that it does can touch the air any sooner. */
  public static final long DELAY_MICROS = 1000;

  public static final long NEVER = Long.MAX_VALUE;
  public static final int NO_ROUND = -1;

  /** How a chip starts. */
  public static final Orders LISTEN = new Orders(null, NEVER, true, NO_ROUND, false);
}
