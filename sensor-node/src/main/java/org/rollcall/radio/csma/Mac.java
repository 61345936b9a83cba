package org.rollcall.radio.csma;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendOptions;
import org.rollcall.firmware.SendResult;
import org.rollcall.mote.chip.DataFrame;
import org.rollcall.protocol.SeededRandom;
import org.rollcall.settings.Scenario;
import org.rollcall.state.EnergyMeter;
import org.rollcall.state.hardware.FrameTiming;

/**
 * Unslotted CSMA/CA with acknowledgements and retries, for the chips of one part of a field in one
 * loop of events. The constants are the standard's defaults at 2.4 GHz, where a symbol is 16
 * microseconds.
 */
final class Mac implements Phy.Receiver {
  /** What the layer above is told. */
  interface User {
    /** A frame has passed the address filter. {@link Phy#rssi} gives its strength. */
    void received(Transceiver chip, DataFrame frame, Transmission transmission);

    void sent(Transceiver chip, SendResult result);

    /** A chip has decided on a frame. */
    default void decided(Announcement.Start start) {}

    /** That frame goes on the air. */
    default void onAir(Announcement.Start start) {}
  }

  private static final int MIN_BE = 3;
  private static final int MAX_BE = 5;
  private static final int MAX_CSMA_BACKOFFS = 4;

  private static final long UNIT_BACKOFF_MICROS = 320;
  private static final long CCA_MICROS = 128;
  static final long TURNAROUND_MICROS = 192;

  /** Preamble, start of frame and length. */
  private static final int PHY_HEADER_BYTES = 6;

  // The kinds of event. At one instant frames end first and start last, so two that touch do not
  // overlap.
  private static final int FRAME_END = 0;
  private static final int CCA_END = 1;
  private static final int ACK_TIMEOUT = 2;
  private static final int DATA_START = 3;
  private static final int ACK_START = 4;

  /** By node, and null for those that this part neither runs nor has heard. */
  final @Nullable Transceiver[] chips;

  final Phy phy;

  /** Applies to the frames that start from now on. */
  SignalReach reach;

  private final EventQueue eventQueue = new EventQueue();
  private final int[] addresses;
  private final long seed;

  private final User user;
  private long now;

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
    this.addresses = addresses;
    this.user = user;
  }

  /** Runs a node's chip from now on. It starts without power. */
  Transceiver add(int node) {
    var chip = new Transceiver(node, addresses[node]);
    chip.sequence = (int) draw(chip) & 0xFF;
    chips[node] = chip;
    return chip;
  }

  /** The stand-in for a chip that another part runs. */
  Transceiver remote(int node) {
    Transceiver chip = chips[node];
    if (chip == null) {
      chip = add(node);
      chip.makeRemote();
    }
    return chip;
  }

  Transceiver chip(int node) {
    return Objects.requireNonNull(chips[node]);
  }

  /** Has a frame start at its time. */
  void expect(Transceiver chip, Announcement.Start start) {
    if (start.frame() == null) {
      chip.dueAck = start;
    } else {
      chip.dueData = start;
    }
    eventQueue.add(start.micros(), start.frame() == null ? ACK_START : DATA_START, chip.node);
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
    int event = eventQueue.take();
    int kind = EventQueue.kind(event);
    Transceiver chip = chip(EventQueue.node(event));
    if (kind == FRAME_END) {
      if (chip.sending != null && chip.sending.endMicros() == now) {
        endFrame(chip, chip.sending);
      }
    } else if (kind >= DATA_START) {
      Announcement.Start due = kind == DATA_START ? chip.dueData : chip.dueAck;
      if (due != null && due.micros() == now) {
        transmit(chip, due);
      }
    } else if (chip.stepAt == now && chip.stepKind == kind) {
      chip.stepAt = Transceiver.NONE;
      if (kind == CCA_END) {
        assess(chip);
      } else {
        missAck(chip);
      }
    }
  }

  /** Hands a frame to a chip that has none. */
  void send(Transceiver chip, DataFrame frame) {
    chip.frame = frame;
    chip.sequence = (chip.sequence + 1) & 0xFF;
    chip.transmissions = 0;

    phy.states.refresh(chip, now);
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
    chip.dueData = null;
    chip.dueAck = null;
    if (chip.sending != null) {
      phy.end(chip, chip.sending, now);
    }
    phy.states.refresh(chip, now);
    chip.readyAt = now;
  }

  @Override
  public void received(Transceiver chip, Transmission transmission) {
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
        turnRound(chip, null, transmission.sequence(), now);
      }
      if (frame.destination() == chip.address
          || frame.destination() == Mote.BROADCAST
          || chip.overhearing) {
        user.received(chip, frame, transmission);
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
        turnRound(chip, chip.frame, chip.sequence, free);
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
      turnRound(chip, chip.frame, chip.sequence, now);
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

  /** Decides on a frame. From here on only a loss of power can stop it. */
  private void turnRound(Transceiver chip, @Nullable DataFrame frame, int sequence, long from) {
    chip.locked = null;
    long start = from + TURNAROUND_MICROS;
    chip.deafUntil = start + bytesOnAir(frame) * FrameTiming.MICROS_PER_BYTE + TURNAROUND_MICROS;
    var decided = new Announcement.Start(chip.node, start, frame, sequence, draw(chip));
    expect(chip, decided);
    user.decided(decided);
  }

  private void transmit(Transceiver chip, Announcement.Start due) {
    DataFrame frame = due.frame();
    int bytes = bytesOnAir(frame);
    long end = now + bytes * FrameTiming.MICROS_PER_BYTE;
    if (frame == null) {
      chip.dueAck = null;
    } else {
      chip.dueData = null;
      chip.transmissions++;
    }
    if (!chip.remote) {
      chip.framesSent++;
      chip.bytesSent += bytes;
      user.onAir(due);
    }
    phy.begin(chip, new Transmission(frame, due.sequence(), now, end, reach, due.draw()), now);
    eventQueue.add(end, FRAME_END, chip.node);
  }

  /** Ends a frame, whole or cut short. Its sender goes on alike. */
  void endFrame(Transceiver chip, Transmission transmission) {
    phy.end(chip, transmission, now);
    DataFrame frame = chip.remote ? null : transmission.frame();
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
    phy.states.refresh(chip, now);
    user.sent(chip, new SendResult(status, chip.transmissions));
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
