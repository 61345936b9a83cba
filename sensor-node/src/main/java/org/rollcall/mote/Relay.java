package org.rollcall.mote;

import org.jspecify.annotations.Nullable;
import org.rollcall.mote.Packet.Kind;
import org.rollcall.mote.chip.Frame;
import org.rollcall.mote.chip.News;
import org.rollcall.mote.chip.Orders;
import org.rollcall.mote.chip.Stimulus;
import org.rollcall.mote.sleep.Appointment;
import org.rollcall.protocol.SeededRandom;

/**
 * What a sensor and the station do alike in a round: pass the query on, listen for children, wait
 * for them while they live, and take each of their packets once. Times are in microseconds.
 */
abstract class Relay {
  /** A child is given up after so many pings that met neither an answer nor other traffic. */
  private static final int UNANSWERED_PINGS = 10;

  /** Any send but a reply is given up after so many failures of any kind, as under a jam. */
  private static final int MAX_FAILURES = 40;

  /** Children beyond the table are awaited for this long after the last news. */
  private static final long UNNAMED_PATIENCE = 60_000_000;

  final int address;
  final Children children;
  int round = Orders.NO_ROUND;
  int hops;
  byte[] query = Packet.NO_BODY;
  int copies = 1;
  int copiesLeft;
  long newsAt;

  /** Of the present send: how often it has failed, and how often in a row into plain silence. */
  int failures;

  int unanswered;

  private final long seed;
  private long draws;
  private int failingDestination;
  private long beganAt;
  private long replyJitter;
  private long listenUntil;
  private long pingAt;
  private long sendAt;
  private @Nullable Frame sending;
  private Orders standing = Orders.LISTEN;

  Relay(int address, long seed, int tableSize) {
    this.address = address;
    this.seed = SeededRandom.of(SeededRandom.stream(seed, "mote"), address);
    this.children = new Children(tableSize);
  }

  /** Gives new orders, or null if the last ones stand. */
  public final @Nullable Orders react(News news) {
    take(news);
    return act(news.micros());
  }

  private void take(News news) {
    if (news.earlier() != null) {
      take(news.earlier());
    }
    long now = news.micros();
    Stimulus stimulus = news.stimulus();
    if (stimulus instanceof Stimulus.Heard heard) {
      onHeard(now, heard.frame(), new Packet(heard.frame().payload()));
    } else if (stimulus instanceof Stimulus.Sent sent && sending != null) {
      Frame frame = sending;
      sending = null;
      var packet = new Packet(frame.payload());
      if (packet.round() == round || packet.isErrand()) {
        onSent(now, frame.destination(), packet, sent);
      }
    } else if (stimulus == Stimulus.Signal.GARBLED) {
      onGarbled(now);
    } else if (stimulus == Stimulus.Signal.BOOT) {
      onBoot(now);
    }
  }

  /** Takes the body of a child's new packet. */
  abstract void collect(long now, Packet packet);

  /**
   * A child has missed the acknowledgement of its join. Unlike the frame before it, that seldom
   * collides, so this is what tells the station of the loss.
   */
  abstract void noteLoss(int child);

  /** The frame to send now, if there is one. */
  abstract @Nullable Frame next(long now);

  /** When there may be something to do that only time brings about, or a time gone by. */
  abstract long deadline();

  /** What goes with each copy of the query in a field that sleeps. */
  abstract @Nullable Appointment appointment();

  /** Does what the sleep schedule asks for by now, and gives when it will next ask something. */
  abstract long keepSchedule(long now, boolean sending);

  void onBoot(long now) {}

  void onGarbled(long now) {
    listenOn(now, Timing.LISTEN);
  }

  /** Leaves the round with nothing more to do in it. */
  void forget(long now) {
    round = Orders.NO_ROUND;
    copiesLeft = 0;
    listenUntil = now;
    children.clear();
    startAfresh(now, 0);
  }

  /** Whether the receiver is to be on. */
  boolean receiving() {
    return true;
  }

  /** Whether the frames for others in its round are of use. */
  boolean overhearing(long now) {
    return listening(now);
  }

  final void begin(long now, int newRound, byte[] newQuery, int newCopies) {
    round = newRound;
    query = newQuery;
    copies = newCopies;
    copiesLeft = newCopies;
    children.clear();
    beganAt = now;
    newsAt = now;
    replyJitter = random(Timing.REPLY_JITTER);
    listenUntil = now;
    pingAt = now + Timing.PING;
    startAfresh(now, Timing.QUERY_JITTER);
  }

  void onHeard(long now, Frame frame, Packet packet) {
    if (packet.round() != round) {
      return;
    }
    if (packet.bearsQuery()) {
      listenOn(now, Timing.LISTEN);
    }
    if (packet.kind() == Kind.ASK
        && (frame.destination() == address
            || (frame.destination() == Frame.BROADCAST
                && Rank.before(hops, address, packet.hops(), frame.source())))) {
      copiesLeft = Math.max(copiesLeft, copies);
      sendAt = Math.max(sendAt, now + random(Timing.QUERY_JITTER));
    }
    if (frame.destination() != address) {
      return;
    }
    switch (packet.kind()) {
      case JOIN, REPLY -> onChild(now, frame.source(), packet);
      case RELEASE -> children.release(frame.source());
      default -> {}
    }
  }

