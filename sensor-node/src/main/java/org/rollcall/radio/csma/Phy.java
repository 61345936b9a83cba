package org.rollcall.radio.csma;

import org.jspecify.annotations.Nullable;
import org.rollcall.field.signal.BitErrors;
import org.rollcall.field.signal.Decibels;
import org.rollcall.field.signal.Signals;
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

  private static final double NOISE_FLOOR_DBM = -106.99;
  static final int SENSITIVITY_DBM = (int) Math.round(NOISE_FLOOR_DBM + BitErrors.SENSITIVITY_DB);

  private final Transceiver[] chips;
  private final double survival;
  private final long startUpMicros;
  private final EnergyMeter meter;
  private final Receiver receiver;

  Phy(Transceiver[] chips, double loss, long startUpMicros, EnergyMeter meter, Receiver receiver) {
    this.chips = chips;
    this.survival = 1 - loss;
    this.startUpMicros = startUpMicros;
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
    Signals disturbed = transmission.reach().disturbed();
    int[] neighbour = disturbed.hearer();
    int end = disturbed.start()[sender.node + 1];
    for (int link = disturbed.start()[sender.node]; link < end; link++) {
      disturb(chips[neighbour[link]]);
    }
    Signals links = transmission.reach().heard();
    neighbour = links.hearer();
    end = links.start()[sender.node + 1];
    for (int link = links.start()[sender.node]; link < end; link++) {
      Transceiver chip = chips[neighbour[link]];
      if (chip.state == null
          || chip.state == RadioState.SLEEPING
          || chip.deafUntil > now
          || chip.readyAt > now) {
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
    Signals disturbed = transmission.reach().disturbed();
    int[] neighbour = disturbed.hearer();
    int end = disturbed.start()[sender.node + 1];
    for (int link = disturbed.start()[sender.node]; link < end; link++) {
      calm(chips[neighbour[link]], now);
    }
    Signals links = transmission.reach().heard();
    neighbour = links.hearer();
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
        double sinr = BitErrors.sinrFor(links.delivery(link) / links.transmission());
        receiver.received(
            chip, transmission, (int) Math.round(NOISE_FLOOR_DBM + Decibels.of(sinr)));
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
      if (chip.state == RadioState.SLEEPING) {
        chip.readyAt = now + startUpMicros;
      }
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
    Signals links = transmission.reach().heard();

    double chance = survival;
    if (links.delivery() != null) {
      // A transmission that fails at the sender fails for all, though it still fills the channel.
      if (SeededRandom.unit(transmission.draw()) >= links.transmission()) {
        return false;
      }
      chance *= links.delivery(link) / links.transmission();
    }
    return chance >= 1
        || SeededRandom.unit(SeededRandom.of(transmission.draw(), links.hearer()[link])) < chance;
  }
}
