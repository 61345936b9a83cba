package org.rollcall.mote.sleep;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The two times that a query announces, by the clock of whoever holds this.
 *
 * @param slotAt when the check's next round starts, if it has one
 * @param checkAt when the next check starts
 */
public record Appointment(long slotAt, long checkAt) {
  /** Two signed counts of milliseconds from now: three bytes to the slot, and five to the check. */
  public static final int BYTES = Long.BYTES;

  private static final int SLOT_BITS = 24;
  private static final long MILLISECOND = 1000;

  /** Rounds down, since waking early does no harm. */
  public byte[] encode(long now) {
    long slot = Math.floorDiv(slotAt - now, MILLISECOND) & ((1L << SLOT_BITS) - 1);
    long check = Math.floorDiv(checkAt - now, MILLISECOND) << SLOT_BITS;
    return ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN).putLong(check | slot).array();
  }

  /** Reads the last bytes of a payload that was written at a time. */
  public static Appointment decode(byte[] payload, long writtenAt) {
    long both =
        ByteBuffer.wrap(payload).order(ByteOrder.LITTLE_ENDIAN).getLong(payload.length - BYTES);
    long slot = both << (Long.SIZE - SLOT_BITS) >> (Long.SIZE - SLOT_BITS);
    return new Appointment(
        writtenAt + slot * MILLISECOND, writtenAt + (both >> SLOT_BITS) * MILLISECOND);
  }

  /** A frame may have waited for the channel, and then names its times too late, never too soon. */
  Appointment orSooner(Appointment other) {
    return new Appointment(Math.min(slotAt, other.slotAt), Math.min(checkAt, other.checkAt));
  }
}
