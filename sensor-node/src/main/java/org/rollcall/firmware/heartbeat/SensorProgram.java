package org.rollcall.firmware.heartbeat;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendOptions;
import org.rollcall.firmware.SendResult;
import org.rollcall.firmware.heartbeat.Message.Beacon;
import org.rollcall.firmware.heartbeat.Message.KeepAlive;

/** A sensor's way through a pass, in the order of its states, and its search for a parent. */
final class SensorProgram implements Program {
  /** A relay listens only for a moment, so a knock cannot wait for the channel. */
  private static final SendOptions AT_ONCE = new SendOptions(SendOptions.Access.IMMEDIATE, 0);

  private enum State {
    BEFORE_GATHERING(false),
    GATHERING(true),
    REPORTING(false),
    AWAITING_KNOCK(true),
    BEFORE_BEACON(false),
    AWAITING_BEACON(true),
    SENDING_BEACON(false),
    /** It tells its children that it has lost its parent, and listens for offers meanwhile. */
    DISMISSING(true),
    SEARCHING(true),
    BEFORE_SEARCH(false);

    final boolean listens;

    State(boolean listens) {
      this.listens = listens;
    }
  }

  private final PassTimetable timers;
  private final StationClock clock;
  private final Children children;
  private final ParentChoice choice;
  private final RejoinSchedule search;
  private State state = State.SEARCHING;
  private @Nullable Uplink uplink;
  private long pass;

  /** The level at which its children expect it. */
  private int level;

  private byte generation;

  /** What it passes on of the last beacon. */
  private int flags;

  private int copiesLeft;
  private boolean knocking;

  /** The flags of all beacons that it has heard from others than its parent, in this pass. */
  private int overheard;

  /** A repair may be going on until then, so a sensor without a parent listens. */
  private long hopeUntil;

  SensorProgram(Mote mote) {
    timers = PassTimetable.of(mote);
    clock = new StationClock(timers);
    children = new Children(mote.address(), Children.SENSOR_ROOM);
    choice = new ParentChoice(timers);
    search = new RejoinSchedule(timers, clock);
    generation = (byte) mote.seed();
    listenForOffers(mote);
  }

  @Override
  public void onTimer(Mote mote) {
    switch (state) {
      case BEFORE_GATHERING -> enter(mote, State.GATHERING, timers.gatherEnd(pass, level));
      case GATHERING -> report(mote);
      case REPORTING -> {
        // With the receiver on, the radio stays on after the acknowledgement.
        boolean listens = mote.relays() && has(Beacon.MISSING);
        KeepAlive keepAlive = uplink().keepAlive(clock.stamp(mote, false), listens);
        mote.send(uplink().parent, keepAlive.encode(), uplink().options());
        mote.radio(listens);
      }
      case AWAITING_KNOCK -> sleepUntilBeacon(mote);
      case BEFORE_BEACON ->
          enter(mote, State.AWAITING_BEACON, timers.beaconsStart(pass, level) + beaconGuard());
      case AWAITING_BEACON -> {
        boolean allIsWell = (overheard & (Beacon.EXACT | Beacon.REPAIR)) == Beacon.EXACT;
        if (uplink().holds(false, allIsWell)) {
          // It stays for a repair. Without EXACT, its beacon promises a newcomer no path.
          int known = (flags & Beacon.MISSING) | (overheard & Beacon.REPAIR);
          passOn(mote, known, children.awaitBeacon());
        } else {
          choice.blame(uplink().parent);
          dismiss(mote);
        }
      }
      case SENDING_BEACON, DISMISSING -> {
        Beacon beacon = children.beacon(flags, clock.stamp(mote, state.listens), level, generation);
        mote.send(Mote.BROADCAST, beacon.encode(), ON_TIME);
      }
      case SEARCHING -> {
        if (choice.best != null) {
          join(mote, choice.best.parent(), choice.best.beacon());
        } else {
          enter(mote, State.BEFORE_SEARCH, search.next(clock.now(mote)));
        }
      }
      case BEFORE_SEARCH -> listenForOffers(mote);
    }
  }

