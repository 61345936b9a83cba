package org.rollcall.field.signal;

import java.util.Arrays;
import java.util.List;

/**
 * What one link delivered through a trace. The share {@code delivery[i]} holds from {@code
 * seconds[i]} to {@code seconds[i + 1]}, so the seconds run from 0 to the trace's length.
 */
public record DeliveryHistory(long[] seconds, float[] delivery) {
  /** The sum of some histories of one trace, divided by a count. */
  public static DeliveryHistory mean(List<DeliveryHistory> parts, int count) {
    long[] seconds =
        parts.stream()
            .flatMapToLong(part -> Arrays.stream(part.seconds))
            .sorted()
            .distinct()
            .toArray();
    float[] delivery = new float[seconds.length - 1];
    for (int step = 0; step < delivery.length; step++) {
      long second = seconds[step];
      delivery[step] = (float) (parts.stream().mapToDouble(part -> part.at(second)).sum() / count);
    }
    return new DeliveryHistory(seconds, delivery);
  }

  long lengthSeconds() {
    return seconds[delivery.length];
  }

  float at(long second) {
    return delivery[step(second)];
  }

  /** The end of the step that holds at a second. */
  long nextAfter(long second) {
    return seconds[step(second) + 1];
  }

  private int step(long second) {
    int found = Arrays.binarySearch(seconds, second);
    return found < 0 ? -found - 2 : found;
  }
}
