package org.rollcall.radio.csma;

import org.jspecify.annotations.Nullable;
import org.rollcall.field.signal.AudibleLinks;
import org.rollcall.field.signal.BitErrors;
import org.rollcall.field.signal.Decibels;
import org.rollcall.protocol.SeededRandom;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.state.EnergyMeter;
import org.rollcall.state.hardware.RadioState;

/**
 * The air at each antenna. A free radio locks on a frame as it starts, and holds it to its end.
 * Where the levels of signals are known they add up, and bits fail by the SINR of their moment.
 * Where they are not, any overlap spoils a frame.
 */
final class Phy {
  /** Where the end of a frame is told, at each radio that was locked on it. */
  interface Receiver {
    void received(Transceiver chip, Transmission transmission);
  }

  /** The noise floor in the unit of {@link Transceiver#power}. */
  private static final double FLOOR = 1 << 12;

  /** Stronger signals count as this, 110 dB above the floor, so that no sum overflows. */
  private static final double STRONGEST = 1e11;

  final PowerStates states;

  private final @Nullable Transceiver[] chips;
  private final double survival;
  private final double floorDbm;
  private final double busyPower;
  private final Receiver receiver;

  /** Null unless the run is traced. */
  @Nullable RadioTracer tracer;

  // On a disc all links are alike, and a logarithm is slow.
  private double lastSnr = -1;
  private int lastRssi;

  Phy(@Nullable Transceiver[] chips, Scenario settings, EnergyMeter meter, Receiver receiver) {
    this.chips = chips;
    this.survival = 1 - settings.value(Settings.LOSS);
    this.floorDbm = settings.value(Settings.NOISE_FLOOR);
    this.busyPower = Decibels.ratio(settings.value(Settings.CCA_THRESHOLD) - floorDbm);
    this.states = new PowerStates(settings.value(Settings.START_UP_TIME), meter);
    this.receiver = receiver;
  }

  void trace(RadioTracer tracer) {
    this.tracer = tracer;
    states.tracer = tracer;
  }

  /** Whether the channel has been clear at a radio over a time shorter than a noise reading. */
  boolean clear(Transceiver chip, SignalReach reach, long since, long now) {
    return chip.signals == 0
        && chip.locked == null
        && chip.clearSince <= since
        && chip.deafUntil <= since
        && !loud(chip, reach, since)
        && !loud(chip, reach, now - 1);
  }

  void begin(Transceiver sender, Transmission transmission, long now) {
    sender.sending = transmission;
    sender.locked = null;
    states.refresh(sender, now);
    SignalReach reach = transmission.reach();
    boolean plain = isPlain(reach);
    AudibleLinks disturbed = reach.disturbed();
    int end = disturbed.start()[sender.node + 1];
    for (int link = disturbed.start()[sender.node]; link < end; link++) {
      Transceiver chip = chips[disturbed.hearer()[link]];
      if (chip != null) {
        addSignal(chip, disturbed.levels(), link, now);
      }
    }
    AudibleLinks heard = reach.heard();
    int[] hearer = heard.hearer();
    end = heard.start()[sender.node + 1];
    for (int link = heard.start()[sender.node]; link < end; link++) {
      Transceiver chip = chips[hearer[link]];
      if (chip != null) {
        offer(chip, transmission, link, plain, now);
      }
    }
    if (tracer != null) {
      tracer.began(sender.node, transmission, now);
    }
  }

  /** Ends a frame, whole or cut short. */
  @SuppressWarnings("ReferenceEquality") // Two transmissions may be alike in every part.
  void end(Transceiver sender, Transmission transmission, long now) {
    sender.sending = null;
    states.refresh(sender, now);
    SignalReach reach = transmission.reach();
    boolean plain = isPlain(reach);
    AudibleLinks disturbed = reach.disturbed();
    int end = disturbed.start()[sender.node + 1];
    for (int link = disturbed.start()[sender.node]; link < end; link++) {
      Transceiver chip = chips[disturbed.hearer()[link]];
      if (chip != null) {
        removeSignal(chip, reach, link, now);
      }
    }
    AudibleLinks heard = reach.heard();
    int[] hearer = heard.hearer();
    end = heard.start()[sender.node + 1];
    for (int link = heard.start()[sender.node]; link < end; link++) {
      Transceiver chip = chips[hearer[link]];
      if (chip != null && chip.locked == transmission) {
        release(chip, transmission, link, plain, now);
      }
    }
    if (tracer != null) {
      tracer.ended(sender.node, transmission, now);
    }
  }

  /** Whether only an overlap can lose a frame, so that nothing need be drawn or added up. */
  private boolean isPlain(SignalReach reach) {
    AudibleLinks heard = reach.heard();
    return survival == 1
        && reach.noise() == null
        && heard.levels() == null
        && heard.rates() == null
        && heard.transmission() == 1;
  }

  private void removeSignal(Transceiver chip, SignalReach reach, int link, long now) {
    float[] levels = reach.disturbed().levels();
    if (levels == null) {
      calm(chip, now);
    } else {
      chip.clearSince = loud(chip, reach, now) ? now : chip.clearSince;
      addPower(chip, -units(levels[link]), now);
    }
  }

