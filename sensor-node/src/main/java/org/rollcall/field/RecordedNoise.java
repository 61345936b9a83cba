package org.rollcall.field;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.signal.AudibleLinks;
import org.rollcall.field.signal.NoiseTrace;
import org.rollcall.protocol.SeededRandom;

/**
 * Recorded noise on a field.
 *
 * @param area where it is heard, by all at the same moment; null if each node hears its own moment
 */
public record RecordedNoise(NoiseTrace trace, @Nullable Area area) {
  /** For each node, the reading that it hears at time 0, or -1 if it hears none. */
  public int[] offsets(Positions positions, int[] numberAt, long seed) {
    long stream = SeededRandom.stream(seed, "noise");
    return IntStream.range(0, numberAt.length)
        .map(
            node ->
                reaches(positions, node)
                    ? SeededRandom.below(
                        SeededRandom.of(stream, area == null ? numberAt[node] : 0), trace.millis())
                    : -1)
        .toArray();
  }

  /** The same links, each with its mean delivery under this noise. */
  AudibleLinks meanOf(AudibleLinks quiet, Positions positions) {
    float[] delivery = new float[quiet.hearer().length];
    for (int link = 0; link < delivery.length; link++) {
      double kept = reaches(positions, quiet.hearer()[link]) ? trace.kept(quiet.snr(link)) : 1;
      delivery[link] = (float) (quiet.delivery(link) * kept);
    }
    return new AudibleLinks(quiet.start(), quiet.hearer(), delivery, null, quiet.transmission());
  }

  private boolean reaches(Positions positions, int node) {
    return area == null || area.contains(positions, node);
  }
}
