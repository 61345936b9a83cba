package org.rollcall.firmware;

/**
 * The program of one node. Each node gets a new instance whenever it boots, so its fields are that
 * node's memory. A static field would be shared by some nodes and not by others, so keep none that
 * changes.
 *
 * <p>A node handles one event at a time, and emulated time stands still meanwhile. What it asks of
 * its {@link Mote} takes effect {@link Mote#REACTION_MICROS} after the event.
 *
 * <p>Rollcall finds a firmware through {@link java.util.ServiceLoader}, so it needs a public
 * constructor without arguments.
 */
public interface Firmware {
  /** What {@code --firmware} calls it. */
  String name();

  /** The node has power, and its receiver is on. */
  void onBoot(Mote mote);

  /** A frame has arrived whole. If it was addressed to this node, the radio has acknowledged it. */
  default void onFrame(Mote mote, Frame frame) {}

  /** The radio has finished with the frame that it was given, and can take another. */
  default void onSent(Mote mote, SendResult result) {}

  /** A timer is due. */
  default void onTimer(Mote mote, int timer) {}

  /** The computer that the station is wired to has sent it a message. */
  default void onSerial(Mote mote, byte[] message) {}

  /** Another wired node has sent this one a message, by {@link Mote#wire}. */
  default void onWire(Mote mote, int from, byte[] message) {}
}
