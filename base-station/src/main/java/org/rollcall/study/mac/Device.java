package org.rollcall.study.mac;

import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.rollcall.protocol.HashBucket;
import org.rollcall.protocol.KeyRange;
import org.rollcall.protocol.Selection;
import org.rollcall.protocol.Standing;

/** A device with one packet. It sends in each slot that is for it, until it hears its success. */
final class Device extends AbstractBehavior<Device.Command> {
  /** What a device hears. */
  sealed interface Command permits Slot, Defer, NextPass, Feedback {}

  /** A slot opens for the selected devices. */
  record Slot(Selection selection) implements Command {}

  /** The selected devices wait for the next pass. */
  record Defer(Selection selection) implements Command {}

  /** A pass ends, and a device that was not deferred in it has lost its turn. */
  record NextPass() implements Command {}

  private final Contention contention;
  private final int number;
  private final long ownSeed;
  private final ActorRef<SlottedChannel.Command> channel;
  private Standing standing = Standing.ACTIVE;

  private Device(
      ActorContext<Command> context,
      Contention contention,
      int number,
      long ownSeed,
      ActorRef<SlottedChannel.Command> channel) {
    super(context);
    this.contention = contention;
    this.number = number;
    this.ownSeed = ownSeed;
    this.channel = channel;
  }

  static Behavior<Command> create(
      Contention contention, int number, long ownSeed, ActorRef<SlottedChannel.Command> channel) {
    return Behaviors.setup(context -> new Device(context, contention, number, ownSeed, channel));
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(Slot.class, this::onSlot)
        .onMessage(Feedback.class, this::onFeedback)
        .onMessage(Defer.class, this::onDefer)
        .onMessage(NextPass.class, this::onNextPass)
        .build();
  }

  private Behavior<Command> onSlot(Slot slot) {
    channel.tell(new SlottedChannel.Turn(number, isIn(slot.selection())));
    return this;
  }

  private Behavior<Command> onFeedback(Feedback feedback) {
    boolean delivered = feedback instanceof Feedback.Success success && success.device() == number;
    return delivered ? Behaviors.stopped() : this;
  }

  private Behavior<Command> onDefer(Defer defer) {
    standing = isIn(defer.selection()) ? standing.deferred() : standing;
    return this;
  }

  private Behavior<Command> onNextPass(NextPass unused) {
    standing = standing.afterPass();
    return this;
  }

  private boolean isIn(Selection selection) {
    HashBucket bucket = selection.bucket();
    if (standing == Standing.REMOVED || (bucket != null && !bucket.contains(number))) {
      return false;
    }
    long key = contention.coins().key(selection.salt(), contention.devices(), number, ownSeed);
    for (KeyRange range : selection.ranges()) {
      if (range.contains(key)) {
        return true;
      }
    }
    return false;
  }
}
