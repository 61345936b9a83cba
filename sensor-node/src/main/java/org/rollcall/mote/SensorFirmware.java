package org.rollcall.mote;

import org.jspecify.annotations.Nullable;
import org.rollcall.mote.Packet.Kind;
import org.rollcall.mote.chip.Frame;
import org.rollcall.mote.chip.Orders;
import org.rollcall.mote.chip.Stimulus;
import org.rollcall.mote.sleep.Appointment;
import org.rollcall.mote.sleep.Sleeper;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.buffer.ReplyBuffer;
import org.rollcall.sensor.QueryResponder;

/** A sensor's side of a round: it finds a parent, and sends it all that it holds, once. */
final class SensorFirmware extends Relay {
  static final int CHILDREN = 32;

  /** So many sends into plain silence mean that a parent is gone. A join is safe to repeat. */
  private static final int UNANSWERED_JOINS = 3;

  /** A reply is not, should only its acknowledgements have been lost: this is 32 transmissions. */
  private static final int UNANSWERED_REPLIES = 8;

  /** So before it takes a reply elsewhere, it calls its parent this often more, without a pause. */
  private static final int LAST_CALLS = 24;

  /** How often an ask or a release is tried. The next overheard frame or ping starts it anew. */
  private static final int ERRAND_TRIES = 3;

  /** How often in a round it may ask around for a new parent. */
  private static final int SEARCHES = 4;

  private static final int NOBODY = Children.NOBODY;

  private final QueryResponder responder;
  private final boolean relays;
  private final int retries;
  private final Candidates candidates = new Candidates();
  private @Nullable Sleeper sleeper;
  private @Nullable ReplyBuffer held;
  private int parent = NOBODY;

  /** Once a join has been on the air, others may rely on the hops that it named. */
  private boolean ranked;

  private boolean joined;

  /** Whether the parent is waiting for this sensor, as far as this sensor knows. */
  private boolean open;

  private int sequence;
  private byte @Nullable [] unacknowledged;
  private boolean moreAfter;
  private long holdAt = Orders.NEVER;
  private @Nullable Frame errand;
  private int errandFailures;
  private int searches;
  private boolean seekingParent;

  SensorFirmware(int number, boolean relays, long seed, int retries) {
    super(number, seed, CHILDREN);
    this.relays = relays;
    this.responder = new QueryResponder(number);
    this.retries = retries;
  }

  /** Has the radio sleep between checks. Without this it is always on. */
  void sleepBy(Sleeper schedule) {
    sleeper = schedule;
  }

  /** Takes up the flags of a query that an earlier actor of this sensor heard. */
  void recall(byte[] earlierQuery) {
    responder.follow(Query.decode(earlierQuery));
  }

  @Override
  void onHeard(long now, Frame frame, Packet packet) {
    boolean later = packet.isLaterThan(round);
    if (later && packet.bearsQuery()) {
      beginRound(now, packet);
    } else if (frame.destination() == address && packet.kind() == Kind.PING) {
      if (packet.round() != round || frame.source() != parent || !(open || !joined)) {
        errand = frame(frame.source(), Kind.RELEASE, packet.round(), Packet.NO_BODY);
      }
    } else if (later && errand == null && packet.kind() == Kind.REPLY) {
      errand = frame(frame.source(), Kind.ASK, packet.round(), Packet.NO_BODY);
      startAfresh(now, Timing.QUERY_JITTER);
    }
    if (sleeper != null && packet.round() == round && packet.isTimed()) {
      long writtenAt = now - Timing.transit(packet.bytes().length);
      sleeper.hear(now, Appointment.decode(packet.bytes(), writtenAt), later);
    } else if (sleeper != null && later) {
      sleeper.hearTrace(now);
    }
    if (packet.round() == round && packet.bearsQuery()) {
      candidates.add(frame.source(), packet.hops());
      candidates.noteChildOf(frame.destination());
    }
    if (relays) {
      super.onHeard(now, frame, packet);
    }
  }

  @Override
  void collect(long now, Packet packet) {
    if (held != null && packet.kind() == Kind.REPLY && packet.hasBody()) {
      held.add(packet.body());
    }
    if (!open && packet.open()) {
      holdAt = Math.min(holdAt, packet.kind() == Kind.JOIN ? now + Timing.HOLD : now);
    }
  }

  @Override
  void noteLoss(int child) {
    if (held != null) {
      held.addRetry(child);
    }
  }

  @Override
  @Nullable Frame next(long now) {
    if (errand != null) {
      return errand;
    }
    if (held == null) {
      return null;
    }
    if (seekingParent) {
      seekingParent = false;
      // A parent that has answered is still there, and may have the reply already.
      boolean answered = candidates.contains(parent);
      candidates.keepAlternatives(parent, hops, address);
      if (!answered && !candidates.isEmpty()) {
        errand = frame(parent, Kind.ASK, round, Packet.NO_BODY);
        return errand;
      }
    }
    if (!joined) {
      return join();
    }
    if (copiesLeft > 0) {
      return nextCopy();
    }
    Frame ping = unacknowledged == null ? nextPing(now) : null;
    return ping != null ? ping : reply(now, held);
  }

