package org.rollcall.mote;

import java.util.List;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.ExtensibleBehavior;
import org.apache.pekko.actor.typed.Signal;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;
import org.rollcall.mote.chip.News;
import org.rollcall.mote.chip.Orders;

/** One sensor under the packet radio: an actor that runs the firmware, a stimulus at a time. */
public final class Mote extends ExtensibleBehavior<Mote.Message> {
  /** What a mote can be told. */
  public sealed interface Message {}

  /**
   * Something that the chip has to tell.
   *
   * @param slot under which the mote's answer goes back to the chip
   */
  public record Wake(News news, Bus bus, int slot) implements Message {}

  /** The sensor has died, or moved to another JVM. */
  public enum Stop implements Message {
    NOW
  }

  /** The way back to the chip. Every wake is answered, with null if the last orders stand. */
  @FunctionalInterface
  public interface Bus {
    void answer(int slot, @Nullable Orders orders);
  }

  /** A mote that has moved to this JVM recalls the queries that set its flags. */
  public static Behavior<Message> create(
      int number, boolean relays, long seed, int retries, List<byte[]> recalled) {
    return Behaviors.setup(
        context -> {
          var firmware = new SensorFirmware(number, relays, seed, retries);
          recalled.forEach(firmware::recall);
          return new Mote(firmware);
        });
  }

  private final SensorFirmware firmware;

  private Mote(SensorFirmware firmware) {
    this.firmware = firmware;
  }

  @Override
  public Behavior<Message> receive(TypedActorContext<Message> context, Message message) {
    if (!(message instanceof Wake wake)) {
      return Behaviors.stopped();
    }
    wake.bus().answer(wake.slot(), firmware.react(wake.news()));
    return Behaviors.same();
  }

  @Override
  public Behavior<Message> receiveSignal(TypedActorContext<Message> context, Signal signal) {
    return Behaviors.same();
  }
}