  @Override
  public void onSent(Mote mote, SendResult result) {
    long now = clock.now(mote);
    if (knocking) {
      knocking = false;
      search.onKnocked(result.succeeded());
      listenForOffers(mote);
    } else if (state == State.REPORTING) {
      long next = uplink().onSent(mote, result, now);
      if (next < timers.gatherEnd(pass, level - 1)) {
        enter(mote, State.REPORTING, next);
      } else if (mote.relays() && has(Beacon.MISSING)) {
        enter(mote, State.AWAITING_KNOCK, now);
      } else {
        sleepUntilBeacon(mote);
      }
    } else {
      copiesLeft -= result.succeeded() ? 1 : 0;
      sendBeaconAt(mote, state, now + mote.random(timers.copyGap()));
    }
  }

  @Override
  public void onMessage(Mote mote, Frame frame, Message message) {
    if (state == State.SEARCHING) {
      onSearchHeard(mote, frame, message);
    } else if (message instanceof Beacon beacon) {
      onBeacon(mote, frame, beacon);
    } else if (uplink != null && frame.to() == mote.address()) {
      if (message instanceof KeepAlive keepAlive) {
        children.take(frame.from(), keepAlive);
      } else {
        children.wantRepair = true;
      }
      if (state == State.GATHERING && !has(Beacon.REPAIR) && children.allFinished()) {
        report(mote);
      }
    }
  }

  private void begin(Mote mote, long number) {
    pass = number;
    choice.best = null;
    overheard = 0;
    children.beginPass();
    if (children.isEmpty() && !offers(mote)) {
      report(mote);
    } else {
      long firstSlot = timers.firstSlot(pass, mote.address(), level);
      enter(mote, State.BEFORE_GATHERING, firstSlot - clock.guard());
    }
  }

  private void report(Mote mote) {
    if (timers.isCheck(pass)) {
      children.dropSilent(pass);
    }
    if (uplink().begin(pass)) {
      enter(mote, State.REPORTING, uplink().firstTry(mote, pass));
    } else {
      sleepUntilBeacon(mote);
    }
  }

  /** In a repair or in doubt it also hears the level above its parent's, for a shorter path. */
  private void sleepUntilBeacon(Mote mote) {
    long from =
        !has(Beacon.REPAIR) && uplink().isAnswered()
            ? timers.beacon(pass, uplink().parent, level - 1)
            : timers.beaconsStart(pass, Math.max(0, level - 2));
    enter(mote, State.BEFORE_BEACON, from - beaconGuard());
  }

  private long beaconGuard() {
    return uplink().missedLastBeacon() ? clock.doubt(timers.end(pass)) : clock.guard();
  }

  private void onBeacon(Mote mote, Frame frame, Beacon beacon) {
    boolean flawless = choice.consider(mote, frame, beacon);
    if (state != State.AWAITING_BEACON) {
      return;
    }
    if (frame.from() != uplink().parent) {
      overheard |= beacon.flags();
      if (flawless && has(Beacon.REPAIR) && beacon.level() == level - 2) {
        clock.follow(mote, frame, beacon);
        join(mote, frame.from(), beacon);
      }
      return;
    }
    clock.follow(mote, frame, beacon);
    if (beacon.has(Beacon.ORPHAN)) {
      dismiss(mote);
    } else if (!uplink().holds(true, false)) {
      choice.blame(frame.from());
      choice.best = null;
      choice.consider(mote, frame, beacon);
      dismiss(mote);
    } else if (uplink().confirm(mote, beacon)) {
      search.onTime(beacon.micros(), true);
      passOn(mote, beacon.flags(), children.awaitBeacon());
    } else if (beacon.has(Beacon.FULL) || !beacon.has(Beacon.REPAIR)) {
      dismiss(mote);
    } else {
      join(mote, frame.from(), beacon);
    }
  }

