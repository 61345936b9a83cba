package org.rollcall.protocol.packet;

/**
 * The table of a round's timers, in microseconds. Each follows from one contention window, which
 * the station chooses from its survey and widens after a round that fell short.
 */
public record RoundTimers(long window) {
  /** The longest that CSMA/CA can hold a copy back. */
  private static final long LONGEST_ACCESS = 45_000;

  /**
   * A flood takes at least this for each hop, so a deep sensor can end its rest that much later.
   */
  public static final long QUICKEST_HOP = 6_000;

  /**
   * The window for a field in which no relay has more neighbours than this. Up to 32 they mostly
   * hear each other and take turns. More than that are likelier the hidden children of a hub.
   */
  public static RoundTimers forCrowd(int neighbours) {
    return new RoundTimers(24_000 + 1_000L * neighbours + 2_500L * Math.max(0, neighbours - 32));
  }

  /**
   * The timers at a level of effort. Each level adds half to a short window, which spreads the
   * tries over more of a burst. A hub's long window only needs to thin its crowd, and grows by an
   * eighth.
   */
  public RoundTimers atLevel(int level) {
    double bursts = Math.min(window, 56_000) * (StrictMath.pow(1.5, level) - 1);
    return new RoundTimers(window + (long) Math.max(bursts, window * level / 8.0));
  }

  /** A sensor joins at random within this of an offer, so that siblings seldom collide. */
  public long joinJitter() {
    return window / 4;
  }

  /**
   * An offer waits this for each unit of its link's weakness, so that a better one can overtake it.
   */
  public long weakLinkDelay() {
    return window / 2 + 70_000;
  }

  /** Each further copy of the query follows at random within this, to meet different air. */
  public long copyGap() {
    return window + 48_000;
  }

  /** How long a relay listens after its last copy. It covers the jitter and a weak link's delay. */
  public long listening() {
    return window + 70_000;
  }

  /**
   * A send is tried again at random within this. It grows by half with each failure, which thins a
   * crowd and outlasts a burst of noise. In an old round it may also wait out a full parent.
   */
  public long retryPause(int failures, long roundAge) {
    return (long)
        Math.min(
            window / 6.0 * StrictMath.pow(1.5, failures), 2.0 * window + 280_000 + roundAge / 8.0);
  }

  /** An open child says so again after this. It doubles, so that a long wait takes few frames. */
  public long renewal(int copies, long roundAge) {
    return (copies - 1) * copyGap() + 2 * listening() + roundAge;
  }

  /** A parent waits this long for word from an open child, which leaves time for retries. */
  public long lease(int copies, long roundAge) {
    return 3 * renewal(copies, roundAge) / 2;
  }

  /** A node stops waiting this long before its deadline, so that what it holds still gets up. */
  public long flush() {
    return window;
  }

  /** A child's deadline is this much before its parent's, which leaves the parent its flush. */
  public long deadlineStep() {
    return LONGEST_ACCESS + flush();
  }

  /** How long a node that is done stays for a late child. Then the station ends the round. */
  public long linger() {
    return window + 48_000;
  }

  /**
   * The deadline of a round. It is several times what a round takes on calm air.
   *
   * @param mergedFrames the most frames that a merged reply can take on each hop
   * @param forwardedFrames the frames that reach the station unmerged
   */
  public long limit(int hops, int copies, int mergedFrames, long forwardedFrames) {
    long frame = 40_000;
    return hops * (2 * window + LONGEST_ACCESS + mergedFrames * frame)
        + forwardedFrames * frame
        + 6 * lease(copies, 0);
  }
}
