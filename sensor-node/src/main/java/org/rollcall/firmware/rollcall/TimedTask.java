package org.rollcall.firmware.rollcall;

import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendOptions;
import org.rollcall.firmware.SendResult;
import org.rollcall.protocol.packet.Packet;

/** A state machine that acts at times of its own choosing, and may then send one frame. */
interface TimedTask {
  long NEVER = Long.MAX_VALUE;

  /** One retry at once mends a lost frame. The firmware spreads all further tries in time. */
  SendOptions TWO_TRIES = new SendOptions(SendOptions.Access.BACKOFF, 1);

  /** Without a backoff, the start of a frame is known beforehand and can be written into it. */
  SendOptions ON_TIME = new SendOptions(SendOptions.Access.ASSESS, 0);

  record Send(int to, Packet packet, SendOptions options) {}

  /** When it next wants to act, by the mote's clock. */
  long dueMicros();

  /** Does what is due, which must end in a send or in a later {@link #dueMicros}. */
  @Nullable Send act(Mote mote, boolean radioIsOn);

  /**
   * Whether its frames may go without an assessment, where noise never lets the channel seem clear.
   */
  default boolean mayForceChannel() {
    return true;
  }

  default void onSent(Mote mote, SendResult result) {}
}
