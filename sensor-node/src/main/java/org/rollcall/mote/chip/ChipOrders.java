package org.rollcall.mote.chip;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A mote's answer to an event. It takes effect one reaction time after the event.
 *
 * @param wakeMicros the field's time at which to wake the mote, or {@link #NEVER}
 * @param listening whether the receiver stays on between the mote's own sends
 * @param ignored a {@link PayloadPrefix}
 */
public record ChipOrders(
    @Nullable DataFrame send,
    long wakeMicros,
    boolean listening,
    boolean overhearing,
    long ignored,
    List<MoteOutput> outputs) {
  public static final long NEVER = Long.MAX_VALUE;
}
