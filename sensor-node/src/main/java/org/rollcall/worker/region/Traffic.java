package org.rollcall.worker.region;

/** The replies that crossed between JVMs, the batches they went in, and those batches' bytes. */
public record Traffic(long replies, long batches, long bytes) {
  public static final Traffic NONE = new Traffic(0, 0, 0);

  /** What has been added to an earlier total. */
  public Traffic since(Traffic earlier) {
    return new Traffic(replies - earlier.replies, batches - earlier.batches, bytes - earlier.bytes);
  }

  public Traffic plus(Traffic other) {
    return new Traffic(replies + other.replies, batches + other.batches, bytes + other.bytes);
  }
}
