package org.rollcall.algorithm.engine;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;

/**
 * The user's settings for an algorithm. One that has no use for a setting ignores it.
 *
 * @param estimate how d is learnt: {@code count}, {@code sampled}, {@code doubling} or a number
 * @param split the split parameter p, or null for the algorithm's own
 * @param spread the spread factor s, or null for the algorithm's own
 * @param bufferBytes the most that a sensor may hold of a reply
 */
public record AlgorithmSettings(
    String estimate, @Nullable Double split, @Nullable Double spread, int bufferBytes) {
  public static final int DEFAULT_BUFFER_BYTES = 2048;

  static final String COUNT = "count";
  static final String SAMPLED = "sampled";
  static final String DOUBLING = "doubling";

  private static final Pattern ESTIMATE =
      Pattern.compile(String.join("|", COUNT, SAMPLED, DOUBLING, "\\d+(\\.\\d+)?([eE]\\d+)?"));

  public static final AlgorithmSettings DEFAULT = new AlgorithmSettings(COUNT, null, null);

  public AlgorithmSettings {
    if (!ESTIMATE.matcher(estimate).matches()) {
      throw new BadInputException(
          "--estimate is \""
              + estimate
              + "\"; expected count, sampled, doubling or a number of silent sensors");
    }
    // Beyond these limits a search is many times slower than at its best, and teaches nothing more.
    requireWithin("--split", split, 0.05, 0.95);
    requireWithin("--spread", spread, 0.05, 10);
  }

  public AlgorithmSettings(String estimate, @Nullable Double split, @Nullable Double spread) {
    this(estimate, split, spread, DEFAULT_BUFFER_BYTES);
  }

  /** Whether a buffer holds two frames or more. */
  public boolean spansFrames(int payloadBytes) {
    return bufferBytes >= 2 * payloadBytes;
  }

  private static void requireWithin(
      String option, @Nullable Double value, double least, double most) {
    if (value != null && !(least <= value && value <= most)) {
      throw new BadInputException(
          option + " is " + value + "; expected a number from " + least + " to " + most);
    }
  }
}
