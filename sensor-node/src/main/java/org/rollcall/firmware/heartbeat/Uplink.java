package org.rollcall.firmware.heartbeat;

import java.util.List;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendOptions;
import org.rollcall.firmware.SendResult;
import org.rollcall.firmware.heartbeat.Message.Beacon;
import org.rollcall.firmware.heartbeat.Message.KeepAlive;
import org.rollcall.firmware.heartbeat.Message.Note;

/** A sensor's link to one parent: what it sends there in a pass, and whether the link holds. */
final class Uplink {
  /** The most changes in a pass, so that a child leaves its siblings some time. */
  private static final int MOST_IN_PASS = 8 * Message.MOST_CHANGES;

  /** One direction alone may fail in so many passes in a row. Chance does not explain more. */
  private static final int MOST_BAD_PASSES = 5;

  /** A lost frame counts so much, and a pass takes one off. Losses mount above one in twelve. */
  private static final int LOSS = 12;

  /** From this score it asks for copies of the beacon. The odd collision stays below. */
  private static final int LOSSY = 3 * LOSS;

  private static final SendOptions TWO_TRIES = new SendOptions(SendOptions.Access.ASSESS, 1);

  final int parent;
  final int level;

  private final PassTimetable timers;
  private final Children children;
  private final byte parentsGeneration;

  private int slot = Note.NO_SLOT;

  private int passesUnanswered;
  private int beaconsMissed;
  private int lossScore = LOSSY + LOSS;

  // Of the present pass.

  private long firstSlot;
  private boolean answered;
  private int failures;
  private int sent;
  private int sending;

  Uplink(PassTimetable timers, Children children, int parent, Beacon beacon) {
    this.timers = timers;
    this.children = children;
    this.parent = parent;
    this.level = beacon.level() + 1;
    this.parentsGeneration = beacon.generation();
  }

  /** Says whether there is anything to send in a pass. */
  boolean begin(long pass) {
    answered =
        !timers.isCheck(pass)
            && passesUnanswered + beaconsMissed == 0
            && children.changes.isEmpty()
            && !children.wantRepair;
    failures = 0;
    sent = 0;
    sending = 0;
    return !answered;
  }

  /** When to send the first frame of a pass. */
  long firstTry(Mote mote, long pass) {
    firstSlot = timers.firstSlot(pass, parent, level - 1);
    return firstSlot
        + (slot == Note.NO_SLOT ? mote.random(timers.keepAlivesPart()) : slot * timers.slot());
  }

  /** The first frame is short, so that a crowd with many changes still gets its keep-alives in. */
  KeepAlive keepAlive(long stamp, boolean listens) {
    sending = Math.min(answered ? Message.MOST_CHANGES : 1, unsent());
    int flags =
        (sending < unsent() ? KeepAlive.FOLLOWS : 0)
            | (children.wantRepair ? KeepAlive.WANTS_REPAIR : 0)
            | (listens ? KeepAlive.LISTENS : 0)
            | (lossScore > LOSSY || passesUnanswered + beaconsMissed > 0 ? KeepAlive.LOSSY : 0);
    List<Change> changes = children.changes.subList(sent, sent + sending);
    return new KeepAlive(flags, stamp, level, slot, sent, changes);
  }

  /** A lone try keeps to its slot. Once a few have failed, time is short, and they go in pairs. */
  SendOptions options() {
    return failures < 3 || answered ? Program.ON_TIME : TWO_TRIES;
  }

  /** Gives the time of the next frame, which is {@link Long#MAX_VALUE} if all is sent. */
  long onSent(Mote mote, SendResult result, long now) {
    // Only the first counts, since the others may go to a parent that has it and sleeps.
    lossScore += failures == 0 && result.status() == SendResult.Status.NO_ACK ? LOSS : 0;
    if (!result.succeeded()) {
      return now + mote.random(timers.retryPause(++failures, sending));
    }
    answered = true;
    children.wantRepair = false;
    failures = 0;
    sent += sending;
    sending = 0;
    if (unsent() == 0) {
      return Long.MAX_VALUE;
    }
    long turn = firstSlot + timers.keepAlivesPart();
    return now > turn ? now : turn + mote.random(timers.retryPause(0, Message.MOST_CHANGES));
  }

  /** Whether the parent has acknowledged a frame in this pass, or none was due. */
  boolean isAnswered() {
    return answered;
  }

  boolean missedLastBeacon() {
    return beaconsMissed > 0;
  }

  /**
   * Ends a pass, and says whether the link holds.
   *
   * @param allIsWell another's beacon has shown that the station missed nobody new, so it was only
   *     the acknowledgement that was lost
   */
  boolean holds(boolean beaconHeard, boolean allIsWell) {
    passesUnanswered = answered ? 0 : passesUnanswered + 1;
    beaconsMissed = beaconHeard ? 0 : beaconsMissed + 1;
    lossScore = Math.max(0, Math.min(4 * LOSSY, lossScore + (beaconHeard ? -1 : LOSS)));
    return (answered
            || ((beaconHeard || (allIsWell && beaconsMissed == 1)) && slot != Note.NO_SLOT))
        && Math.max(passesUnanswered, beaconsMissed) <= MOST_BAD_PASSES;
  }

  /** Drops the changes that the parent has taken. False says that the sensor must join anew. */
  boolean confirm(Mote mote, Beacon beacon) {
    for (Note note : beacon.notes()) {
      if (note.child() == mote.address()) {
        if (note.slot() == Note.NO_SLOT) {
          return false;
        }
        slot = note.slot();

        children.changes.subList(0, Math.min(note.taken(), sent + sending)).clear();
      }
    }
    return beacon.generation() == parentsGeneration && beacon.level() + 1 == level;
  }

  private int unsent() {
    return Math.min(MOST_IN_PASS, children.changes.size()) - sent;
  }
}
