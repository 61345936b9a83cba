package org.rollcall.mote;

import java.util.concurrent.TimeUnit;
import org.rollcall.protocol.SeededRandom;

/**
 * A mote's own clock. Half of its tolerance is a fixed error. The other half wanders, as a crystal
 * does with the temperature, so no firmware can learn the rate once and for all.
 */
public final class MoteClock {
  /** The wandering part eases from one random offset to the next in this time. */
  private static final long WANDER_MICROS = TimeUnit.HOURS.toMicros(1);

  /** The steepest slope of the easing curve. */
  private static final double STEEPEST = 1.5;

  private final long draw;
  private final double meanErrorPpm;

  /** The lead, in millionths of a microsecond, that an offset of 1 stands for. */
  private final double wander;

  /** The field's time at which it showed 0. */
  private final long bootMicros;

  // The offsets at both ends of the hour that was last asked about.
  private long knownHour = -1;
  private double from;
  private double to;

  private MoteClock(long draw, double tolerancePpm, long bootMicros) {
    this.draw = draw;
    this.meanErrorPpm = (SeededRandom.unit(draw) - 0.5) * tolerancePpm;
    this.wander = tolerancePpm / 2 * WANDER_MICROS / STEEPEST;
    this.bootMicros = bootMicros;
  }

  /** The wired nodes all keep exact time, whenever they booted. */
  static MoteClock ofWiredNode() {
    return new MoteClock(0, 0, 0);
  }

  /** The clock of a sensor. */
  public static MoteClock of(long seed, int address, double tolerancePpm, long bootMicros) {
    return new MoteClock(
        SeededRandom.of(SeededRandom.stream(seed, "crystal"), address), tolerancePpm, bootMicros);
  }

  /** The fixed part of its error, which is also its mean error. */
  public double meanErrorPpm() {
    return meanErrorPpm;
  }

  /** What it shows at a time of the field. */
  long shows(long fieldMicros) {
    long micros = fieldMicros - bootMicros;
    return micros + (long) lead(micros);
  }

  /** A time of the field at which it has only just come to show a time. */
  long reaches(long shownMicros) {
    long micros = shownMicros;
    for (long next = micros - (long) lead(micros); Math.abs(next - micros) > 1; ) {
      micros = next;
      next = shownMicros - (long) lead(micros);
    }
    while (shows(bootMicros + micros) < shownMicros) {
      micros++;
    }
    return bootMicros + micros;
  }

  /** How far it is ahead after running for a time. */
  private double lead(long micros) {
    long hour = micros / WANDER_MICROS;
    double part = (double) (micros - hour * WANDER_MICROS) / WANDER_MICROS;
    if (hour != knownHour) {
      knownHour = hour;
      from = offset(hour);
      to = offset(hour + 1);
    }
    double eased = from + (to - from) * part * part * (3 - 2 * part);
    return (meanErrorPpm * micros + wander * eased) / 1e6;
  }

  private double offset(long hour) {
    return hour == 0 ? 0 : SeededRandom.unit(SeededRandom.of(draw, hour)) - 0.5;
  }
}
