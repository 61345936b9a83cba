package org.rollcall.protocol.held;

import org.rollcall.protocol.Aggregate;
import org.rollcall.protocol.Head;
import org.rollcall.protocol.Query;

/**
 * What a sensor, or the station, holds of a round's reply and has not yet sent. Frames merge in any
 * order and from any child, and what comes after a frame was taken makes a later instalment.
 */
public sealed interface HeldReply permits ShortReply, LongReply {
  /** Holds nothing yet. */
  static HeldReply empty(Query query) {
    return query.aggregate() instanceof Aggregate.Listing listing
        ? new LongReply(query, listing)
        : new ShortReply(query);
  }

  /** Adds a sensor's own answer. Its place is -1 if it is outside the tested set. */
  void addSensor(int number, int place);

  /** Adds the answer of a sensor that cannot tell whether it is meant. */
  void addAbstention();

  /**
   * Marks that a sensor's first frame of this round did not arrive at the first try, from which the
   * station learns the loss. Call it at most once for a sensor and round.
   */
  void addRetry(int number);

  /** Merges a child's frame, which must be added only once. The frame is not changed or kept. */
  void add(byte[] frame);

  boolean isEmpty();

  /**
   * Whether a frame should go now, because waiting for more children cannot make it any fuller.
   * Only the methods that forward IDs ever say so.
   */
  boolean hasFrameToPassOn();

  /** Removes and gives the next frame to send. A long reply takes several calls to empty. */
  byte[] takeFrame();

  /** The {@link Head} of all that is held. */
  long head();

  /** The lanes of the sensors held that are in the tested set. */
  long[] lanes();
}
