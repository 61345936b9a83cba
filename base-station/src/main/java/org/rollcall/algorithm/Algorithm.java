package org.rollcall.algorithm;

/**
 * A way to find the silent sensors. Implement the one kind whose tests you need: its type decides
 * what a round tells you. One instance serves many searches at once, so keep no state in it.
 *
 * <p>{@link java.util.ServiceLoader} finds the implementations that a jar lists under this name.
 */
public sealed interface Algorithm {
  /** What {@code --algorithm} calls it. */
  String name();

  /** One line for lists of algorithms. */
  String description();

  /** Learns whether a group holds no silent sensor, one, or more, but not which. */
  non-sealed interface Anonymous extends Algorithm {
    void run(AnonymousSearch search);
  }

  /** Learns whether a group holds no silent sensor, one, or more, and the name of a lone one. */
  non-sealed interface Ternary extends Algorithm {
    void run(TernarySearch search);
  }

  /** Learns how many silent sensors a group holds, and the name of a lone one. */
  non-sealed interface Counting extends Algorithm {
    void run(CountingSearch search);
  }

  /** Learns all that a reply can carry. */
  non-sealed interface Decoding extends Algorithm {
    void run(DecodingSearch search);
  }
}
