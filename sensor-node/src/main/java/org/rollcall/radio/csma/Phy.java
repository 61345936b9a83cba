package org.rollcall.radio.csma;

import org.jspecify.annotations.Nullable;
import org.rollcall.field.Links;
import org.rollcall.protocol.SeededRandom;
import org.rollcall.state.EnergyMeter;
import org.rollcall.state.hardware.RadioState;

/**
 * The air at each antenna. A free radio locks on a frame as it starts, and gets it unless another
 * signal overlaps it there or the link loses it. There is no capture effect.
 */
final class Phy {
  /** Where the end of a frame is told, at each radio that was locked on it. */
  interface Receiver {
    void received(Transceiver chip, Transmission transmission, int rssi);
  }

  static final int SENSITIVITY_DBM = -106;

  private final Transceiver[] chips;
  private final double survival;
  private final EnergyMeter meter;
  private final Receiver receiver;

  Phy(Transceiver[] chips, double loss, EnergyMeter meter, Receiver receiver) {
    this.chips = chips;
    this.survival = 1 - loss;
    this.meter = meter;
    this.receiver = receiver;
  }

  /** Whether no signal has reached a radio since a time, its own included. */
  static boolean clearSince(Transceiver chip, long micros) {
    return chip.signals == 0 && chip.clearSince <= micros && chip.deafUntil <= micros;
  }

  void begin(Transceiver sender, Transmission transmission, long now) {
    sender.sending = transmission;
    sender.locked = null;
    refresh(sender, now);
    Links disturbed = transmission.reach().disturbed();
    int[] neighbour = disturbed.neighbour();
    int end = disturbed.start()[sender.node + 1];
    for (int link = disturbed.start()[sender.node]; link < end; link++) {
      disturb(chips[neighbour[link]]);
    }
    Links links = transmission.reach().links();
    neighbour = links.neighbour();
    end = links.start()[sender.node + 1];
    for (int link = links.start()[sender.node]; link < end; link++) {
      Transceiver chip = chips[neighbour[link]];
      if (chip.state == null || chip.state == RadioState.SLEEPING || chip.deafUntil > now) {
        continue;
      }
      if (chip.locked == null) {
        chip.locked = transmission;
        chip.spoilt = chip.signals > 1;
        enter(chip, RadioState.RECEIVING, now);
      } else {
        chip.collisions++;
      }
    }
  }

  /** Ends a frame, whole or cut short. */
  @SuppressWarnings("ReferenceEquality") // Two transmissions may be alike in every part.
  void end(Transceiver sender, Transmission transmission, long now) {
    sender.sending = null;
    refresh(sender, now);
    Links disturbed = transmission.reach().disturbed();
    int[] neighbour = disturbed.neighbour();
    int end = disturbed.start()[sender.node + 1];
    for (int link = disturbed.start()[sender.node]; link < end; link++) {
      calm(chips[neighbour[link]], now);
    }
    Links links = transmission.reach().links();
    neighbour = links.neighbour();
    end = links.start()[sender.node + 1];
    for (int link = links.start()[sender.node]; link < end; link++) {
      Transceiver chip = chips[neighbour[link]];
      if (chip.locked != transmission) {
        continue;
      }
      chip.locked = null;
      if (chip.spoilt) {
        chip.collisions++;

      } else if (now == transmission.endMicros() && survives(transmission, link)) {
        double rate = links.outward(link);
        receiver.received(
            chip,
            transmission,
            SENSITIVITY_DBM + (rate >= 1 ? 30 : (int) Math.round(4 * (rate - 1))));
      }
      refresh(chip, now);
    }
  }

  /** A jammer is one more signal: it spoils every frame and fails every assessment. */
  void jam(Transceiver chip, boolean jammed, long now) {
    if (jammed && !chip.jammed) {
      disturb(chip);
    } else if (!jammed && chip.jammed) {
      calm(chip, now);
    }
    chip.jammed = jammed;
  }

  /**
   * Brings the meter up to date. Until then, what changes with every frame nearby stays in the
   * chip.
   */
  void settle(Transceiver chip, long now) {
    refresh(chip, now);
    meter.spend(chip.node, RadioState.LISTENING, chip.listenMicros);
    meter.spend(chip.node, RadioState.RECEIVING, chip.receiveMicros);
    meter.collided(chip.node, chip.collisions);
    chip.listenMicros = 0;
    chip.receiveMicros = 0;
    chip.collisions = 0;
  }

  /** Puts the radio in the state that its registers say. */
  void refresh(Transceiver chip, long now) {
    RadioState state;
    if (chip.sending != null) {
      state = RadioState.SENDING;
    } else if (!chip.powered || !(chip.listening || chip.frame != null || chip.ackAt >= now)) {
      chip.locked = null;
      state = chip.powered ? RadioState.SLEEPING : null;
    } else {
      state = chip.locked == null ? RadioState.LISTENING : RadioState.RECEIVING;
    }
    enter(chip, state, now);
  }

  private void enter(Transceiver chip, @Nullable RadioState state, long now) {
    if (chip.state == RadioState.LISTENING) {
      chip.listenMicros += now - chip.stateSince;
    } else if (chip.state == RadioState.RECEIVING) {
      chip.receiveMicros += now - chip.stateSince;
    } else if (chip.state != null) {
      meter.spend(chip.node, chip.state, now - chip.stateSince);
    } else {
      meter.lieDead(chip.node, now - chip.stateSince);
    }
    chip.state = state;
    chip.stateSince = now;
  }

  private static void disturb(Transceiver chip) {
    chip.signals++;
    chip.spoilt = true;
  }

  private static void calm(Transceiver chip, long now) {
    chip.signals--;
    chip.clearSince = now;
  }

  private boolean survives(Transmission transmission, int link) {
    Links links = transmission.reach().links();
    Links.Delivery delivery = links.delivery();
    double chance = survival;
    if (delivery != null) {
      // A transmission that fails at the sender fails for all, though it still fills the channel.
      if (SeededRandom.unit(transmission.draw()) >= delivery.transmission()) {
        return false;
      }
      chance *= delivery.outward()[link] / delivery.transmission();
    }
    return chance >= 1
        || SeededRandom.unit(SeededRandom.of(transmission.draw(), links.neighbour()[link]))
            < chance;
  }
}
