package org.rollcall.worker.region;

import org.rollcall.proto.WorkerProto;

/** The replies or frames that crossed between JVMs, the batches they went in, and their bytes. */
public record ClusterTraffic(long replies, long batches, long bytes) {
  public static final ClusterTraffic NONE = new ClusterTraffic(0, 0, 0);

  public static ClusterTraffic read(WorkerProto.Traffic in) {
    return new ClusterTraffic(in.getReplies(), in.getBatches(), in.getBytes());
  }

  public WorkerProto.Traffic write() {
    return WorkerProto.Traffic.newBuilder()
        .setReplies(replies)
        .setBatches(batches)
        .setBytes(bytes)
        .build();
  }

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
