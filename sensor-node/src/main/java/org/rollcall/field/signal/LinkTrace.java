package org.rollcall.field.signal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Measured links that change with time. The trace starts again when it ends.
 *
 * @param histories one for each link, and at least one
 * @param startMicros the moment of the trace at which the field's clock reads 0
 */
public record LinkTrace(int[] from, int[] to, List<DeliveryHistory> histories, long startMicros) {
  private static final long SECOND = 1_000_000;

  public long lengthMicros() {
    return histories.get(0).lengthSeconds() * SECOND;
  }

  /** How often the trace has started again before a time. */
  public long loops(long micros) {
    return (startMicros + micros - 1) / lengthMicros();
  }

  /** The links that deliver anything at a time. */
  public AudibleLinks at(int nodes, long micros) {
    long second = inTrace(micros) / SECOND;
    int[] up =
        IntStream.range(0, from.length)
            .filter(link -> histories.get(link).at(second) > 0)
            .toArray();
    float[] delivery = new float[up.length];
    for (int i = 0; i < up.length; i++) {
      delivery[i] = histories.get(up[i]).at(second);
    }
    return AudibleLinks.of(
        nodes,
        Arrays.stream(up).map(link -> from[link]).toArray(),
        Arrays.stream(up).map(link -> to[link]).toArray(),
        delivery);
  }

  /** When the links of a time next change. */
  public long nextChangeMicros(long micros) {
    long second = inTrace(micros) / SECOND;
    long next = histories.stream().mapToLong(link -> link.nextAfter(second)).min().orElseThrow();
    return micros + next * SECOND - inTrace(micros);
  }

  private long inTrace(long micros) {
    return (startMicros + micros) % lengthMicros();
  }
}