  private void join(Mote mote, int parent, Beacon beacon) {
    uplink = new Uplink(timers, children, parent, beacon);
    level = uplink.level;
    pass = timers.passAt(beacon.micros());
    generation++;
    boolean isParent = !children.isEmpty();
    children.forget();
    children.changes.add(Change.of(mote.address(), parent, false, pass));
    mote.metric("parent", parent);
    passOn(mote, beacon.flags(), isParent);
  }

  private void passOn(Mote mote, int heard, boolean isParent) {
    flags = heard & ~Beacon.FULL;
    if (isParent) {
      copiesLeft = has(Beacon.REPAIR) || children.needCopies() ? COPIES : 1;
      sendBeaconAt(mote, State.SENDING_BEACON, timers.beacon(pass, mote.address(), level));
    } else {
      copiesLeft = offers(mote) ? COPIES / 2 : 0;
      sendBeaconAt(mote, State.SENDING_BEACON, timers.offer(pass, mote.address(), level));
    }
  }

  private void dismiss(Mote mote) {
    copiesLeft = uplink == null || !children.isEmpty() ? COPIES : 0;
    uplink = null;
    flags = Beacon.ORPHAN;
    children.forget();
    hopeUntil = timers.end(Math.min(pass + timers.repairPasses() + 1, timers.nextCheck(pass)));
    sendBeaconAt(
        mote, State.DISMISSING, timers.beacon(pass, mote.address(), level) + mote.startUpMicros());
  }

  /** Goes on to the next copy, if one is left and the pass has time for it. */
  private void sendBeaconAt(Mote mote, State sending, long micros) {
    if (copiesLeft > 0 && Math.max(micros, clock.now(mote)) < timers.end(pass) - timers.copyGap()) {
      long now = clock.now(mote);
      enter(mote, sending, micros < now ? now + mote.random(timers.copyGap()) : micros);
    } else if (uplink == null) {
      listenForOffers(mote);
    } else {
      begin(mote, has(Beacon.REPAIR) ? pass + 1 : timers.nextCheck(pass));
    }
  }

  private void listenForOffers(Mote mote) {
    ParentChoice.Offer best = choice.best;
    if (best == null) {
      enter(mote, State.SEARCHING, Math.max(hopeUntil, search.end()));
    } else {
      long end = timers.end(timers.passAt(best.beacon().micros()));
      enter(mote, State.SEARCHING, Math.min(best.dueMicros(), end - timers.descentStep()));
    }
  }

  private void onSearchHeard(Mote mote, Frame frame, Message message) {
    boolean listens;
    if (knocking) {
      return;
    } else if (message instanceof Beacon beacon) {
      setTime(mote, frame, beacon.micros());
      choice.consider(mote, frame, beacon);
      listens = mote.isWired(frame.from());
    } else if (message instanceof KeepAlive keepAlive) {
      setTime(mote, frame, keepAlive.micros());
      if (frame.to() == mote.address()) {
        // Its radio has acknowledged a child from before a reboot, who must be told otherwise.
        level = keepAlive.level() - 1;
        pass = timers.passAt(keepAlive.micros());
        dismiss(mote);
        return;
      }
      listens = keepAlive.has(KeepAlive.LISTENS);
    } else {
      return;
    }
    knocking = listens && choice.best == null && search.knocks(mote);
    if (knocking) {
      mote.cancelTimer(0);
      mote.send(frame.from(), new Message.Knock().encode(), AT_ONCE);
    } else {
      listenForOffers(mote);
    }
  }

  private void setTime(Mote mote, Frame frame, long stamp) {
    clock.set(mote, frame, stamp);
    search.onTime(stamp, false);
  }

  private boolean offers(Mote mote) {
    return has(Beacon.REPAIR) && mote.relays() && level < timers.depth();
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }

  private void enter(Mote mote, State next, long untilMicros) {
    state = next;
    mote.radio(next.listens);
    mote.overhear(next == State.SEARCHING);
    clock.wakeAt(mote, untilMicros);
  }

  private Uplink uplink() {
    return Objects.requireNonNull(uplink);
  }
}
