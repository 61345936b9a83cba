package org.rollcall.firmware.heartbeat;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.heartbeat.Message.Beacon;

/**
 * Chooses among the beacons of a repair. Each is an offer, which is due when its level is over, and
 * later if its link is poor. The first to fall due wins, so a good path overtakes a poor one.
 */
final class ParentChoice {
  /** With this margin a link rides out most noise. Without any, it counts as one more level. */
  private static final double AMPLE_DB = 10;

  /** Below the sensitivity, delivery falls so fast that each dB counts as this many levels. */
  private static final double LEVELS_PER_DB = 1.5;

  /** Only a keep-alive shows that the way back is poor. Each that failed counts as this many. */
  private static final int LEVELS_PER_FAILURE = 4;

  record Offer(int parent, Beacon beacon, long dueMicros) {}

  @Nullable Offer best;

  private final PassTimetable timers;

  /** The parents that failed most lately. */
  private final int[] failed = new int[8];

  ParentChoice(PassTimetable timers) {
    this.timers = timers;
    Arrays.fill(failed, Mote.BROADCAST);
  }

  /** Weighs a beacon, and says whether it is an offer over a flawless link. */
  boolean consider(Mote mote, Frame frame, Beacon beacon) {
    if (!beacon.has(Beacon.REPAIR) || !beacon.has(Beacon.EXACT) || beacon.has(Beacon.FULL)) {
      return false;
    }
    int margin = frame.rssi() - mote.sensitivityDbm();
    double levels =
        Math.max(0, 1 - margin / AMPLE_DB)
            + Math.max(0, -margin * LEVELS_PER_DB)
            + LEVELS_PER_FAILURE * Arrays.stream(failed).filter(f -> f == frame.from()).count();
    long pass = timers.passAt(beacon.micros());
    long over = Math.max(beacon.micros(), timers.beaconsStart(pass, beacon.level() + 1));
    long due = over + (long) (levels * timers.descentStep());
    if (best == null || due < best.dueMicros) {
      best = new Offer(frame.from(), beacon, due);
    }
    return levels == 0;
  }

  void blame(int parent) {
    System.arraycopy(failed, 0, failed, 1, failed.length - 1);
    failed[0] = parent;
  }
}
