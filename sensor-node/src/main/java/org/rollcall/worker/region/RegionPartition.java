package org.rollcall.worker.region;

/**
 * Cuts a field into runs of nodes. Nodes follow a Hilbert curve, so each run is a compact patch.
 */
public record RegionPartition(int sensors, int size) {
  /** About as many sensor actors as a core's own cache holds. */
  private static final int MAX_SIZE = 1024;

  /** Enough to spread even a small field evenly over a few workers. */
  private static final int MIN_COUNT = 12;

  public static RegionPartition of(int sensors) {
    return new RegionPartition(sensors, Math.min(MAX_SIZE, (sensors + MIN_COUNT - 1) / MIN_COUNT));
  }

  public int count() {
    return (sensors + size - 1) / size;
  }

  public int holding(int node) {
    return (node - 1) / size;
  }

  public int firstNode(int region) {
    return 1 + region * size;
  }

  /** One past a region's last node. */
  public int endNode(int region) {
    return Math.min(sensors + 1, firstNode(region + 1));
  }
}