  @Override
  boolean overhearing(long now) {
    return seekingParent || super.overhearing(now) || (sleeper != null && !sleeper.inRound(now));
  }

  @Override
  boolean receiving() {
    return sleeper == null || sleeper.awake();
  }

  @Override
  void onBoot(long now) {
    if (sleeper != null) {
      sleeper.boot(now);
    }
  }

  @Override
  void onGarbled(long now) {
    super.onGarbled(now);
    if (sleeper != null) {
      sleeper.hearTrace(now);
    }
  }

  @Override
  @Nullable Appointment appointment() {
    return sleeper == null ? null : sleeper.announced();
  }

  @Override
  long keepSchedule(long now, boolean sending) {
    if (sleeper == null) {
      return Orders.NEVER;
    }
    boolean owing =
        held != null
            && (!joined || open || unacknowledged != null || !held.isEmpty() || !complete(now));
    sleeper.allow(Timing.flood(hops, copies), Timing.quiet(copies));
    if (sleeper.advance(now, sending || owing || errand != null)) {
      forget(now);
      held = null;
      errand = null;
      seekingParent = false;
    }
    return sleeper.changeAt();
  }

  @Override
  long deadline() {
    return holdAt;
  }

  @Override
  void onSent(long now, int destination, Packet packet, Stimulus.Sent sent) {
    boolean delivered = sent.status() == Stimulus.Status.SUCCESS;
    if (packet.isErrand()) {
      onErrandSent(
          now,
          delivered,
          packet.kind() == Kind.ASK && packet.round() == round && destination == parent);
      return;
    }
    super.onSent(now, destination, packet, sent);
    Kind kind = packet.kind();
    if (kind == Kind.JOIN || kind == Kind.REPLY) {
      ranked |= sent.transmissions() > 0;
      if (delivered) {
        onDelivered(packet);
      } else if (failures >= retries) {
        held = null; // It sits out the round, and attendance shows the gap.
        joined = true;
        open = false;
        copiesLeft = 0;
      } else if (unansweredFor(kind == Kind.JOIN ? UNANSWERED_JOINS : UNANSWERED_REPLIES)) {
        leaveParent(now, kind);
      }
    }
  }

  private void onErrandSent(long now, boolean delivered, boolean lastCall) {
    if (delivered || ++errandFailures >= (lastCall ? LAST_CALLS : ERRAND_TRIES)) {
      errand = null;
      errandFailures = 0;
      if (lastCall && !delivered) {
        takeAnotherParent();
      }
    }
    pause(
        now,
        errand == null && seekingParent ? Timing.answers(copies) : 0,
        lastCall ? 0 : Timing.QUERY_JITTER);
  }

  private void beginRound(long now, Packet packet) {
    byte[] bytes = packet.body();
    Query decoded = Query.decode(bytes);
    begin(now, packet.round(), bytes, decoded.copies());
    copiesLeft = relays ? copies : 0;
    held = responder.answer(decoded);
    candidates.clear();
    ranked = false;
    joined = false;
    open = false;
    unacknowledged = null;
    holdAt = Orders.NEVER;
    errand = null;
    searches = 0;
    seekingParent = false;
  }

  private Frame join() {
    if (!ranked) {
      parent = candidates.bestAddress();
      hops = candidates.bestHops() + 1;
    }
    return upward(Kind.JOIN, true, relays ? query : Packet.NO_BODY);
  }

  private @Nullable Frame reply(long now, ReplyBuffer reply) {
    if (unacknowledged == null) {
      boolean complete = complete(now);
      if (complete ? !reply.isEmpty() : reply.hasFrameToPassOn()) {
        unacknowledged = reply.takeFrame();
      } else if (complete ? open : !open && now >= holdAt) {
        unacknowledged = Packet.NO_BODY;
      } else {
        return null;
      }
      moreAfter = !complete || !reply.isEmpty();
      holdAt = Orders.NEVER;
    }
    return upward(Kind.REPLY, moreAfter, unacknowledged);
  }

  private Frame upward(Kind kind, boolean more, byte[] body) {
    return new Frame(
        address, parent, Packet.upward(kind, round, hops, sequence, open, more, body).bytes());
  }

  private void onDelivered(Packet packet) {
    sequence++;
    open = packet.open();
    if (packet.kind() == Kind.JOIN) {
      joined = true;
    } else {
      unacknowledged = null;
    }
  }

  /** Those heard in the flood serve for a join. By the time of a reply, they may have moved too. */
  private void leaveParent(long now, Kind failed) {
    unanswered = 0;
    if (failed == Kind.JOIN) {
      takeAnotherParent();
    } else if (searches < SEARCHES) {
      searches++;
      seekingParent = true;
      candidates.clear();
      errand = frame(Frame.BROADCAST, Kind.ASK, round, Packet.NO_BODY);
      pause(now, 0, 0);
    }
  }

  private void takeAnotherParent() {
    candidates.keepAlternatives(parent, hops, address);
    if (!candidates.isEmpty()) {
      parent = candidates.bestAddress();
      sequence++;
      open = false;
    }
  }
}
