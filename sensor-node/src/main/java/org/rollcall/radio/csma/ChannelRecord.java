package org.rollcall.radio.csma;

import java.util.Comparator;
import org.rollcall.mote.chip.MoteOutput;

/** Something that a part of the channel has for the station's JVM. */
public sealed interface ChannelRecord {
  /** A stable sort by this gives one order, however the channel was divided. */
  Comparator<ChannelRecord> IN_ORDER =
      Comparator.comparingLong(ChannelRecord::micros).thenComparingInt(ChannelRecord::node);

  int node();

  long micros();

  /** A mote has put something out. */
  record Said(int node, long micros, MoteOutput output) implements ChannelRecord {}

  /** A frame has gone on the air, from frame control to checksum. */
  record OnAir(int node, long micros, byte[] frame) implements ChannelRecord {}

  /** A sensor has died of an empty battery. */
  record Drained(int node, long micros) implements ChannelRecord {}
}