  void onSent(long now, int destination, Packet packet, Stimulus.Sent sent) {
    if (packet.bearsQuery() && sent.transmissions() > 0) {
      copiesLeft = Math.max(0, copiesLeft - sent.transmissions());
      listenUntil = Math.max(listenUntil, now + Timing.LISTEN + replyJitter);
    }
    if (sent.status() == Stimulus.Status.SUCCESS) {
      startAfresh(now, copiesLeft > 0 ? Timing.QUERY_JITTER : 0);
      if (packet.kind() == Kind.PING) {
        pingAt = now + Math.max(Timing.PING, now - beganAt);
      }
      return;
    }
    if (destination != failingDestination) {
      failingDestination = destination;
      startAfresh(now, 0);
    }
    failures++;
    unanswered = sent.metTraffic() ? 0 : unanswered + 1;
    pause(now, 0, Timing.pause(failures, copies, packet.kind() == Kind.JOIN && !sent.metTraffic()));
    boolean hopeless = failures >= MAX_FAILURES;
    if (packet.kind() == Kind.PING && (hopeless || unansweredFor(UNANSWERED_PINGS))) {
      children.release(destination);
      startAfresh(now, 0);
    } else if (packet.kind() == Kind.QUERY && hopeless) {
      copiesLeft = 0;
      startAfresh(now, 0);
    }
  }

  /** Whether so many sends in a row met plain silence, or as many more as the loss calls for. */
  final boolean unansweredFor(int sends) {
    return unanswered >= sends * Timing.stretch(copies);
  }

  /** Forgets the failures so far, and lets the next frame go within a time. */
  final void startAfresh(long now, long jitter) {
    failures = 0;
    unanswered = 0;
    pause(now, 0, jitter);
  }

  final void pause(long now, long micros, long jitter) {
    sendAt = now + micros + random(jitter);
  }

  /** Whether no more children are expected, and all who came have replied. */
  final boolean complete(long now) {
    return !listening(now) && !children.anyOpen();
  }

  private boolean listening(long now) {
    return copiesLeft > 0 || now < listenUntil;
  }

  final @Nullable Frame nextCopy() {
    return copiesLeft > 0 ? frame(Frame.BROADCAST, Kind.QUERY, round, query) : null;
  }

  final @Nullable Frame nextPing(long now) {
    if (!children.anyOpen() || now < pingAt) {
      return null;
    }
    int child = children.firstOpen();
    if (child != Children.NOBODY) {
      return frame(child, Kind.PING, round, Packet.NO_BODY);
    }
    pingAt = newsAt + UNNAMED_PATIENCE;
    if (now >= pingAt) {
      children.releaseUnnamed();
    }
    return null;
  }

  final Frame frame(int destination, Kind kind, int ofRound, byte[] body) {
    return new Frame(address, destination, Packet.of(kind, ofRound, hops, body).bytes());
  }

  final @Nullable Orders act(long now) {
    Frame send = null;
    long alarm = standing.alarmMicros() > now ? standing.alarmMicros() : Orders.NEVER;
    if (sending == null && now >= sendAt) {
      send = withAppointment(now, next(now));
      sending = send;
    }
    alarm = Math.min(alarm, keepSchedule(now, sending != null));
    if (sending == null) {
      // An alarm that comes too soon is left: most would be put off again before they rang.
      alarm = Math.min(alarm, now < sendAt ? sendAt : nextDeadline(now));
    }
    if (send == null
        && (alarm == standing.alarmMicros() || alarm == Orders.NEVER)
        && round == standing.mutedRound()
        && overhearing(now) == standing.keepsMuted()
        && receiving() == standing.listening()) {
      return null;
    }
    standing = new Orders(send, alarm, receiving(), round, overhearing(now));
    return standing;
  }

  private @Nullable Frame withAppointment(long now, @Nullable Frame frame) {
    Appointment times = appointment();
    if (frame == null || times == null || !new Packet(frame.payload()).bearsQuery()) {
      return frame;
    }
    return new Frame(
        address, frame.destination(), new Packet(frame.payload()).timed(times.encode(now)).bytes());
  }

  private void onChild(long now, int child, Packet packet) {
    // Only a mote that has rebooted within the round can rank after its child. It would close a
    // loop.
    if (!Rank.before(hops, address, packet.hops(), child)) {
      return;
    }
    if (!children.admit(child, packet)) {
      if (packet.kind() == Kind.JOIN && children.noteRepeat(child)) {
        noteLoss(child);
      }
      return;
    }
    newsAt = now;
    pingAt = now + Timing.PING;
    if (packet.kind() == Kind.JOIN) {
      // A child's pauses grow with its failures, so the next may take as long as all so far.
      listenOn(now, Math.max(Timing.LISTEN, now - beganAt));
    }
    collect(now, packet);
  }

  /** While the air is busy with the query, a child may still be waiting for its turn. */
  private void listenOn(long now, long micros) {
    if (listening(now)) {
      listenUntil = Math.max(listenUntil, now + micros + replyJitter);
    }
  }

  private long nextDeadline(long now) {
    return Math.min(
        Math.min(ahead(now, listenUntil), ahead(now, deadline())),
        children.anyOpen() ? ahead(now, pingAt) : Orders.NEVER);
  }

  private long random(long bound) {
    return bound == 0 ? 0 : (long) (SeededRandom.unit(SeededRandom.of(seed, draws++)) * bound);
  }

  private static long ahead(long now, long time) {
    return time > now ? time : Orders.NEVER;
  }
}
