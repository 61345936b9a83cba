package org.rollcall.radio.csma;

import java.util.function.Consumer;
import org.rollcall.state.EnergyMeter;
import org.rollcall.state.hardware.RadioState;

/** Finds the moment at which each battery gives out, with few looks at those that are full. */
final class BatteryWatch {
  private static final long NOTICE = ChannelPart.NOTICE_MICROS;

  private final Mac mac;
  private final Consumer<Announcement.Shutdown> announce;
  private final Consumer<Transceiver> shutDown;
  private final EventQueue looks = new EventQueue();
  private final double mostMicrowatts;
  private final EnergyMeter meter;

  BatteryWatch(
      Mac mac,
      EnergyMeter meter,
      Consumer<Announcement.Shutdown> announce,
      Consumer<Transceiver> shutDown) {
    this.mac = mac;
    this.announce = announce;
    this.shutDown = shutDown;
    this.mostMicrowatts = meter.mostMicrowatts();
    this.meter = meter;
  }

  long nextMicros() {
    return looks.nextMicros();
  }

  /** Carries out what is due at the channel's present time. */
  void step() {
    Transceiver chip = mac.chip(EventQueue.node(looks.take()));
    if (chip.shutdownAt == mac.now()) {
      shutDown.accept(chip);
    } else if (chip.batteryCheckAt == mac.now()) {
      check(chip);
    }
  }

  void expect(Transceiver chip, long shutdownMicros) {
    chip.shutdownAt = shutdownMicros;
    looks.add(shutdownMicros, 0, chip.node);
  }

  /**
   * Looks again a notice before the battery could be empty. The other parts must be told that long
   * ahead, so the last moments are reckoned at the radio's present draw.
   */
  void check(Transceiver chip) {
    if (chip.state == null
        || Double.isInfinite(chip.chargePicojoules)
        || chip.shutdownAt != Transceiver.NONE) {
      return;
    }
    long now = mac.now();
    double picojoules = chip.chargePicojoules - mac.phy.states.unsettledPicojoules(chip, now);
    double lasts = picojoules <= 0 ? 0 : picojoules / meter.microwatts(chip.state);
    if (lasts <= 2 * NOTICE) {
      expect(chip, now + Math.max(NOTICE, (long) Math.ceil(lasts)));
      announce.accept(new Announcement.Shutdown(chip.node, chip.shutdownAt));
      return;
    }
    double micros = picojoules / mostMicrowatts;
    if (chip.state == RadioState.SLEEPING) {
      micros = Math.max(micros, Math.min((double) (chip.wakeAt - now), lasts));
    }
    long at = now + (long) Math.max(NOTICE, Math.min(micros - NOTICE, 0x1p60));
    if (chip.batteryCheckAt <= now || at < chip.batteryCheckAt) {
      chip.batteryCheckAt = at;
      looks.add(at, 0, chip.node);
    }
  }
}
