package org.rollcall.mote.sleep;

import org.jspecify.annotations.Nullable;
import org.rollcall.mote.chip.Orders;

/**
 * A sensor's side of the schedule. The radio is on for the sensor's part in a round, for a moment
 * at the next slot, and around the time of the next check.
 */
public final class Sleeper {
  /** How late an announced time may be, from its frames' waits for the channel. */
  private static final long MARGIN = 20_000;

  /** A trace of a round keeps a sensor listening this long for the query itself. */
  private static final long ECHO = 200_000;

  /** A slot is taken to be no shorter, whatever is left of it when the query arrives. */
  private static final long SHORTEST_SLOT = 1_000_000;

  /** After so many fruitless checks in a row, a sensor is lost, and rations its listening. */
  private static final int MISSES = 2;

  private final DutyCycle cycle;

  /** What the open round has announced. There is none once its slot has gone by. */
  private @Nullable Appointment announced;

  private boolean everHeard;
  private long heardAt;
  private long checkAt;
  private long slotMicros = SHORTEST_SLOT;
  private long floodMicros;
  private long graceMicros;
  private long idleSince = Orders.NEVER;
  private long echoUntil;
  private long rationedUntil;
  private int misses;
  private boolean awake = true;
  private long changeAt;

  public Sleeper(DutyCycle cycle) {
    this.cycle = cycle;
  }

  /** With no idea when the checks fall, it listens through whole intervals. */
  public void boot(long now) {
    checkAt = now + cycle.everyMicros() / 2;
  }

  /** Takes the times in a copy of the open round's query, which may be the first. */
  public void hear(long now, Appointment times, boolean newRound) {
    Appointment before = announced;
    Appointment soonest = newRound || before == null ? times : times.orSooner(before);
    announced = soonest;
    checkAt = soonest.checkAt();
    if (newRound) {
      everHeard = true;
      heardAt = now;
      slotMicros = Math.max(SHORTEST_SLOT, times.slotAt() - now);
      idleSince = Orders.NEVER;
      echoUntil = now;
      misses = 0;
    }
  }

  /**
   * Sets two times that depend on the sensor's place in the round.
   *
   * @param flood how long a query may take from the station to here
   * @param grace how long to stay awake for latecomers once all is done
   */
  public void allow(long flood, long grace) {
    floodMicros = flood;
    graceMicros = grace;
  }

  /** Something was on the air that may belong to a round whose query it has yet to hear. */
  public void hearTrace(long now) {
    if (!inRound(now)) {
      echoUntil = now + ECHO;
    }
  }

  /** Whether it has heard a query, and the time to listen for the next has not come. */
  public boolean inRound(long now) {
    return announced != null && now < opening(announced.slotAt());
  }

  /** What this sensor passes on with the query. */
  public @Nullable Appointment announced() {
    return announced;
  }

  /** Moves on to a time, and says whether a wait for a query has just ended without one. */
  public boolean advance(long now, boolean busy) {
    boolean lapsed = false;
    awake = false;
    changeAt = Orders.NEVER;
    if (announced != null) {
      long slotAt = announced.slotAt();
      long closing = Math.max(slotAt + guard(slotAt) + floodMicros, echoUntil);
      if (now < closing) {
        idleSince = busy ? Orders.NEVER : Math.min(idleSince, now);
        listen(now, heardAt, busy ? closing : idleSince + graceMicros);
        listen(now, opening(slotAt), closing);
      } else {
        announced = null;
        lapsed = true;
      }
    }
    while (now >= checkClosing()) {
      miss();
      lapsed |= announced == null;
    }
    listen(now, opening(checkAt), checkClosing());
    return lapsed;
  }

  public boolean awake() {
    return awake;
  }

  /** When to {@link #advance} next. */
  public long changeAt() {
    return changeAt;
  }

  private void listen(long now, long from, long until) {
    if (now < until) {
      awake |= now >= from;
      changeAt = Math.min(changeAt, now >= from ? until : from);
    }
  }

  /** A lost sensor lets checks go by until it has earned the listening that it last spent. */
  private void miss() {
    long opened = opening(checkAt);
    double earning = (checkClosing() - opened) / DutyCycle.SEARCH_SHARE;
    misses = Math.min(MISSES, misses + 1);
    rationedUntil =
        misses < MISSES
            ? opened
            : Math.max(rationedUntil, opened - cycle.everyMicros()) + (long) earning;
    do {
      checkAt += cycle.everyMicros();
    } while (opening(checkAt) < rationedUntil);
  }

  /** One who misses a check's first round must still be there for the rounds that ask after it. */
  private long checkClosing() {
    long wait = floodMicros + (misses < MISSES ? 2 : 1) * slotMicros;
    return Math.max(checkAt + guard(checkAt) + wait, echoUntil);
  }

  private long opening(long due) {
    return due - guard(due);
  }

  /**
   * How far off its clock may be by a time. Half an interval either way is sure to hold a check.
   */
  private long guard(long due) {
    long most = cycle.everyMicros() / 2;
    long drift = (long) Math.ceil(Math.max(0, due - heardAt) * cycle.driftPpm() / 1e6);
    return everHeard ? Math.min(most, MARGIN + drift) : most;
  }
}
