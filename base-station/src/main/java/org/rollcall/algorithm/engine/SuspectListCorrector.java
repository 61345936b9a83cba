package org.rollcall.algorithm.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.SensorSelection;

/**
 * Corrects a list of suspects at a cost that grows with its errors, not with its length. Each round
 * is decoded alone, so a field that changes meanwhile cannot mislead it about the rest.
 */
public final class SuspectListCorrector {
  /** A part is sized to be this full of changes, so that few overflow by chance. */
  private static final double FILL = 0.7;

  private final GroupTester probe;
  private final BitSet suspects;
  private final PowerSumDecoder decoder;
  private final int bitmapPlaces;

  private SuspectListCorrector(GroupTester probe, BitSet suspects) {
    this.probe = probe;
    this.suspects = suspects;
    decoder = PowerSumDecoder.forOneFrame(probe);
    bitmapPlaces = ReplyAggregate.Bitmap.capacity(probe.payloadBytes());
  }

  /** Makes the suspects, a bit for each sensor number, the silent set. Ends on any answers. */
  public static void reconcile(GroupTester probe, BitSet suspects) {
    if (probe.sensors() > 0) {
      new SuspectListCorrector(probe, suspects).repair(1, probe.sensors());
    }
  }

  private void repair(int first, int last) {
    int size = last - first + 1;
    SensorSelection range = SensorSelection.numbers(first, last);
    if (size <= bitmapPlaces) {
      long[] lanes = probe.test(range, new ReplyAggregate.Bitmap(size));
      suspects.clear(first, last + 1);
      DecodingQueries.markedPlaces(lanes, size).forEach(place -> suspects.set(first + place));
      return;
    }
    long[] lanes = probe.test(range, decoder.aggregate());
    Optional<int[]> changes = decoder.changes(lanes, suspects, first, last);
    if (changes.isPresent()) {
      Arrays.stream(changes.get()).forEach(suspects::flip);
      return;
    }
    double surplus = (double) lanes[0] - suspects.get(first, last + 1).cardinality();
    long parts = partsFor(Math.abs(surplus), size);
    for (long part = 0; part < parts; part++) {
      repair(first + (int) (size * part / parts), first + (int) (size * (part + 1) / parts) - 1);
    }
  }

  /** As many parts as the changes need, or bitmap windows if those are hardly more. */
  private long partsFor(double changes, int size) {
    double sketches = Math.max(2, Math.ceil(changes / (FILL * decoder.aggregate().terms() / 2)));
    int windows = 1 + (size - 1) / bitmapPlaces;
    return windows <= sketches + 1 ? windows : (long) sketches;
  }
}
