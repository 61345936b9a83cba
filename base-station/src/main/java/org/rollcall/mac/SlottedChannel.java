package org.rollcall.mac;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.rollcall.protocol.SearchFlags;
import org.rollcall.protocol.SeededRandom;
import org.rollcall.protocol.SensorSelection;

/**
 * The shared medium. It opens a slot to every device that still has a packet, waits until each has
 * sent or kept quiet, and lets all hear the outcome. So no clock decides that a slot was idle.
 */
final class SlottedChannel extends AbstractBehavior<SlottedChannel.Command> {
  /** What the controller and the devices tell the channel. */
  sealed interface Command {}

  /** Runs a slot for the selected devices. */
  record Open(SensorSelection selection, CompletableFuture<SlotFeedback> heard)
      implements Command {}

  /** Passes a change of flags on. It takes no slot: devices could infer it from what they heard. */
  record Announce(ContendingDevice.Command change) implements Command {}

  /** What one device did in the open slot. */
  record Turn(int device, boolean sends) implements Command {}

  /** Stops the channel and its devices. */
  record Stop() implements Command {}

  private final Map<Integer, ActorRef<ContendingDevice.Command>> waiting = new HashMap<>();
  private CompletableFuture<SlotFeedback> heard = new CompletableFuture<>();
  private SlotFeedback feedback = new SlotFeedback.Idle();
  private int turnsAwaited;

  private SlottedChannel(ActorContext<Command> context, ChannelConflict conflict, long seed) {
    super(context);
    long coins = SeededRandom.stream(seed, "coins");
    for (int number : conflict.activeNumbers(seed)) {
      var device =
          new ContendingDevice(conflict, number, SeededRandom.of(coins, number), context.getSelf());
      waiting.put(number, context.spawn(device.behavior(SearchFlags.ACTIVE), "device-" + number));
    }
  }

  static Behavior<Command> create(ChannelConflict conflict, long seed) {
    return Behaviors.setup(context -> new SlottedChannel(context, conflict, seed));
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(Turn.class, this::onTurn)
        .onMessage(Open.class, this::onOpen)
        .onMessage(Announce.class, announce -> broadcast(announce.change()))
        .onMessage(Stop.class, stop -> Behaviors.stopped())
        .build();
  }

  private Behavior<Command> onOpen(Open open) {
    heard = open.heard();
    feedback = new SlotFeedback.Idle();
    turnsAwaited = waiting.size();
    return waiting.isEmpty() ? close() : broadcast(new ContendingDevice.Slot(open.selection()));
  }

  private Behavior<Command> onTurn(Turn turn) {
    if (turn.sends()) {
      feedback =
          feedback instanceof SlotFeedback.Idle
              ? new SlotFeedback.Success(turn.device())
              : new SlotFeedback.Collision();
    }
    return --turnsAwaited == 0 ? close() : this;
  }

  private Behavior<Command> close() {
    broadcast(feedback);
    if (feedback instanceof SlotFeedback.Success success) {
      waiting.remove(success.device());
    }
    heard.complete(feedback);
    return this;
  }

  private Behavior<Command> broadcast(ContendingDevice.Command message) {
    waiting.values().forEach(device -> device.tell(message));
    return this;
  }
}
