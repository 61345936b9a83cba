package org.rollcall.radio.csma;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendOptions;
import org.rollcall.firmware.SendResult;
import org.rollcall.mote.chip.ChipEvent;
import org.rollcall.mote.chip.DataFrame;
import org.rollcall.protocol.SeededRandom;
import org.rollcall.settings.Scenario;
import org.rollcall.state.EnergyMeter;
import org.rollcall.state.hardware.FrameTiming;

/**
 * Unslotted CSMA/CA with acknowledgements and retries, for all chips of a field in one loop of
 * events. The constants are the standard's defaults at 2.4 GHz, where a symbol is 16 microseconds.
 */
final class Mac implements Phy.Receiver {
  /** What the layer above is told. */
  interface User {
    void tell(Transceiver chip, ChipEvent event);

    /** A frame goes on the air; null is an acknowledgement. */
    void onAir(@Nullable DataFrame frame, int sequence);
  }

  private static final int MIN_BE = 3;
  private static final int MAX_BE = 5;
  private static final int MAX_CSMA_BACKOFFS = 4;

  private static final long UNIT_BACKOFF_MICROS = 320;
  private static final long CCA_MICROS = 128;
  private static final long TURNAROUND_MICROS = 192;

  /** Preamble, start of frame and length. */
  private static final int PHY_HEADER_BYTES = 6;

  // The kinds of event. At one instant frames end first and start last, so two that touch do not
  // overlap.
  private static final int FRAME_END = 0;
  private static final int CCA_END = 1;
  private static final int ACK_TIMEOUT = 2;
  private static final int DATA_START = 3;
  private static final int ACK_START = 4;

  final Transceiver[] chips;
  final Phy phy;

  /** Applies to the frames that start from now on. */
  SignalReach reach;

  private final EventQueue eventQueue = new EventQueue();
  private final long seed;
  private final EnergyMeter meter;
  private final User user;
  private long now;

  /** Every chip starts without power. */
  Mac(
      int[] addresses,
      SignalReach reach,
      Scenario settings,
      long seed,
      EnergyMeter meter,
      User user) {
    this.chips = new Transceiver[addresses.length];
    this.phy = new Phy(chips, settings, meter, this);
    this.reach = reach;
    this.seed = SeededRandom.stream(seed, "chips");
    this.meter = meter;
    this.user = user;
    for (int node = 0; node < chips.length; node++) {
      chips[node] = new Transceiver(node, addresses[node]);
      chips[node].sequence = (int) draw(chips[node]) & 0xFF;
    }
  }

  long now() {
    return now;
  }

  long nextMicros() {
    return eventQueue.nextMicros();
  }

  /** Lets time pass, but not beyond the next event. */
  void advanceTo(long micros) {
    now = micros;
  }

  /** Carries out the next event. */
  void step() {
    now = eventQueue.nextMicros();
    int kind = eventQueue.nextKind();
    Transceiver chip = chips[eventQueue.take()];
    if (kind == FRAME_END) {
      endFrame(chip);
    } else if (kind == ACK_START) {
      if (chip.ackAt == now) {
        transmit(chip, null, chip.ackSequence);
        chip.ackAt = Transceiver.NONE;
      }
    } else if (chip.stepAt == now && chip.stepKind == kind) {
      chip.stepAt = Transceiver.NONE;
      switch (kind) {
        case CCA_END -> assess(chip);
        case DATA_START -> transmit(chip, chip.frame, chip.sequence);
        default -> missAck(chip);
      }
    }
  }

  /** Hands a frame to a chip that has none. */
  void send(Transceiver chip, DataFrame frame) {
    chip.frame = frame;
    chip.sequence = (chip.sequence + 1) & 0xFF;
    chip.transmissions = 0;

    phy.refresh(chip, now);
    contend(chip);
  }

  /** Either way the chip forgets what it was doing, and a frame on the air is cut short. */
  void power(Transceiver chip, boolean on) {
    chip.powered = on;
    chip.listening = true;
    chip.frame = null;
    chip.locked = null;
    chip.awaitsAck = false;
    chip.stepAt = Transceiver.NONE;
    chip.ackAt = Transceiver.NONE;
    if (chip.sending != null) {
      phy.end(chip, chip.sending, now);
    }
    phy.refresh(chip, now);
    chip.readyAt = now;
  }

