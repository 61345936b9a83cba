package org.rollcall.protocol.buffer;

import org.rollcall.protocol.Query;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.ReplyHeader;

/**
 * What a sensor, or the station, holds of a round's reply and has not yet sent. Frames merge in any
 * order and from any child, and what comes after a frame was taken makes a later instalment.
 */
public sealed interface ReplyBuffer permits SingleFrameReply, MultiFrameReply {
  /** Holds nothing yet. */
  static ReplyBuffer empty(Query query) {
    return query.aggregate() instanceof ReplyAggregate.Listing listing
        ? new MultiFrameReply(query, listing)
        : new SingleFrameReply(query);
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

  /**
   * Adds to a listing's lanes a number that follows the roster's, and is in no attendance. The
   * reply stays as it is unless its query lists the numbers from 1 up to that one.
   *
   * @param mark counts from 0
   */
  default void addMark(int mark) {}

  /** Whether a frame is well formed for this reply, as any from the air must be shown to be. */
  boolean accepts(byte[] frame);

  /** Merges a child's frame, which must be added only once. The frame is not changed or kept. */
  void add(byte[] frame);

  boolean isEmpty();

  /**
   * Whether a frame should go now, because waiting for more children cannot make it any fuller.
   * Only the methods that forward IDs ever say so.
   */
  boolean hasFrameToPassOn();

  /** Whether what is held for passing on leaves no room in a buffer for two more frames. */
  default boolean isNearlyFull(int bufferBytes) {
    return false;
  }

  /** Removes and gives the next frame to send. A long reply takes several calls to empty. */
  byte[] takeFrame();

  /** The {@link ReplyHeader} of all that is held. */
  long head();

  /** The lanes of the sensors held that are in the tested set. */
  long[] lanes();
}
