package org.rollcall.firmware.heartbeat;

import org.rollcall.firmware.Mote;

/**
 * The table of times, in microseconds of the station's clock. In a pass, keep-alives climb the tree
 * a level at a time, and then beacons run down it. Each interval begins with a pass, which is the
 * check. The passes after it take place only for a repair.
 *
 * @param every the interval, or the least multiple of it that holds a pass
 * @param depth the levels that there is time for
 * @param crowd the most neighbours that a relay has
 * @param drift how far a clock can stray, as a share of the time
 */
record PassTimetable(long every, long patience, int depth, int crowd, double drift) {
  /** A crystal is taken to need this long to wander through its whole tolerance. */
  private static final double WANDER = 30 * 60e6;

  /** A repair lasts at least this long, so that a burst of noise raises no alarm. */
  private static final long SHORTEST_REPAIR = 3_000_000;

  /** Few enough that the 15 bits of a change's pass number span hundreds of checks. */
  private static final int MOST_PASSES = 64;

  static PassTimetable of(Mote mote) {
    long every = setting(mote, "every-micros", 60_000_000, 1);
    var asked =
        new PassTimetable(
            every,
            setting(mote, "patience-micros", 0, 0),
            (int)
                Math.min(setting(mote, "depth", 32, 1), Math.min(mote.sensors(), Short.MAX_VALUE)),
            (int) Math.min(setting(mote, "crowd", 16, 1), mote.sensors()),
            mote.clockTolerancePpm() / 1e6);
    long intervals = (asked.passLength() + every - 1) / every;
    return new PassTimetable(
        intervals * every, asked.patience, asked.depth, asked.crowd, asked.drift);
  }

  boolean isCheck(long pass) {
    return pass % passes() == 0;
  }

  long nextCheck(long pass) {
    return (pass / passes() + 1) * passes();
  }

  long passAt(long micros) {
    return micros / every * passes() + Math.min(passes() - 1, micros % every / passLength());
  }

  long start(long pass) {
    return pass / passes() * every + pass % passes() * passLength();
  }

  long end(long pass) {
    return start(pass) + passLength();
  }

  /** A parent's first slot. It differs by pass, so that no two families always clash. */
  long firstSlot(long pass, int parent, int level) {
    return gatherEnd(pass, level + 1) + strayed(every) + offset(pass, parent, 3_000L * crowd);
  }

  /** When the parents of a level give up on their children. For the station, the climb is over. */
  long gatherEnd(long pass, int level) {
    return start(pass) + (depth - level) * climbStep();
  }

  /** A keep-alive and its acknowledgement take 1.8 ms. The rest is for rates that have changed. */
  long slot() {
    return 2_200 + (long) (strayed(every) * Math.min(1, every / WANDER));
  }

  /**
   * Room for the slots, for newcomers at random, and for a dozen tries. Up to 32 neighbours mostly
   * hear each other and take turns. More are likelier hidden from each other, and need more room.
   */
  long contention() {
    return 44_000 + (slot() + 4_000) * crowd + 8_000L * Math.max(0, crowd - 32);
  }

  /** Newcomers send at random within this. Only then does a child go on with its longer frames. */
  long keepAlivesPart() {
    return contention() * 2 / 5;
  }

  /** A frame is tried again at random within this. It grows with the pairs that may clash. */
  long retryPause(int failures, int changes) {
    return Math.min(2_000 + 1_000L * changes + 40L * crowd * crowd * failures, contention() / 4);
  }

  /** When the beacons of a level begin, and those of the level above are over. */
  long beaconsStart(long pass, int level) {
    return gatherEnd(pass, 0) + level * descentStep();
  }

  /** A parent's first copy. It differs by pass, and leaves time for three more. */
  long beacon(long pass, int node, int level) {
    return beaconsStart(pass, level) + offset(pass, node, parentsPart() / 3);
  }

  /** Each further copy follows at random within this. */
  long copyGap() {
    return parentsPart() / 5;
  }

  /** The first copy of a relay without children. There are many, so they must drown no parent. */
  long offer(long pass, int node, int level) {
    return beaconsStart(pass, level) + parentsPart() + offset(pass, node, 1_000L * crowd);
  }

  /** One level's time for beacons: the parents' part, and then two copies of each other offer. */
  long descentStep() {
    return parentsPart() + 1_000L * crowd + copyGap() + 4_000;
  }

  /** The passes after the first that a repair takes at least. Each is a chance to join. */
  long repairPasses() {
    return Math.max(2, (SHORTEST_REPAIR + passLength() - 1) / passLength());
  }

  /** How far a clock may have strayed, so long after it was set. */
  long strayed(long micros) {
    return (long) (micros * drift);
  }

  /** The parents' offsets, the contention, and a clock that is off either way. */
  private long climbStep() {
    return 3_000L * crowd + contention() + 2 * strayed(every);
  }

  /** Four copies take 16 ms at least. The rest keeps a crowd's parents apart. */
  private long parentsPart() {
    return 18_000 + 2_000L * crowd;
  }

  private long passLength() {
    return depth * climbStep() + (depth + 1) * descentStep();
  }

  private long passes() {
    return Math.max(1, Math.min(MOST_PASSES, every / passLength()));
  }

  private static long offset(long pass, int node, long within) {
    long mixed = (pass * 0x9E3779B97F4A7C15L + node) * 0xBF58476D1CE4E5B9L;
    return (((mixed ^ (mixed >>> 31)) * 0x94D049BB133111EBL) >>> 24) % within;
  }

  private static long setting(Mote mote, String key, long otherwise, long least) {
    String text = mote.settings().getOrDefault(key, Long.toString(otherwise));
    if (!text.matches("\\d{1,17}")) {
      throw new IllegalArgumentException(key + " is \"" + text + "\"; expected a whole number");
    }
    return Math.max(least, Long.parseLong(text));
  }
}
