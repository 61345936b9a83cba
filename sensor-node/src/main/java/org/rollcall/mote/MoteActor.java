package org.rollcall.mote;

import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.ExtensibleBehavior;
import org.apache.pekko.actor.typed.Signal;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;
import org.rollcall.mote.chip.ChipOrders;
import org.rollcall.mote.chip.MoteInput;

/** One node under the packet radio: an actor that runs its firmware, an event at a time. */
public final class MoteActor extends ExtensibleBehavior<MoteActor.Message> {
  /** What a mote can be told. */
  public sealed interface Message {}

  /**
   * Something that the chip has to tell.
   *
   * @param slot under which the mote's answer goes back to the chip
   */
  public record React(MoteInput input, Bus bus, int slot) implements Message {}

  /** The sensor has died, or moved to another JVM. */
  public enum Stop implements Message {
    NOW
  }

  /** The way back to the chip. Every event is answered, with null if the last orders stand. */
  @FunctionalInterface
  public interface Bus {
    void answer(int slot, @Nullable ChipOrders orders);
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
    if (!(message instanceof React react)) {
      return Behaviors.stopped();
    }
    MoteInput input = react.input();
    react.bus().answer(react.slot(), runtime.react(input.micros(), input.event()));
    return Behaviors.same();
  }

  @Override
  public Behavior<Message> receiveSignal(TypedActorContext<Message> context, Signal signal) {
    return Behaviors.same();
  }
}
