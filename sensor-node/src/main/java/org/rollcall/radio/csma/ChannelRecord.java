package org.rollcall.radio.csma;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.SendResult;
import org.rollcall.mote.chip.MoteOutput;
import org.rollcall.radio.FrameFate;
import org.rollcall.state.hardware.RadioState;

/** Something that a part of the channel has for the station's JVM. */
public sealed interface ChannelRecord {
  /** A stable sort by this gives one order, however the channel was divided. */
  Comparator<ChannelRecord> IN_ORDER =
      (a, b) ->
          a.micros() == b.micros()
              ? Integer.compare(a.node(), b.node())
              : Long.compare(a.micros(), b.micros());

  int node();

  long micros();

  /** A mote has put something out. */
  record Said(int node, long micros, MoteOutput output) implements ChannelRecord {}

  /** A frame has gone on the air, from frame control to checksum. */
  record OnAir(int node, long micros, byte[] frame) implements ChannelRecord {}

  /** Traced: a radio has changed its state. Null is no power. */
  record Entered(int node, long micros, @Nullable RadioState state) implements ChannelRecord {}

  /**
   * Traced: the fate of a sender's latest frame at this node. One that is settled as the frame
   * starts may be sorted ahead of the frame itself.
   */
  record Reached(int node, long micros, int sender, FrameFate fate, int dbm)
      implements ChannelRecord {}

  /** Traced: a radio has given up a send. */
  record GaveUp(int node, long micros, SendResult result) implements ChannelRecord {}

  /** A sensor has died of an empty battery. */
  record Drained(int node, long micros) implements ChannelRecord {}
}
