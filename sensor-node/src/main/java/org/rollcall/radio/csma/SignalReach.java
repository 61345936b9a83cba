package org.rollcall.radio.csma;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.DiscLinks;
import org.rollcall.field.Field;
import org.rollcall.field.RecordedNoise;
import org.rollcall.field.signal.AudibleLinks;
import org.rollcall.field.signal.NoiseTrace;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldState;

/**
 * Whom each node's signal reaches, and what noise each hears.
 *
 * @param heard those who can receive it
 * @param disturbed those whose channel it fills, who include the others
 * @param noiseOffsets for each node, the reading that it hears at time 0, or -1 if it hears none
 */
public record SignalReach(
    AudibleLinks heard, AudibleLinks disturbed, @Nullable NoiseTrace noise, int[] noiseOffsets) {
  /** On quiet air. */
  SignalReach(AudibleLinks heard, AudibleLinks disturbed) {
    this(heard, disturbed, null, new int[0]);
  }

  public static SignalReach of(FieldState state) {
    Field field = state.present();
    return of(field, state.conditions().settings()).withNoiseOf(field, state.conditions().seed());
  }

  /** A field's quiet air. */
  static SignalReach of(Field field, Scenario settings) {
    AudibleLinks heard = field.signals();
    DiscLinks disc = field.radio();
    if (disc == null) {
      return new SignalReach(heard, heard);
    }
    double metres = settings.find(Settings.INTERFERENCE_RANGE).orElse(disc.interferenceMetres());
    boolean wider = disc.lossy() || metres > disc.rangeMetres();
    return new SignalReach(
        heard, wider ? DiscLinks.perfect(metres).link(field.positions()).signals() : heard);
  }

  SignalReach withNoiseOf(Field field, long seed) {
    RecordedNoise recorded = field.noise();
    return recorded == null
        ? this
        : new SignalReach(
            heard,
            disturbed,
            recorded.trace(),
            recorded.offsets(field.positions(), field.numberAt(), seed));
  }

  /** The nodes whose signals cross the edge of a set of nodes, inwards or outwards. */
  BitSet borderOf(BitSet nodes) {
    var border = new BitSet();
    for (int node = 0; node < disturbed.nodes(); node++) {
      boolean inside = nodes.get(node);
      if (reachesAny(node, other -> nodes.get(other) != inside)) {
        border.set(node);
      }
    }
    return border;
  }

  /** Whether a node's signal fills the channel of any such node. */
  public boolean reachesAny(int node, IntPredicate such) {
    for (int link = disturbed.start()[node]; link < disturbed.start()[node + 1]; link++) {
      if (such.test(disturbed.hearer()[link])) {
        return true;
      }
    }
    return false;
  }

  /** The noise at a node over the noise floor, which is 1 on quiet air. */
  double noiseAt(int node, long micros) {
    return noise == null || noiseOffsets[node] < 0
        ? 1
        : noise.power(noiseOffsets[node] + micros / NoiseTrace.READING_MICROS);
  }

  /** When the noise of a moment may next change. */
  long noiseHoldsUntil(long micros) {
    return noise == null
        ? Long.MAX_VALUE
        : (micros / NoiseTrace.READING_MICROS + 1) * NoiseTrace.READING_MICROS;
  }
}
