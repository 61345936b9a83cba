package org.rollcall.mote.sleep;

/**
 * The station's side of the schedule. Each round has a slot, and the next round of the same check
 * starts at the slot's end, when the sensors listen for it.
 */
public final class Timetable {
  /** What a round is taken to last until one has been timed. */
  private static final long FIRST_GUESS = 2_000_000;

  /** A slot is twice the usual round, and so much more for the round and for each further copy. */
  private static final long SPARE = 500_000;

  private static final long SPARE_PER_COPY = 100_000;

  /** An appointment's three bytes hold a little more than twice this. */
  private static final long LONGEST_SLOT = 3_600_000_000L;

  /** The usual round moves by one part in so many towards each new one. */
  private static final int INERTIA = 8;

  private final long everyMicros;
  private Appointment next = new Appointment(0, 0);
  private long usualMicros = FIRST_GUESS;
  private boolean timed;
  private boolean opensCheck;
  private long startedAt;
  private int overruns;

  public Timetable(DutyCycle cycle) {
    everyMicros = cycle.everyMicros();
  }

  /** Gives the time at which a round that is ready now may start. */
  public long open(long now, boolean newCheck, int copies) {
    opensCheck = newCheck;
    overruns = newCheck ? 0 : overruns;
    return book(newCheck ? now : Math.max(now, next.slotAt()), copies);
  }

  /** The round has outlasted its slot, and starts again now in one twice as long. */
  public void overrun(long now, int copies) {
    overruns++;
    book(now, copies);
  }

  /** One slow round must not move the slot past the time for which a sensor awaits it. */
  public void close(long now) {
    if (opensCheck) {
      long took = now - startedAt;
      usualMicros =
          timed ? usualMicros + (Math.min(took, 3 * usualMicros) - usualMicros) / INERTIA : took;
      timed = true;
    }
  }

  /** What the open round's query announces. */
  public Appointment next() {
    return next;
  }

  private long book(long start, int copies) {
    double slot = Math.scalb(2.0 * usualMicros + SPARE + SPARE_PER_COPY * (copies - 1), overruns);
    startedAt = start;
    next =
        new Appointment(
            start + (long) Math.min(slot, (double) LONGEST_SLOT),
            (start / everyMicros + 1) * everyMicros);
    return start;
  }
}
