package org.rollcall.mote;

import java.util.List;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.ExtensibleBehavior;
import org.apache.pekko.actor.typed.Signal;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;
import org.rollcall.mote.chip.Crystal;
import org.rollcall.mote.chip.News;
import org.rollcall.mote.chip.Orders;
import org.rollcall.mote.sleep.DutyCycle;
import org.rollcall.mote.sleep.Sleeper;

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
      int number,
      boolean relays,
      long seed,
      int retries,
      @Nullable DutyCycle cycle,
      List<byte[]> recalled) {
    return Behaviors.setup(
        context -> {
          var firmware = new SensorFirmware(number, relays, seed, retries);
          recalled.forEach(firmware::recall);
          if (cycle == null) {
            return new Mote(firmware, null);
          }
          firmware.sleepBy(new Sleeper(cycle));
          return new Mote(firmware, Crystal.of(seed, number, cycle.driftPpm()));
        });
  }

  private final SensorFirmware firmware;

  /** Null for a mote that never sleeps, to which drift makes no difference. */
  private final @Nullable Crystal clock;

  private Mote(SensorFirmware firmware, @Nullable Crystal clock) {
    this.clock = clock;
    this.firmware = firmware;
  }

  @Override
  public Behavior<Message> receive(TypedActorContext<Message> context, Message message) {
    if (!(message instanceof Wake wake)) {
      return Behaviors.stopped();
    }
    wake.bus()
        .answer(
            wake.slot(),
            clock == null
                ? firmware.react(wake.news())
                : clock.set(firmware.react(clock.stamp(wake.news()))));
    return Behaviors.same();
  }

  @Override
  public Behavior<Message> receiveSignal(TypedActorContext<Message> context, Signal signal) {
    return Behaviors.same();
  }
}
