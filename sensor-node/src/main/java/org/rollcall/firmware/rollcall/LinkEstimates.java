package org.rollcall.firmware.rollcall;

import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendResult;

/**
 * How good the links to a few neighbours are. The signal strength tells of the way here. Only
 * acknowledgements tell of the way back, so those are remembered from round to round.
 */
final class LinkEstimates {
  static final int NEIGHBOURS = 8;

  /** A margin of this much rides out most noise, so no stronger signal is any better. */
  private static final double AMPLE_DB = 30;

  /** The most weakness. Its offer ripens after the parent's listening, but within its linger. */
  private static final double WORST = 2;

  /** Delivery falls from nearly all to under a half within this much below the sensitivity. */
  private static final double FALL_DB = 2;

  /** The latest send has this weight in the share of transmissions that failed. */
  private static final double LATEST = 0.25;

  /**
   * Any other link counts as this much weaker than the kept one, so a tree changes only at a break.
   */
  private static final double CHANGE_OF_PARENT = 0.5;

  private final int[] addresses = new int[NEIGHBOURS];
  private final float[] failedShares = new float[NEIGHBOURS];
  private int known;
  private int keptParent = Mote.BROADCAST;

  /** Prefers a neighbour from now on, since it is the parent in a kept tree. */
  void keep(int parent) {
    keptParent = parent;
  }

  /** From 0 for a link that needs no caution, to 2 for one that should be the last resort. */
  double weakness(int neighbour, int marginDb) {
    int at = find(neighbour);
    // The square forgives the odd collision, which says nothing of the link.
    double failing = at < 0 ? 0 : failedShares[at] * failedShares[at];
    double fading = Math.max(0, -marginDb / FALL_DB / 2);
    double lacking = Math.max(0, 1 - marginDb / AMPLE_DB);
    double change = keptParent == Mote.BROADCAST || keptParent == neighbour ? 0 : CHANGE_OF_PARENT;
    return Math.min(WORST, lacking * lacking + fading + failing + change);
  }

  /** Whether a signal is so weak that most frames are lost. */
  static boolean isPoor(int marginDb) {
    return marginDb < -FALL_DB;
  }

  void note(int neighbour, SendResult result) {
    if (result.transmissions() == 0) {
      return;
    }
    int at = find(neighbour);
    if (at < 0) {
      at = known < NEIGHBOURS ? known++ : best();
      addresses[at] = neighbour;
      failedShares[at] = 0;
    }
    double failed = 1 - (result.succeeded() ? 1.0 : 0.0) / result.transmissions();
    failedShares[at] += (float) (LATEST * (failed - failedShares[at]));
  }

  /** A stranger counts as good, so the best link is the one that is forgotten at no cost. */
  private int best() {
    int best = 0;
    for (int at = 1; at < known; at++) {
      best = failedShares[at] < failedShares[best] ? at : best;
    }
    return best;
  }

  private int find(int neighbour) {
    for (int at = 0; at < known; at++) {
      if (addresses[at] == neighbour) {
        return at;
      }
    }
    return -1;
  }
}
