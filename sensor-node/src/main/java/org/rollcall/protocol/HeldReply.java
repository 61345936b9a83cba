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
    addHead(Head.STALE);
  }

  /**
   * Marks that a sensor's first frame of this round did not arrive at the first try, from which the
   * station learns the loss. Call it at most once for a sensor and round.
   */
  public void addRetry(int number) {
    boolean counted = Head.isWitness(query.diagnosis(), query.sensors(), number);
    addHead(Head.ofRetries(query.sensors(), counted ? 1 : 0));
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

  /** The {@link Head} of all that is held. */
  public long head() {
    return frame == null ? 0 : Head.read(frame, 0);
  }

  /** The lanes of the sensors held that are in the tested set. */
  public long[] lanes() {
    return Reply.lanes(query, frame == null ? Reply.empty(query) : frame);
  }

  private void addHead(long head) {
    byte[] bare = Reply.empty(query);
    Head.write(bare, 0, head);
    merge(bare);
  }

  private void merge(byte[] own) {
    if (frame == null) {
      frame = own;
    } else {
      Reply.merge(query, frame, own);
    }
  }
}
