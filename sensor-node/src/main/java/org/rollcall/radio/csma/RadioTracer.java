package org.rollcall.radio.csma;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.signal.AudibleLinks;
import org.rollcall.field.signal.BitErrors;
import org.rollcall.radio.FrameFate;
import org.rollcall.state.hardware.RadioState;

/**
 * Records the states of one part's radios, and the fate of every frame at each of them. It reads
 * what {@link Phy} has decided from the chips' registers, and changes nothing.
 */
final class RadioTracer {

  /** A frame on its way over a link. */
  private record Arrival(int sender, Transmission transmission, int link) {}

  private final @Nullable Transceiver[] chips;
  private final Phy phy;
  private final List<ChannelRecord> records;

  /** By node: the frame that it has locked on, and whose fate is still open. */
  private final @Nullable Arrival[] open;

  RadioTracer(Mac mac, List<ChannelRecord> records) {
    this.chips = mac.chips;
    this.phy = mac.phy;
    this.records = records;
    this.open = new Arrival[chips.length];
  }

  void entered(Transceiver chip, @Nullable RadioState state, long now) {
    if (chip.remote || state == chip.state) {
      return;
    }
    records.add(new ChannelRecord.Entered(chip.node, now, state));
    if (state != RadioState.RECEIVING && state != RadioState.LISTENING) {
      close(
          chip,
          now,
          state == null
              ? FrameFate.DEAD
              : state == RadioState.SLEEPING ? FrameFate.ASLEEP : FrameFate.SENDING);
    }
  }

  /** A frame has begun, which settles its fate wherever no radio has locked on it. */
  @SuppressWarnings("ReferenceEquality") // Two transmissions may be alike in every part.
  void began(int sender, Transmission transmission, long now) {
    AudibleLinks heard = transmission.reach().heard();
    var hearers = new BitSet();
    for (int link = heard.start()[sender]; link < heard.start()[sender + 1]; link++) {
      Transceiver chip = chips[heard.hearer()[link]];
      hearers.set(heard.hearer()[link]);
      if (chip == null
          || chip.remote
          || (heard.levels() != null && heard.snr(link) <= BitErrors.LOCK_SINR)) {
        continue;
      }
      var arrival = new Arrival(sender, transmission, link);
      if (chip.locked == transmission) {
        Arrival displaced = open[chip.node];
        if (displaced != null) {
          record(chip, now, displaced, failure(chip, displaced, FrameFate.MASKED));
        }
        open[chip.node] = arrival;
      } else {
        record(chip, now, arrival, whyMissed(chip, arrival, now));
      }
    }
    AudibleLinks disturbed = transmission.reach().disturbed();
    for (int link = disturbed.start()[sender]; link < disturbed.start()[sender + 1]; link++) {
      Transceiver chip = chips[disturbed.hearer()[link]];
      if (chip != null && !chip.remote && !hearers.get(chip.node)) {
        records.add(new ChannelRecord.Reached(chip.node, now, sender, FrameFate.TOO_WEAK, 0));
      }
    }
  }

  void received(Transceiver chip, Transmission transmission, long now) {
    close(
        chip,
        now,
        chip.listening || transmission.frame() == null ? FrameFate.RECEIVED : FrameFate.IGNORED);
  }

  /** A frame has ended, and has failed wherever its fate is still open. */
  @SuppressWarnings("ReferenceEquality") // Two transmissions may be alike in every part.
  void ended(int sender, Transmission transmission, long now) {
    AudibleLinks heard = transmission.reach().heard();
    for (int link = heard.start()[sender]; link < heard.start()[sender + 1]; link++) {
      Transceiver chip = chips[heard.hearer()[link]];
      Arrival arrival = open[heard.hearer()[link]];
      if (chip == null || arrival == null || arrival.transmission() != transmission) {
        continue;
      }
      if (chip.deafUntil > transmission.startMicros()) {
        close(chip, now, FrameFate.SENDING);
      } else if (now < transmission.endMicros()) {
        close(chip, now, FrameFate.CUT_SHORT);
      } else {
        close(chip, now, failure(chip, arrival, FrameFate.SPOILT));
      }
    }
  }

  private FrameFate whyMissed(Transceiver chip, Arrival arrival, long now) {
    if (chip.state == null) {
      return FrameFate.DEAD;
    } else if (chip.state == RadioState.SLEEPING || chip.readyAt > now) {
      return FrameFate.ASLEEP;
    }
    return chip.deafUntil > now ? FrameFate.SENDING : failure(chip, arrival, FrameFate.MASKED);
  }

  /** As for the meter, it is no collision if the link would have lost the frame anyway. */
  private FrameFate failure(Transceiver chip, Arrival arrival, FrameFate collision) {
    if (chip.jammed) {
      return FrameFate.JAMMED;
    }
    return phy.arrives(arrival.transmission(), arrival.link(), 1) ? collision : FrameFate.LOST;
  }

  private void close(Transceiver chip, long now, FrameFate fate) {
    Arrival arrival = open[chip.node];
    if (arrival != null) {
      open[chip.node] = null;
      record(chip, now, arrival, fate);
    }
  }

  private void record(Transceiver chip, long now, Arrival arrival, FrameFate fate) {
    int dbm = phy.rssi(arrival.transmission(), arrival.link());
    records.add(new ChannelRecord.Reached(chip.node, now, arrival.sender(), fate, dbm));
  }
}
