package org.rollcall.radio.csma;

import java.util.function.Consumer;
import org.rollcall.field.DiskRadio;
import org.rollcall.field.Field;
import org.rollcall.field.Links;
import org.rollcall.state.FieldState;
import org.rollcall.state.Health;
import org.rollcall.state.Lives;
import org.rollcall.state.hardware.RadioState;

/** Keeps the chips in step with the field: who has power, who is jammed, and who is near whom. */
final class Supply {
  private final FieldState state;
  private final Mac mac;
  private final Consumer<Chip> switched;
  private final Agenda batteries = new Agenda();
  private final double mostMicrowatts;
  private final double sleepMicrowatts;
  private long healthVersion = -1;
  private long withdrawals;
  private long faultAt;
  private long moveAt;

  /** Calls {@code switched} for each chip that has lost power, or got it anew. */
  Supply(FieldState state, Mac mac, Consumer<Chip> switched) {
    this.state = state;
    this.mac = mac;
    this.switched = switched;
    this.mostMicrowatts = state.meter().mostMicrowatts();
    this.sleepMicrowatts = state.meter().microwatts(RadioState.SLEEPING);
  }

  /** Links that are too weak to use, or lie within the interference range, still carry noise. */
  static Reach reach(FieldState state) {
    DiskRadio radio = state.field().radio();
    Links links = state.links();
    if (radio == null) {
      return new Reach(links, links);
    }
    double given = state.conditions().radio().interferenceMetres();
    double metres = given > 0 ? given : radio.interferenceMetres();
    boolean wider = radio.lossy() || metres > radio.rangeMetres();
    return new Reach(links, wider ? DiskRadio.perfect(metres).link(state.positions()) : links);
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
    Chip chip = mac.chips[batteries.take()];
    if (chip.powered && chip.batteryCheckAt == mac.now()) {
      mac.phy.settle(chip, mac.now());
      checkBattery(chip);
    }
  }

  /** Brings the field to the channel's time, and the chips to the field. */
  @SuppressWarnings("ReferenceEquality") // Links are replaced when anyone moves, never changed.
  void follow() {
    settle();
    state.advanceTo(mac.now());
    if (state.links() != mac.reach.links()) {
      mac.reach = reach(state);
    }
    Health health = state.health();
    if (health.version() != healthVersion) {
      healthVersion = health.version();
      Lives lives = state.lives();
      for (Chip chip : mac.chips) {
        mac.phy.jam(chip, health.jammed(chip.node), mac.now());
        if (chip.life != lives.changes()[chip.node]) {
          chip.life = lives.changes()[chip.node];
          power(chip, lives.alive(chip.node));
        }
      }
    }
    if (health.withdrawals() != withdrawals) {
      withdrawals = health.withdrawals();
      for (Chip chip : mac.chips) {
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
    for (Chip chip : mac.chips) {
      mac.phy.settle(chip, mac.now());
    }
  }

  private void power(Chip chip, boolean on) {
    mac.power(chip, on);
    chip.batteryCheckAt = Chip.NONE;
    switched.accept(chip);
    if (on && chip.node != Field.STATION && state.health().hasBatteries()) {
      checkBattery(chip);
    }
  }

  /** Looks again at the earliest moment that the battery could be empty. */
  private void checkBattery(Chip chip) {
    long now = mac.now();
    long picojoules = state.health().chargePicojoules(chip.node);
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
          Math.max(micros, Math.min((double) (chip.alarmAt - now), picojoules / sleepMicrowatts));
    }
    long at = now + (long) Math.max(1, Math.min(micros, 0x1p60));
    if (chip.batteryCheckAt <= now || at < chip.batteryCheckAt) {
      chip.batteryCheckAt = at;
      batteries.add(at, 0, chip.node);
    }
  }
}
