package org.rollcall.protocol;

import org.jspecify.annotations.Nullable;

/**
 * What a sensor, or the station, holds of a round's reply and has not yet sent. Frames merge in any
 * order and from any child, and what comes after a frame was taken makes a later instalment.
 */
public final class HeldReply {
  private final Query query;
  private byte @Nullable [] frame;

  /** Holds nothing yet. */
  public HeldReply(Query query) {
    this.query = query;
  }

  /** Adds a sensor's own answer. Its place is -1 if it is outside the tested set. */
  public void addSensor(int number, int place) {
    merge(Reply.of(query, number, place));
  }

  /** Adds the answer of a sensor that cannot tell whether it is meant. */
  public void addAbstention() {
    merge(Reply.abstention(query));
  }

  /** Merges a child's frame, which must be added only once. The frame is not changed or kept. */
  public void add(byte[] childFrame) {
    if (frame == null) {
      frame = childFrame.clone();
    } else {
      Reply.merge(query, frame, childFrame);
    }
  }

  public boolean isEmpty() {
    return frame == null;
  }

  /**
   * Whether a frame should go now, because waiting for more children cannot make it any fuller.
   * Only the methods that forward IDs ever say so.
   */
  public boolean hasFrameToPassOn() {
    return false;
  }

  /** Removes and gives the next frame to send. A long reply takes several calls to empty. */
  public byte[] takeFrame() {
    byte[] taken = frame;
    if (taken == null) {
      throw new IllegalStateException("the reply is empty");
    }
    frame = null;
    return taken;
  }

  private void merge(byte[] own) {
    if (frame == null) {
      frame = own;
    } else {
      Reply.merge(query, frame, own);
    }
  }
}
