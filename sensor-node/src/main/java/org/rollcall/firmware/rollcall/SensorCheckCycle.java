package org.rollcall.firmware.rollcall;

import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendOptions;
import org.rollcall.firmware.SendResult;
import org.rollcall.protocol.ReplyHeader;
import org.rollcall.protocol.packet.CheckTimers;
import org.rollcall.protocol.packet.Packet;

/**
 * A sensor's part in the quiet checks. It sleeps only on the word of a beacon. So whatever breaks,
 * the sensors on both sides of the break are awake for the diagnosis that follows.
 */
final class SensorCheckCycle implements TimedTask {
  private enum State {
    ASLEEP_UNTIL_GATHERING(false),
    GATHERING(true),
    /** Also between two tries. */
    ASLEEP_UNTIL_REPORT(false),
    /** It stays on for a moment after its report, which a lost sensor may answer with a knock. */
    REPORTING(true),
    ASLEEP_UNTIL_BEACON(false),
    AWAITING_BEACON(true),
    LOST(false);

    final boolean listens;

    State(boolean listens) {
      this.listens = listens;
    }
  }

  private static final SendOptions IN_ITS_SLOT = new SendOptions(SendOptions.Access.ASSESS, 1);

  final KeptTree tree;
  final BeaconRepeater beacons;

  private final CheckTimers timers;
  private final StationClock clock;
  private final LinkEstimates links;
  private final int parent;
  private State state = State.LOST;
  private long dueMicros;
  private long check;
  private long head;
  private int siblings;

  /** Its place among the parent's slots. It keeps one that works, so siblings settle apart. */
  private long slot;

  private int failures;
  private int reportsMissed;
  private int beaconsMissed;

  SensorCheckCycle(
      Mote mote,
      CheckTimers timers,
      StationClock clock,
      KeptTree tree,
      LinkEstimates links,
      int parent,
      long firstCheck) {
    this.timers = timers;
    this.clock = clock;
    this.tree = tree;
    this.parent = parent;
    this.links = links;
    links.keep(parent);
    this.beacons = new BeaconRepeater(tree, clock);
    // Until a beacon says how many siblings there are, it allows for a fair share of the crowd.
    this.siblings = 1 + timers.crowd() / 2;
    this.slot = mote.random(siblings);
    begin(mote, firstCheck);
  }

  boolean listens() {
    return state.listens;
  }

  boolean isLost() {
    return state == State.LOST;
  }

  void onReport(Mote mote, int child, Packet.Report report) {
    tree.take(child, report);
    if (state == State.GATHERING && tree.allReported()) {
      dueMicros = mote.micros() + CheckTimers.GATHERING_LINGER;
    }
  }

  /** The verdict is the same for all, so any neighbour's beacon will do. */
  void onBeacon(Mote mote, Frame frame, Packet.Beacon beacon) {
    if (beacon.schedule() != tree.schedule) {
      enter(State.LOST, NEVER);
    } else if (state == State.AWAITING_BEACON) {
      clock.set(mote, frame, beacon.stationMicros());
      beacons.startAt(clock.at(timers.beaconStart(check, mote.address(), tree.hops)));
      if (frame.from() == parent) {
        siblings = Math.max(1, beacon.children());
        slot %= siblings;
      }
      beaconsMissed = 0;
      endCheck(mote);
    }
  }

  @Override
  public long dueMicros() {
    return dueMicros;
  }

  @Override
  public @Nullable Send act(Mote mote, boolean radioIsOn) {
    switch (state) {
      case ASLEEP_UNTIL_GATHERING -> {
        tree.dropLateReports(mote);
        enter(
            State.GATHERING,
            tree.allReported() ? 0 : clock.before(timers, timers.gatherEnd(check, tree.hops)));
      }
      case GATHERING -> {
        head =
            ReplyHeader.merge(tree.takeHead(mote), ReplyHeader.of(tree.schedule, mote.address()));
        enter(State.ASLEEP_UNTIL_REPORT, reportMicros());
      }
      case ASLEEP_UNTIL_REPORT -> {
        state = State.REPORTING;
        var report = new Packet.Report(tree.schedule, mote.relays(), head);
        return new Send(parent, report, failures == 0 ? IN_ITS_SLOT : TWO_TRIES);
      }
      case REPORTING ->
          enter(
              State.ASLEEP_UNTIL_BEACON,
              clock.before(timers, timers.beaconStart(check, parent, tree.hops - 1)));
      case ASLEEP_UNTIL_BEACON -> {
        long enough = clock.after(timers, timers.diagnosisStart(check) + timers.wakefulness());
        enter(State.AWAITING_BEACON, Math.min(enough, gatherMicros(mote, check + 1)));
      }
      case AWAITING_BEACON, LOST -> {
        beaconsMissed++;
        endCheck(mote);
      }
    }
    return null;
  }

  @Override
  public void onSent(Mote mote, SendResult result) {
    if (state != State.REPORTING) {
      return;
    }
    links.note(parent, result);
    boolean reported = result.succeeded();
    reportsMissed = reported ? 0 : reportsMissed + (failures == 0 ? 1 : 0);
    dueMicros = mote.micros() + (reported && mote.relays() ? Mote.REACTION_MICROS : 0);
    if (!reported) {
      slot = mote.random(siblings);
      long retry = mote.micros() + mote.random(timers.reportPause(siblings, ++failures));
      if (retry < clock.after(timers, timers.gatherEnd(check, tree.hops - 1))) {
        enter(State.ASLEEP_UNTIL_REPORT, retry);
      }
    }
  }

  private void endCheck(Mote mote) {
    if (beaconsMissed < CheckTimers.BEACONS_UNTIL_LOST
        && reportsMissed < CheckTimers.REPORTS_UNTIL_LOST) {
      begin(mote, check + 1);
    } else {
      enter(State.LOST, NEVER);
    }
  }

  private void begin(Mote mote, long number) {
    check = number;
    failures = 0;
    enter(
        State.ASLEEP_UNTIL_GATHERING,
        tree.children == 0 ? reportMicros() : gatherMicros(mote, check));
  }

  private long gatherMicros(Mote mote, long number) {
    return clock.before(timers, timers.gatherStart(number, mote.address(), tree.hops));
  }

  private long reportMicros() {
    return clock.after(timers, timers.gatherStart(check, parent, tree.hops - 1))
        + slot * CheckTimers.REPORT_SLOT;
  }

  private void enter(State next, long untilMicros) {
    state = next;
    dueMicros = untilMicros;
  }
}
