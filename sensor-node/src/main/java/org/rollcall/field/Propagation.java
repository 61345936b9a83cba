package org.rollcall.field;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.signal.AudibleLinks;
import org.rollcall.field.signal.LinkTrace;

/** A model of who hears whom, and how well. */
public sealed interface Propagation permits DiscLinks, LogDistanceLinks, Propagation.Measured {
  /** The share of frames that a link must deliver each way to count as usable. */
  double minDelivery();

  /** The nodes that never relay. */
  BitSet endDevices();

  /**
   * What is heard on quiet air among nodes that stand at these places.
   *
   * @param numberAt each node's roster number, or another that its draws can be told by
   * @param leastDelivery links that deliver less may be left out; 0 asks for all
   */
  AudibleLinks signals(Positions positions, int[] numberAt, double leastDelivery);

  /**
   * Links as a file gives them, usable or not. They take no notice of places.
   *
   * @param trace how they change, if they are played; {@code heard} is then their average
   */
  record Measured(
      AudibleLinks heard, double minDelivery, BitSet endDevices, @Nullable LinkTrace trace)
      implements Propagation {
    @Override
    public AudibleLinks signals(Positions positions, int[] numberAt, double leastDelivery) {
      return heard;
    }
  }
}