  @Override
  public void received(Transceiver chip, Transmission transmission, int rssi) {
    DataFrame frame = transmission.frame();
    if (frame == null) {
      // An acknowledgement names only a sequence number, and a wrong one fails the attempt.
      if (chip.awaitsAck && transmission.sequence() == chip.sequence) {
        finish(chip, SendResult.Status.SUCCESS);
      } else if (chip.awaitsAck) {
        missAck(chip);
      }
    } else if (chip.listening) {
      if (frame.destination() == chip.address) {
        chip.ackAt = turnRound(chip, null, now);
        chip.ackSequence = transmission.sequence();
        eventQueue.add(chip.ackAt, ACK_START, chip.node);
      }
      if (frame.destination() == chip.address
          || frame.destination() == Mote.BROADCAST
          || chip.overhearing) {
        user.tell(
            chip,
            new ChipEvent.Received(
                new Frame(frame.source(), frame.destination(), frame.payload(), rssi)));
      }
    }
  }

  private void contend(Transceiver chip) {
    chip.backoffs = 0;
    chip.backoffExponent = MIN_BE;
    long ready = Math.max(now, chip.readyAt);
    switch (options(chip).access()) {
      case BACKOFF -> backOff(chip, ready);
      case ASSESS -> schedule(chip, ready + CCA_MICROS, CCA_END);
      case IMMEDIATE -> {
        // An acknowledgement that is due goes first.
        long free = Math.max(ready, chip.deafUntil - TURNAROUND_MICROS);
        schedule(chip, turnRound(chip, chip.frame, free), DATA_START);
      }
    }
  }

  private static SendOptions options(Transceiver chip) {
    return Objects.requireNonNull(chip.frame).options();
  }

  private void backOff(Transceiver chip, long from) {
    long periods = draw(chip) >>> (Long.SIZE - chip.backoffExponent);
    schedule(chip, from + periods * UNIT_BACKOFF_MICROS + CCA_MICROS, CCA_END);
  }

  /** The channel is busy if it was so at any moment of the assessment. */
  private void assess(Transceiver chip) {
    if (phy.clear(chip, reach, now - CCA_MICROS, now)) {
      schedule(chip, turnRound(chip, chip.frame, now), DATA_START);
      return;
    }

    chip.backoffExponent = Math.min(chip.backoffExponent + 1, MAX_BE);
    if (++chip.backoffs > MAX_CSMA_BACKOFFS
        || options(chip).access() != SendOptions.Access.BACKOFF) {
      finish(chip, SendResult.Status.CHANNEL_ACCESS_FAILURE);
    } else {
      backOff(chip, now);
    }
  }

  /** Gives the time at which the frame will start. */
  private long turnRound(Transceiver chip, @Nullable DataFrame frame, long from) {
    chip.locked = null;
    long start = from + TURNAROUND_MICROS;
    chip.deafUntil = start + bytesOnAir(frame) * FrameTiming.MICROS_PER_BYTE + TURNAROUND_MICROS;
    return start;
  }

  private void transmit(Transceiver chip, @Nullable DataFrame frame, int sequence) {
    long end = now + bytesOnAir(frame) * FrameTiming.MICROS_PER_BYTE;
    chip.transmissions += frame == null ? 0 : 1;
    meter.count(chip.node, 1, bytesOnAir(frame));
    user.onAir(frame, sequence);
    phy.begin(chip, new Transmission(frame, sequence, now, end, reach, draw(chip)), now);
    eventQueue.add(end, FRAME_END, chip.node);
  }

  private void endFrame(Transceiver chip) {
    Transmission transmission = chip.sending;
    if (transmission == null || transmission.endMicros() != now) {
      return;
    }
    phy.end(chip, transmission, now);
    DataFrame frame = transmission.frame();
    if (frame != null && frame.destination() == Mote.BROADCAST) {
      finish(chip, SendResult.Status.SUCCESS);
    } else if (frame != null) {
      chip.awaitsAck = true;
      schedule(chip, now + FrameTiming.ACK_WAIT_MICROS, ACK_TIMEOUT);
    }
  }

  private void missAck(Transceiver chip) {
    chip.awaitsAck = false;
    if (chip.transmissions > options(chip).retries()) {
      finish(chip, SendResult.Status.NO_ACK);
    } else {
      contend(chip);
    }
  }

  private void finish(Transceiver chip, SendResult.Status status) {
    chip.frame = null;
    chip.awaitsAck = false;
    chip.stepAt = Transceiver.NONE;
    phy.refresh(chip, now);
    user.tell(chip, new ChipEvent.Sent(new SendResult(status, chip.transmissions)));
  }

  private void schedule(Transceiver chip, long micros, int kind) {
    chip.stepAt = micros;
    chip.stepKind = kind;
    eventQueue.add(micros, kind, chip.node);
  }

  private long draw(Transceiver chip) {
    return SeededRandom.of(SeededRandom.of(seed, chip.address), chip.draws++);
  }

  private static int bytesOnAir(@Nullable DataFrame frame) {
    return PHY_HEADER_BYTES + MacFrame.length(frame);
  }
}
