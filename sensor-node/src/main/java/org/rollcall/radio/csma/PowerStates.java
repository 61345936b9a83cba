package org.rollcall.radio.csma;

import org.jspecify.annotations.Nullable;
import org.rollcall.state.EnergyMeter;
import org.rollcall.state.hardware.RadioState;

/** Keeps each radio in its power state, and counts the time in each for the energy meter. */
final class PowerStates {
  private final long startUpMicros;
  private final EnergyMeter meter;

  /** Null unless the run is traced. */
  @Nullable RadioTracer tracer;

  PowerStates(long startUpMicros, EnergyMeter meter) {
    this.startUpMicros = startUpMicros;
    this.meter = meter;
  }

  /** What a radio has spent since the meter was last told. */
  double unsettledPicojoules(Transceiver chip, long now) {
    enter(chip, chip.state, now);
    return chip.listenMicros * meter.microwatts(RadioState.LISTENING)
        + chip.receiveMicros * meter.microwatts(RadioState.RECEIVING)
        + chip.sendMicros * meter.microwatts(RadioState.SENDING)
        + chip.sleepMicros * meter.microwatts(RadioState.SLEEPING);
  }

  /** Brings the meter up to date. All parts share the meter, so only one may do this at a time. */
  void settle(Transceiver chip, long now) {
    chip.chargePicojoules -= unsettledPicojoules(chip, now);
    meter.spend(chip.node, RadioState.LISTENING, chip.listenMicros);
    meter.spend(chip.node, RadioState.RECEIVING, chip.receiveMicros);
    meter.spend(chip.node, RadioState.SENDING, chip.sendMicros);
    meter.spend(chip.node, RadioState.SLEEPING, chip.sleepMicros);
    meter.lieDead(chip.node, chip.deadMicros);
    meter.count(chip.node, chip.framesSent, chip.bytesSent);
    meter.collided(chip.node, chip.collisions);
    chip.listenMicros = 0;
    chip.receiveMicros = 0;
    chip.sendMicros = 0;
    chip.sleepMicros = 0;
    chip.deadMicros = 0;
    chip.framesSent = 0;
    chip.bytesSent = 0;
    chip.collisions = 0;
  }

  /** Puts the radio in the state that its registers say. */
  void refresh(Transceiver chip, long now) {
    RadioState state;
    if (chip.sending != null) {
      state = RadioState.SENDING;
    } else if (!chip.powered || !(chip.listening || chip.frame != null || chip.dueAck != null)) {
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

  void enter(Transceiver chip, @Nullable RadioState state, long now) {
    if (tracer != null) {
      tracer.entered(chip, state, now);
    }
    if (chip.state == RadioState.LISTENING) {
      chip.listenMicros += now - chip.stateSince;
    } else if (chip.state == RadioState.RECEIVING) {
      chip.receiveMicros += now - chip.stateSince;
    } else if (chip.state == RadioState.SENDING) {
      chip.sendMicros += now - chip.stateSince;
    } else if (chip.state == RadioState.SLEEPING) {
      chip.sleepMicros += now - chip.stateSince;
    } else {
      chip.deadMicros += now - chip.stateSince;
    }
    chip.state = state;
    chip.stateSince = now;
  }
}
