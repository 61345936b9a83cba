package org.rollcall.mac;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.typed.ActorRef;
import org.rollcall.algorithm.engine.SearchTestbed;
import org.rollcall.protocol.Reply;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.SensorSelection;

/** Turns an algorithm's tests into slots, and what is heard into the results of those tests. */
final class SlotController implements SearchTestbed {
  private final ChannelConflict conflict;
  private final ActorRef<SlottedChannel.Command> channel;
  private final Runnable onPacket;
  private final List<ConflictResult.Packet> packets = new ArrayList<>();
  private boolean estimating;
  private int slots;
  private int estimateSlots;
  private int collisions;

  SlotController(
      ChannelConflict conflict, ActorRef<SlottedChannel.Command> channel, Runnable onPacket) {
    this.conflict = conflict;
    this.channel = channel;
    this.onPacket = onPacket;
  }

  ConflictResult result() {
    int idle = slots - collisions - packets.size();
    return new ConflictResult(idle, collisions, estimateSlots, List.copyOf(packets));
  }

  @Override
  public int sensors() {
    return conflict.devices();
  }

  @Override
  public int payloadBytes() {
    return Reply.DEFAULT_PAYLOAD_BYTES;
  }

  @Override
  public long shuffledKeys() {
    return conflict.coins().keys(conflict.devices());
  }

  @Override
  public boolean mayHold(SensorSelection selection, int number) {
    return true; // A packet names its sender, and the controller cannot see a device's coins.
  }

  /** A collision is given as the least that it could be: devices 1 and 2. */
  @Override
  public long[] test(SensorSelection selection, ReplyAggregate aggregate) {
    SlotFeedback feedback = slot(selection);
    long[] lanes = new long[aggregate.lanes()];
    if (feedback instanceof SlotFeedback.Success success) {
      packets.add(new ConflictResult.Packet(success.device(), slots));
      onPacket.run();
      aggregate.add(lanes, sensors(), success.device(), 0);
    } else if (feedback instanceof SlotFeedback.Collision) {
      collisions++;
      aggregate.add(lanes, sensors(), 1, 0);
      aggregate.add(lanes, sensors(), 2, 1);
    }
    return lanes;
  }

  @Override
  public void defer(SensorSelection selection) {
    channel.tell(new SlottedChannel.Announce(new ContendingDevice.Defer(selection)));
  }

  @Override
  public void nextPass() {
    channel.tell(new SlottedChannel.Announce(new ContendingDevice.NextPass()));
  }

  @Override
  public void found(int number) {
    // Only the channel delivers a packet, and that was noted in its slot.
  }

  @Override
  public void estimating(boolean estimating) {
    this.estimating = estimating;
  }

  private SlotFeedback slot(SensorSelection selection) {
    slots++;
    estimateSlots += estimating ? 1 : 0;
    var heard = new CompletableFuture<SlotFeedback>();
    channel.tell(new SlottedChannel.Open(selection, heard));
    return heard.join();
  }
}
