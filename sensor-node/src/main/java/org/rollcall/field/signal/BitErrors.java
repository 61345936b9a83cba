package org.rollcall.field.signal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The bit errors of O-QPSK at 2.4 GHz, by annex E of IEEE 802.15.4-2006. Each SINR here is a ratio
 * of powers.
 */
public final class BitErrors {
  public static final double MICROS_PER_BIT = 4;

  /** A delivery rate is that of this frame, which has 20 bytes of payload. */
  public static final int SHORT_FRAME_BITS = 8 * (17 + 20);

  /** A radio does not notice a frame that starts at or below this SINR, which is -5 dB. */
  public static final double LOCK_SINR = Decibels.ratio(-5);

  /** From here on fewer than one bit in 10^16 fails. */
  static final int FLAWLESS_SINR = 4;

  private static final int STEPS = 1024;

  /** The logarithm of the chance that one bit survives, by SINR. It rises to 0. */
  private static final double[] LOG_SURVIVAL =
      IntStream.rangeClosed(0, FLAWLESS_SINR * STEPS)
          .mapToDouble(step -> StrictMath.log1p(-rate((double) step / STEPS)))
          .toArray();

  /** How far above the noise 99% of short frames arrive. */
  public static final double SENSITIVITY_DB = Decibels.of(sinrFor(0.99));

  /** A link that never loses a frame is taken to be 30 dB stronger than it need be. */
  private static final double PERFECT_SINR = Decibels.ratio(SENSITIVITY_DB + 30);

  private BitErrors() {}

  /**
   * Of the bits that would all survive on quiet air, the logarithm of the chance that they still do
   * when the rest of the air is so many times the noise floor. The stretches of a frame add up.
   */
  public static double logKept(double snr, double rest, double bits) {
    return logSurvival(snr / rest, bits) - logSurvival(snr, bits);
  }

  private static double logSurvival(double sinr, double bits) {
    if (sinr >= FLAWLESS_SINR) {
      return 0;
    }
    int step = (int) (sinr * STEPS);
    double beyond = sinr * STEPS - step;
    return bits * (LOG_SURVIVAL[step] * (1 - beyond) + LOG_SURVIVAL[step + 1] * beyond);
  }

  /** The share of frames of some length that arrive. */
  static double delivery(double sinr, double bits) {
    if (sinr >= FLAWLESS_SINR) {
      return 1;
    }
    return sinr > LOCK_SINR ? StrictMath.exp(logSurvival(sinr, bits)) : 0;
  }

  /** In whole dBm, as a mote is told it. */
  public static int sensitivityDbm(double noiseFloorDbm) {
    return (int) Math.round(noiseFloorDbm + SENSITIVITY_DB);
  }

  /** How far below that a mote's reading must lie to show that a link has less than a delivery. */
  public static int cutOffDb(double noiseFloorDbm, double delivery) {
    // The hundredth of a dB covers the error of the table that gives the level.
    double dbm = Math.rint(noiseFloorDbm + Decibels.of(sinrFor(delivery)) - 0.01);
    return (int) Math.max(1, Math.min(Byte.MAX_VALUE, sensitivityDbm(noiseFloorDbm) - dbm + 1));
  }

  /** The SINR at which a share of short frames arrive. */
  public static double sinrFor(double delivery) {
    if (delivery >= 1) {
      return PERFECT_SINR;
    }
    double perBit = StrictMath.log(delivery) / SHORT_FRAME_BITS;
    int found = Arrays.binarySearch(LOG_SURVIVAL, perBit);
    int step = Math.max(1, Math.min(LOG_SURVIVAL.length - 1, found < 0 ? -found - 1 : found));
    double lacking = (LOG_SURVIVAL[step] - perBit) / (LOG_SURVIVAL[step] - LOG_SURVIVAL[step - 1]);
    return Math.max(0, step - lacking) / STEPS;
  }

  private static double rate(double sinr) {
    double sum = 0;
    double choices = 16;
    for (int k = 2; k <= 16; k++) {
      choices = choices * (17 - k) / k;
      sum += (k % 2 == 0 ? choices : -choices) * StrictMath.exp(20 * sinr * (1.0 / k - 1));
    }
    return sum / 30;
  }
}
