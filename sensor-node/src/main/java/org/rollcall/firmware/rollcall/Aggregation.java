package org.rollcall.firmware.rollcall;

import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.protocol.buffer.ReplyBuffer;
import org.rollcall.protocol.packet.Packet;

/** Merges the replies of a node's children into its own, and says how long to wait for them. */
final class Aggregation {
  final ReplyBuffer held;
  final DuplicateFilter children;
  final QueryRepeater repeater;

  private final AnnouncedRound round;

  /** One time serves for all open children, since a later word never asks for less. */
  private long leaseEnd;

  Aggregation(Mote mote, AnnouncedRound round, ReplyBuffer own, QueryRepeater repeater) {
    this.round = round;
    this.held = own;
    this.repeater = repeater;
    this.children = new DuplicateFilter(mote);
  }

  void take(Mote mote, Frame frame, Packet.Uplink packet) {
    long now = mote.micros();
    int child = frame.from();
    byte[] body = packet.body();
    if (packet.round() != round.number() || (body.length > 0 && !held.accepts(body))) {
      return;
    }
    DuplicateFilter.Verdict verdict = children.note(child, packet.sequence(), packet.open());
    // What a poor link loses tells the station nothing of the air.
    if (verdict == DuplicateFilter.Verdict.JOIN_REPEATED
        && !LinkEstimates.isPoor(frame.rssi() - mote.sensitivityDbm())) {
      held.addRetry(child);
    } else if (verdict == DuplicateFilter.Verdict.NEW && body.length > 0) {
      held.add(body);
    }
    if (packet.open()) {
      leaseEnd = now + round.timers().lease(round.query().copies(), round.age(now));
    }
  }

  /** Until then the node expects more. What comes later is still taken, and passed on by itself. */
  long openUntil() {
    long expected = Math.max(repeater.listensUntil(), children.open() > 0 ? leaseEnd : 0);
    return Math.min(expected, round.endMicros() - round.timers().flush());
  }
}
