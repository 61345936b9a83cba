package org.rollcall.protocol.buffer;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.Reply;
import org.rollcall.protocol.ReplyHeader;

/** A held reply of one frame, laid out as {@link Reply} says. */
final class SingleFrameReply implements ReplyBuffer {
  private final Query query;
  private byte @Nullable [] held;

  SingleFrameReply(Query query) {
    this.query = query;
  }

  @Override
  public void addSensor(int number, int place) {
    merge(Reply.of(query, number, place));
  }

  @Override
  public void addAbstention() {
    addHead(ReplyHeader.STALE);
  }

  @Override
  public void addRetry(int number) {
    addHead(ReplyHeader.ofRetries(query.sensors(), ReplyHeader.isWitness(query, number) ? 1 : 0));
  }

  @Override
  public boolean accepts(byte[] frame) {
    return frame.length == (held == null ? Reply.empty(query) : held).length;
  }

  @Override
  public void add(byte[] frame) {
    merge(held == null ? frame.clone() : frame);
  }

  @Override
  public boolean isEmpty() {
    return held == null;
  }

  @Override
  public boolean hasFrameToPassOn() {
    return false;
  }

  @Override
  public byte[] takeFrame() {
    byte[] taken = Objects.requireNonNull(held, "the reply is empty");
    held = null;
    return taken;
  }

  @Override
  public long head() {
    return held == null ? 0 : ReplyHeader.read(held, 0);
  }

  @Override
  public long[] lanes() {
    return Reply.lanes(query, held == null ? Reply.empty(query) : held);
  }

  private void addHead(long head) {
    byte[] bare = Reply.empty(query);
    ReplyHeader.write(bare, 0, head);
    merge(bare);
  }

  private void merge(byte[] frame) {
    if (held == null) {
      held = frame;
    } else {
      Reply.merge(query, held, frame);
    }
  }
}
