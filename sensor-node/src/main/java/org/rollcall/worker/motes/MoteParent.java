package org.rollcall.worker.motes;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.rollcall.mote.MoteActor;
import org.rollcall.worker.dispatch.FieldThreads;

/**
 * Starts motes. A host's own parent passes each request on to one for the region, since Pekko slows
 * down as an actor's children grow many.
 */
final class MoteParent extends AbstractBehavior<MoteParent.Start> {
  /** Asks for a child, and says who is to be told of it. */
  record Start(
      int region,
      Behavior<MoteActor.Message> mote,
      Props props,
      Consumer<ActorRef<MoteActor.Message>> started) {}

  static Behavior<Start> create() {
    return Behaviors.setup(MoteParent::new);
  }

  private final Map<Integer, ActorRef<Start>> regions = new HashMap<>();

  private MoteParent(ActorContext<Start> context) {
    super(context);
  }

  @Override
  public Receive<Start> createReceive() {
    return newReceiveBuilder().onAnyMessage(this::onStart).build();
  }

  private Behavior<Start> onStart(Start start) {
    regions
        .computeIfAbsent(
            start.region(), unused -> getContext().spawnAnonymous(ofRegion(), FieldThreads.PROPS))
        .tell(start);
    return this;
  }

  private static Behavior<Start> ofRegion() {
    return Behaviors.receive(
        (context, start) -> {
          start.started().accept(context.spawnAnonymous(start.mote(), start.props()));
          return Behaviors.same();
        });
  }
}
