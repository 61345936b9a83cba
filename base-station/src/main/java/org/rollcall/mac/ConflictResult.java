package org.rollcall.mac;

import java.util.List;

/**
 * How one conflict was resolved.
 *
 * @param estimateSlots how many of the slots went to estimating the number of active devices
 * @param packets those that got through, in the order that they did
 */
public record ConflictResult(int idle, int collisions, int estimateSlots, List<Packet> packets) {
  /** A device's packet and the slot, counted from 1, in which it got through. */
  public record Packet(int device, int delaySlots) {}

  public int slots() {
    return idle + collisions + packets.size();
  }

  /** Packets for each slot. */
  public double throughput() {
    return (double) packets.size() / Math.max(1, slots());
  }
}
