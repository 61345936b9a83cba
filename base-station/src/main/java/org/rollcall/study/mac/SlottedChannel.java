package org.rollcall.study.mac;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.rollcall.protocol.Draw;
import org.rollcall.protocol.Selection;
import org.rollcall.protocol.Standing;

/**
 * The shared medium. It opens a slot to every device that still has a packet, waits until each has
 * sent or kept quiet, and lets all hear the outcome. So no clock decides that a slot was idle.
 */
final class SlottedChannel extends AbstractBehavior<SlottedChannel.Command> {
  /** What the controller and the devices tell the channel. */
  sealed interface Command {}

  /** Runs a slot for the selected devices. */
  record Open(Selection selection, CompletableFuture<Feedback> heard) implements Command {}

  /** Passes a change of flags on. It takes no slot: devices could infer it from what they heard. */
  record Announce(Device.Command change) implements Command {}

  /** What one device did in the open slot. */
  record Turn(int device, boolean sends) implements Command {}

  /** Stops the channel and its devices. */
  record Stop() implements Command {}

  private final Map<Integer, ActorRef<Device.Command>> waiting = new HashMap<>();
  private CompletableFuture<Feedback> heard = new CompletableFuture<>();
  private Feedback feedback = new Feedback.Idle();
  private int turnsAwaited;

  private SlottedChannel(ActorContext<Command> context, Contention contention, long seed) {
    super(context);
    long coins = Draw.stream(seed, "coins");
    for (int number : contention.activeNumbers(seed)) {
      var device = new Device(contention, number, Draw.of(coins, number), context.getSelf());
      waiting.put(number, context.spawn(device.behavior(Standing.ACTIVE), "device-" + number));
    }
  }

  static Behavior<Command> create(Contention contention, long seed) {
    return Behaviors.setup(context -> new SlottedChannel(context, contention, seed));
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
    feedback = new Feedback.Idle();
    turnsAwaited = waiting.size();
    return waiting.isEmpty() ? close() : broadcast(new Device.Slot(open.selection()));
  }

  private Behavior<Command> onTurn(Turn turn) {
    if (turn.sends()) {
      feedback =
          feedback instanceof Feedback.Idle
              ? new Feedback.Success(turn.device())
              : new Feedback.Collision();
    }
    return --turnsAwaited == 0 ? close() : this;
  }

  private Behavior<Command> close() {
    broadcast(feedback);
    if (feedback instanceof Feedback.Success success) {
      waiting.remove(success.device());
    }
    heard.complete(feedback);
    return this;
  }

  private Behavior<Command> broadcast(Device.Command message) {
    waiting.values().forEach(device -> device.tell(message));
    return this;
  }
}
