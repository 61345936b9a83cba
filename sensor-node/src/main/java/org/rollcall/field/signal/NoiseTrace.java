package org.rollcall.field.signal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Noise readings in whole dBm, one a millisecond, which start again when they end. */
public final class NoiseTrace {
  public static final int READING_MICROS = 1000;

  private static final int LEVELS = 256;
  private static final int STEPS_PER_DB = 4;
  private static final double LOWEST_DB = -5;

  /** How many starts within a reading stand for all. */
  private static final int PHASES = 4;

  private final byte[] dbm;
  private final double floorDbm;

  /** By a reading's byte, its power over the noise floor. A reading includes the floor. */
  private final double[] power = new double[LEVELS];

  private final double[] kept;

  public NoiseTrace(byte[] dbm, double floorDbm) {
    this.dbm = dbm;
    this.floorDbm = floorDbm;
    Arrays.setAll(power, level -> Math.max(1, Decibels.ratio((byte) level - floorDbm)));
    this.kept = keptBySignal();
  }

  public byte[] dbm() {
    return dbm;
  }

  public double floorDbm() {
    return floorDbm;
  }

  public int millis() {
    return dbm.length;
  }

  /** A reading's power over the noise floor, which is 1 or more. */
  public double power(long reading) {
    return power[level(reading)];
  }

  /** Of the short frames that a signal delivers on quiet air, the share that this noise spares. */
  public double kept(double snr) {
    double steps = Math.max(0, Decibels.of(snr) - LOWEST_DB) * STEPS_PER_DB;
    int step = (int) steps;
    return step >= kept.length - 1
        ? 1
        : kept[step] + (kept[step + 1] - kept[step]) * (steps - step);
  }

  private int level(long reading) {
    return dbm[(int) (reading % dbm.length)] & 0xFF;
  }

  /** A short frame meets three readings at most, and few such runs of three differ. */
  private double[] keptBySignal() {
    int[] runs =
        IntStream.range(0, dbm.length)
            .map(at -> (level(at) << 16) | (level(at + 1) << 8) | level(at + 2))
            .sorted()
            .toArray();
    int[] ends =
        IntStream.rangeClosed(1, runs.length)
            .filter(end -> end == runs.length || runs[end] != runs[end - 1])
            .toArray();
    double loudest = IntStream.range(0, dbm.length).mapToDouble(this::power).max().orElse(1);
    double flawlessDb = Decibels.of(loudest * BitErrors.FLAWLESS_SINR);
    return IntStream.rangeClosed(0, (int) ((flawlessDb - LOWEST_DB) * STEPS_PER_DB) + 1)
        .mapToDouble(
            step -> meanKept(Decibels.ratio(LOWEST_DB + (double) step / STEPS_PER_DB), runs, ends))
        .toArray();
  }

  private double meanKept(double snr, int[] runs, int[] ends) {
    double readingBits = READING_MICROS / BitErrors.MICROS_PER_BIT;
    double sum = 0;
    for (int phase = 0; phase < PHASES; phase++) {
      double firstBits = readingBits * (phase + 0.5) / PHASES;
      double secondBits = Math.min(readingBits, BitErrors.SHORT_FRAME_BITS - firstBits);
      double[] first = keptByLevel(snr, firstBits);
      double[] second = keptByLevel(snr, secondBits);
      double[] third = keptByLevel(snr, BitErrors.SHORT_FRAME_BITS - firstBits - secondBits);
      int from = 0;
      for (int end : ends) {
        int run = runs[from];
        if (snr / power[run >> 16] > BitErrors.LOCK_SINR) {
          sum += (end - from) * first[run >> 16] * second[(run >> 8) & 0xFF] * third[run & 0xFF];
        }
        from = end;
      }
    }
    return sum / PHASES / runs.length;
  }

  private double[] keptByLevel(double snr, double bits) {
    return Arrays.stream(power)
        .map(noise -> StrictMath.exp(BitErrors.logKept(snr, noise, bits)))
        .toArray();
  }
}
