package org.rollcall.field.signal;

/** Decibels and ratios of power, or dBm and milliwatts. Every machine gets the same bits. */
public final class Decibels {
  private static final double NEPERS = StrictMath.log(10) / 10;

  private Decibels() {}

  public static double of(double ratio) {
    return 10 * StrictMath.log10(ratio);
  }

  public static double ratio(double decibels) {
    return StrictMath.exp(decibels * NEPERS);
  }
}
