package org.rollcall.mac;

import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.rollcall.protocol.HashBucket;
import org.rollcall.protocol.KeyRange;
import org.rollcall.protocol.SearchFlags;
import org.rollcall.protocol.SensorSelection;

/** A device with one packet. It sends in each slot that is for it, until it hears its success. */
record ContendingDevice(
    ChannelConflict conflict, int number, long ownSeed, ActorRef<SlottedChannel.Command> channel) {
  /** What a device hears. */
  sealed interface Command permits Slot, Defer, NextPass, SlotFeedback {}

  /** A slot opens for the selected devices. */
  record Slot(SensorSelection selection) implements Command {}

  /** The selected devices wait for the next pass. */
  record Defer(SensorSelection selection) implements Command {}

  /** A pass ends, and a device that was not deferred in it has lost its turn. */
  record NextPass() implements Command {}

  Behavior<Command> behavior(SearchFlags standing) {
    return Behaviors.receiveMessage(message -> onMessage(message, standing));
  }

  private Behavior<Command> onMessage(Command message, SearchFlags standing) {
    if (message instanceof Slot slot) {
      channel.tell(new SlottedChannel.Turn(number, isIn(slot.selection(), standing)));
    } else if (message instanceof Defer defer && isIn(defer.selection(), standing)) {
      return behavior(standing.deferred());
    } else if (message instanceof NextPass) {
      return behavior(standing.afterPass());
    } else if (message instanceof SlotFeedback.Success success && success.device() == number) {
      return Behaviors.stopped();
    }
    return Behaviors.same();
  }

  private boolean isIn(SensorSelection selection, SearchFlags standing) {
    HashBucket bucket = selection.bucket();
    if (standing == SearchFlags.REMOVED || (bucket != null && !bucket.contains(number))) {
      return false;
    }
    long key = conflict.coins().key(selection.salt(), conflict.devices(), number, ownSeed);
    for (KeyRange range : selection.ranges()) {
      if (range.contains(key)) {
        return true;
      }
    }
    return false;
  }
}
