package org.rollcall.firmware.rollcall;

import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.protocol.buffer.ReplyBuffer;
import org.rollcall.protocol.packet.Packet;

/** A sensor's part in one round: it chooses a parent, and then relays the query and the replies. */
final class SensorRound {
  /** A sensor's place in the tree. */
  record Joined(int parent, int hops, Aggregation aggregation, ReplySender sender) {}

  final AnnouncedRound round;

  private final ReplyBuffer own;
  private final int bufferBytes;
  private final ParentChoice choice;
  private @Nullable Joined joined;

  SensorRound(
      Mote mote, AnnouncedRound round, ReplyBuffer own, LinkEstimates links, StationClock clock) {
    this.round = round;
    this.own = own;
    this.bufferBytes = AnnouncedRound.setting(mote, "buffer", 2048);
    this.choice = new ParentChoice(mote, round, links, offer -> join(mote, offer, links, clock));
  }

  @Nullable Joined joined() {
    return joined;
  }

  void onFlood(Mote mote, Frame frame, Packet.Flood flood) {
    choice.offer(mote, frame, flood.hops());
  }

  void onUplink(Mote mote, Frame frame, Packet.Uplink packet) {
    if (joined != null) {
      joined.aggregation().take(mote, frame, packet);
    }
  }

  void offerTasks(NextTask next) {
    if (joined != null) {
      QueryRepeater repeater = joined.aggregation().repeater;
      next.consider(repeater, repeater.dueMicros());
      next.consider(joined.sender(), joined.sender().dueMicros());
    }
    next.consider(choice, choice.dueMicros());
  }

  /** When it has been done for long enough that no child is likely to come any more. */
  long settledMicros() {
    long done = joined == null ? TimedTask.NEVER : joined.sender().doneMicros();
    return done == TimedTask.NEVER ? done : done + round.timers().linger();
  }

  /**
   * A radio acknowledges whatever it receives, so a relay that has no room switches its receiver
   * off. Its children then hold their frames, and try again.
   */
  boolean isFull() {
    return own.isNearlyFull(bufferBytes);
  }

  private void join(Mote mote, ParentChoice.Offer offer, LinkEstimates links, StationClock clock) {
    int hops = offer.hops() + 1;
    var aggregation =
        new Aggregation(mote, round, own, new QueryRepeater(mote, round, hops, clock));
    var sender = new ReplySender(mote.micros(), round, aggregation, links, offer.neighbour());
    joined = new Joined(offer.neighbour(), hops, aggregation, sender);

    round.ignoreCopies(mote);
    mote.metric("parent", offer.neighbour());
  }
}
