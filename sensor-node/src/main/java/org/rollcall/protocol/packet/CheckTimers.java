package org.rollcall.protocol.packet;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.rollcall.protocol.SeededRandom;

/**
 * The table of a quiet check's times, in microseconds of the station's clock. Check number c starts
 * at c intervals. The attendance then climbs the kept tree a level at a time, the station gives its
 * verdict, and the beacon runs down again. Every node is given these figures when it is installed.
 *
 * @param every the interval
 * @param patience how long a sensor may be silent before its alarm
 * @param depth the levels that there is time for
 * @param crowd the most neighbours that a relay has
 */
public record CheckTimers(long every, long patience, int depth, int crowd, double tolerancePpm) {
  /** What a guard allows for beside drift: the error of a time stamp. */
  private static final long LEAST_GUARD = 300;

  /** A report, its acknowledgement and the turnarounds, with room for clocks that differ. */
  public static final long REPORT_SLOT = 4_000;

  /** Each further copy of a beacon follows at random within this. */
  public static final long BEACON_GAP = 12_000;

  /** The parents of one level begin their beacons at random within this, so that few collide. */
  private static final long BEACON_SPREAD = 24_000;

  /** After so many checks in a row without a beacon, a sensor has lost the tree. */
  public static final int BEACONS_UNTIL_LOST = 3;

  /** The same without an acknowledgement, which may be lost though the report was not. */
  public static final int REPORTS_UNTIL_LOST = 12;

  /**
   * A parent stays for this after its last report, for the retry of a child that missed the
   * acknowledgement.
   */
  public static final long GATHERING_LINGER = 1_500;

  /**
   * Where the interval allows it, a level has this for a poor link's retries, or to outlast a
   * burst.
   */
  private static final long AMPLE_LEVEL = 500_000;

  /** A longer window is that of a hub, whose hidden children need twice the room for retries. */
  private static final long HUB_WINDOW = 56_000;

  /** Reads the figures from a firmware's settings. Without them the sensors never sleep. */
  public static Optional<CheckTimers> from(Map<String, String> settings, double tolerancePpm) {
    Function<String, Long> number = key -> Long.valueOf(settings.getOrDefault(key, "0"));
    return Optional.of(
            new CheckTimers(
                number.apply("every-micros"),
                number.apply("patience-micros"),
                number.apply("depth").intValue(),
                number.apply("crowd").intValue(),
                tolerancePpm))
        .filter(timers -> timers.diagnosisStart(0) < timers.every);
  }

  /** How far a clock may be off, so long after it was set. */
  public long guard(long sinceSet) {
    return LEAST_GUARD + (long) (sinceSet * tolerancePpm / 1e6);
  }

  /** When the station compares the attendance, and its beacon is due. */
  public long verdict(long check) {
    return check * every + depth * reportLevel();
  }

  /** From when a lost sensor listens. Deaths can make a tree far deeper than the survey's. */
  public long searchStart(long check, int sensors) {
    return verdict(check) - Math.min(every, Math.min(3L * depth, sensors + 1L) * reportLevel());
  }

  /** When a parent starts to gather. It differs by check, so that no two parents always clash. */
  public long gatherStart(long check, int parent, int hops) {
    return gatherEnd(check, hops + 1) + offset(check, parent, window());
  }

  /** When a parent gives up on its children, since its own level is due. */
  public long gatherEnd(long check, int hops) {
    return verdict(check) - hops * reportLevel();
  }

  /** A report is tried again at random within this, which grows as the pause in a round does. */
  public long reportPause(int siblings, int failures) {
    return (long)
        Math.min(
            REPORT_SLOT * Math.max(2, siblings) / 2.0 * StrictMath.pow(1.5, failures),
            window() / 2.0 + guard(every));
  }

  /** When a parent sends its first copy of the beacon. */
  public long beaconStart(long check, int parent, int hops) {
    return verdict(check) + hops * beaconLevel() + offset(check, parent, BEACON_SPREAD);
  }

  /** By now every sensor has missed the beacon, if there was none, and is listening. */
  public long diagnosisStart(long check) {
    return verdict(check) + depth * beaconLevel();
  }

  /**
   * How long a sensor that expects a round waits for one. If it misses the floods, its neighbours
   * call it within this time: three calm rounds, and the calls' own few seconds.
   */
  public long wakefulness() {
    return 6_000_000 + 3 * (depth + 8L) * window();
  }

  /** The least time for which a sensor that has just booted listens. */
  public long listeningAfterBoot() {
    return 3 * every;
  }

  /**
   * A lost sensor listens at two checks in so many. That is at every check until its alarm is due.
   * Later it is a power of two, so that sensors who were cut off together all listen together.
   */
  public long searchPeriod(long checksLost) {
    return checksLost * every <= 2 * patience ? 1 : Math.max(1, Long.highestOneBit(checksLost / 8));
  }

  /** Room for the parents' offsets, for both guards, and for retries. */
  private long reportLevel() {
    long least = 4 * (window() + Math.max(0, window() - HUB_WINDOW));
    return Math.max(least, Math.min(AMPLE_LEVEL, every / 8 / Math.max(1, depth)))
        + 4 * guard(every);
  }

  private long beaconLevel() {
    return BEACON_SPREAD + BEACON_GAP / 2;
  }

  private long window() {
    return RoundTimers.forCrowd(crowd).window();
  }

  private static long offset(long check, int parent, long within) {
    return (SeededRandom.of(check, parent) >>> 1) % within;
  }
}
