package org.rollcall.worker.region;

/** The replies that crossed between JVMs, the batches they went in, and those batches' bytes. */
public record ClusterTraffic(long replies, long batches, long bytes) {
  public static final ClusterTraffic NONE = new ClusterTraffic(0, 0, 0);

  /** What has been added to an earlier total. */
  public ClusterTraffic since(ClusterTraffic earlier) {
    return new ClusterTraffic(
        replies - earlier.replies, batches - earlier.batches, bytes - earlier.bytes);
  }

  public ClusterTraffic plus(ClusterTraffic other) {
    return new ClusterTraffic(
        replies + other.replies, batches + other.batches, bytes + other.bytes);
  }
}
