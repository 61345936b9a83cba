package org.rollcall.mote;

import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.ExtensibleBehavior;
import org.apache.pekko.actor.typed.Signal;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/** One node under the packet radio: an actor that runs its firmware, an event at a time. */
public final class MoteActor extends ExtensibleBehavior<MoteActor.Message> {
  /** What a mote can be told. */
  public sealed interface Message {}

  /** An event from the chip waits in a slot of the bus, where the mote's answer goes too. */
  public record React(Bus bus, int slot) implements Message {}

  /** The sensor has died, or moved to another JVM. */
  public record Stop(Runnable done) implements Message {}

  /** The way to the chip and back. */
  @FunctionalInterface
  public interface Bus {
    /** Has a mote react on the caller's thread, and takes its orders. */
    void react(int slot, MoteRuntime mote);
  }

  public static Behavior<Message> create(
      MoteModel model, int address, boolean relays, long bootMicros) {
    return Behaviors.setup(
        context -> new MoteActor(new MoteRuntime(model, address, relays, bootMicros)));
  }

  private final MoteRuntime runtime;

  private MoteActor(MoteRuntime runtime) {
    this.runtime = runtime;
  }

  @Override
  public Behavior<Message> receive(TypedActorContext<Message> context, Message message) {
    if (message instanceof React react) {
      react.bus().react(react.slot(), runtime);
      return Behaviors.same();
    }
    runtime.powerOff();
    ((Stop) message).done().run();
    return Behaviors.stopped();
  }

  @Override
  public Behavior<Message> receiveSignal(TypedActorContext<Message> context, Signal signal) {
    return Behaviors.same();
  }
}
