package org.rollcall.mote.chip;

import org.rollcall.firmware.Frame;
import org.rollcall.firmware.SendResult;

/** All that a mote is ever told. */
public sealed interface ChipEvent {
  /** A frame arrived whole, and passed the address filter. */
  record Received(Frame frame) implements ChipEvent {}

  /** The chip has finished with the frame that it was given. */
  record Sent(SendResult result) implements ChipEvent {}

  /** A wired node has a message from the station's computer. */
  record Serial(byte[] message) implements ChipEvent {}

  /** A wired node has a message from another, whose address this is. */
  record Wire(int from, byte[] message) implements ChipEvent {}

  /** What needs no detail. */
  enum Signal implements ChipEvent {
    /** The mote has power, and blank memory. */
    BOOT,
    /** The time that it asked to be woken at has come. */
    WAKE_UP,
    /** It has died, or moves to another JVM. */
    POWER_OFF
  }
}