  private static void addSignal(Transceiver chip, float @Nullable [] levels, int link, long now) {
    if (levels == null) {
      disturb(chip);
    } else {
      chip.newPower = (chip.newPowerAt == now ? chip.newPower : 0) + units(levels[link]);
      chip.newPowerAt = now;
      addPower(chip, units(levels[link]), now);
    }
  }

  /** Locks a radio on a frame that starts, if it can be. */
  private void offer(
      Transceiver chip, Transmission transmission, int link, boolean plain, long now) {
    float[] levels = transmission.reach().heard().levels();
    if (chip.state == null
        || chip.state == RadioState.SLEEPING
        || chip.deafUntil > now
        || chip.readyAt > now
        || (levels != null && levels[link] <= BitErrors.LOCK_SINR)) {
      return;
    }
    Transmission held = chip.locked;
    if (levels != null
        && held != null
        && held.startMicros() == now
        && levels[link] > held.reach().heard().snr(chip.lockedLink)) {
      // Of frames that start together, the stronger comes from nearer and so arrives first.
      chip.collisions += arrives(held, chip.lockedLink, 1) ? 1 : 0;
      chip.locked = null;
    }
    if (chip.locked == null && (plain || noticed(chip, transmission.reach(), link, now))) {
      chip.locked = transmission;
      chip.lockedLink = link;
      chip.spoilt = chip.signals > (levels == null ? 1 : 0);
      if (!plain) {
        chip.logKept = 0;
        chip.keptUntil = now;
      }
      states.enter(chip, RadioState.RECEIVING, now);
    } else if (plain || arrives(transmission, link, 1)) {
      chip.collisions++;
    }
  }

  /**
   * Frees a radio from the frame that it was locked on, and passes that up if it has come whole.
   */
  private void release(
      Transceiver chip, Transmission transmission, int link, boolean plain, long now) {
    if (transmission.reach().noise() != null) {
      countBits(chip, transmission, now);
    }
    chip.locked = null;
    chip.clearSince = now;
    if (now == transmission.endMicros() && (plain || arrives(transmission, link, 1))) {
      if (chip.spoilt
          || (!plain
              && chip.logKept < 0
              && !arrives(transmission, link, StrictMath.exp(chip.logKept)))) {
        chip.collisions++;
      } else {
        if (tracer != null) {
          tracer.received(chip, transmission, now);
        }
        receiver.received(chip, transmission);
      }
    }
    if (chip.state == RadioState.RECEIVING) {
      states.enter(chip, RadioState.LISTENING, now);
    }
  }

  /** The strength in dBm of the frame that a radio has just received. */
  int rssi(Transceiver chip, Transmission transmission) {
    return rssi(transmission, chip.lockedLink);
  }

  int rssi(Transmission transmission, int link) {
    double snr = transmission.reach().heard().snr(link);
    if (snr != lastSnr) {
      lastSnr = snr;
      lastRssi = (int) Math.round(floorDbm + Decibels.of(snr));
    }
    return lastRssi;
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

  private static void disturb(Transceiver chip) {
    chip.signals++;
    chip.spoilt = true;
  }

  private static void calm(Transceiver chip, long now) {
    chip.signals--;
    chip.clearSince = now;
  }

  private static long units(double level) {
    return (long) (Math.min(STRONGEST, level) * FLOOR);
  }

  private static void addPower(Transceiver chip, long power, long now) {
    if (chip.locked != null) {
      countBits(chip, chip.locked, now);
    }
    chip.power += power;
  }

  private boolean loud(Transceiver chip, SignalReach reach, long micros) {
    return chip.power / FLOOR + reach.noiseAt(chip.node, micros) >= busyPower;
  }

  /** Whether a frame's start stands out from the air as it was just before. */
  private static boolean noticed(Transceiver chip, SignalReach reach, int link, long now) {
    double rest = (chip.power - chip.newPower) / FLOOR + reach.noiseAt(chip.node, now);
    return rest == 1 || reach.heard().snr(link) / rest > BitErrors.LOCK_SINR;
  }

  /** Accounts for the bits of the locked frame up to now, one noise reading at a time. */
  private static void countBits(Transceiver chip, Transmission locked, long now) {
    SignalReach reach = locked.reach();
    float[] levels = reach.heard().levels();
    double others = levels == null ? 0 : (chip.power - units(levels[chip.lockedLink])) / FLOOR;
    while (chip.keptUntil < now) {
      long from = chip.keptUntil;
      chip.keptUntil = Math.min(now, reach.noiseHoldsUntil(from));
      double rest = others + reach.noiseAt(chip.node, from);
      double bits = (chip.keptUntil - from) / BitErrors.MICROS_PER_BIT;
      chip.logKept += BitErrors.logKept(reach.heard().snr(chip.lockedLink), rest, bits);
    }
  }

  /** Whether a frame crosses a link, if the rest of the air spares a share of such frames. */
  boolean arrives(Transmission transmission, int link, double kept) {
    AudibleLinks heard = transmission.reach().heard();
    // A transmission that fails at the sender fails for all, though it still fills the channel.
    if (heard.transmission() < 1
        && SeededRandom.unit(transmission.draw()) >= heard.transmission()) {
      return false;
    }
    double chance =
        survival * kept * heard.delivery(link, transmission.bits()) / heard.transmission();
    return chance >= 1
        || SeededRandom.unit(SeededRandom.of(transmission.draw(), heard.hearer()[link])) < chance;
  }
}
