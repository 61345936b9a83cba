package org.rollcall.firmware.rollcall;

import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.protocol.packet.Packet;

/** What sets a sensor apart from the station. */
sealed interface NodeProgram permits SensorProgram, StationProgram {

  void onPacket(Mote mote, Frame frame, Packet packet);

  /** The task that is due first. Once a round's deadline has passed, that is its end. */
  NextTask nextTask(long now);

  default boolean listens(long now) {
    return true;
  }

  default boolean overhears() {
    return false;
  }
}
