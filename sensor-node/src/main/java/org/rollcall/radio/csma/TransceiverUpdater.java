package org.rollcall.radio.csma;

import java.util.function.Consumer;
import org.rollcall.field.Field;
import org.rollcall.state.FieldState;
import org.rollcall.state.NodeHealth;
import org.rollcall.state.NodeLiveness;
import org.rollcall.state.hardware.RadioState;

/** Keeps the chips in step with the field: who has power, who is jammed, and who is near whom. */
final class TransceiverUpdater {
  private final FieldState state;
  private final Mac mac;
  private final Consumer<Transceiver> switched;
  private final EventQueue batteries = new EventQueue();
  private final double mostMicrowatts;
  private final double sleepMicrowatts;
  private Field field;
  private long healthVersion = -1;
  private long withdrawals;
  private long faultAt;
  private long moveAt;

  /** Calls {@code switched} for each chip that has lost power, or got it anew. */
  TransceiverUpdater(FieldState state, Mac mac, Consumer<Transceiver> switched) {
    this.state = state;
    this.mac = mac;
    this.field = state.present();
    this.switched = switched;
    this.mostMicrowatts = state.meter().mostMicrowatts();
    this.sleepMicrowatts = state.meter().microwatts(RadioState.SLEEPING);
  }

  /** When something may next change. A move matters only once the channel has work. */
  long nextMicros() {
    return Math.min(Math.min(faultAt, Math.max(moveAt, mac.nextMicros())), batteries.nextMicros());
  }

  /** Carries out what is due at the channel's present time. */
  void step() {
    if (Math.min(faultAt, moveAt) <= mac.now()) {
      follow();
      return;
    }
    Transceiver chip = mac.chips[batteries.take()];
    if (chip.powered && chip.batteryCheckAt == mac.now()) {
      mac.phy.settle(chip, mac.now());
      checkBattery(chip);
    }
  }

  /** Brings the field to the channel's time, and the chips to the field. */
  @SuppressWarnings("ReferenceEquality") // The field is replaced when its links change.
  void follow() {
    settle();
    state.advanceTo(mac.now());
    if (state.present() != field) {
      field = state.present();
      mac.reach = SignalReach.of(state);
    }
    NodeHealth health = state.health();
    if (health.version() != healthVersion) {
      healthVersion = health.version();
      NodeLiveness lives = state.lives();
      for (Transceiver chip : mac.chips) {
        mac.phy.jam(chip, health.jammed(chip.node), mac.now());
        if (chip.life != lives.changes()[chip.node]) {
          chip.life = lives.changes()[chip.node];
          power(chip, lives.alive(chip.node));
        }
      }
    }
    if (health.withdrawals() != withdrawals) {
      withdrawals = health.withdrawals();
      for (Transceiver chip : mac.chips) {
        if (chip.powered && chip.node != Field.STATION) {
          checkBattery(chip);
        }
      }
    }
    faultAt = state.nextFaultMicros();
    moveAt = state.nextMoveMicros();
  }

  /** Charges every radio's time up to now. */
  void settle() {
    for (Transceiver chip : mac.chips) {
      mac.phy.settle(chip, mac.now());
    }
  }

  private void power(Transceiver chip, boolean on) {
    mac.power(chip, on);
    chip.batteryCheckAt = Transceiver.NONE;
    switched.accept(chip);
    if (on && state.health().hasBattery(chip.node)) {
      checkBattery(chip);
    }
  }

  /** Looks again at the earliest moment that the battery could be empty. */
  private void checkBattery(Transceiver chip) {
    long now = mac.now();
    double picojoules = state.health().chargePicojoules(chip.node);
    if (picojoules <= 0) {
      state.health().drain(chip.node);
      state.health().noteDrained(now);
      chip.life++;
      power(chip, false);
      return;
    }
    double micros = picojoules / mostMicrowatts;
    if (chip.state == RadioState.SLEEPING) {
      micros =
          Math.max(micros, Math.min((double) (chip.wakeAt - now), picojoules / sleepMicrowatts));
    }
    long at = now + (long) Math.max(1, Math.min(micros, 0x1p60));
    if (chip.batteryCheckAt <= now || at < chip.batteryCheckAt) {
      chip.batteryCheckAt = at;
      batteries.add(at, 0, chip.node);
    }
  }
}
