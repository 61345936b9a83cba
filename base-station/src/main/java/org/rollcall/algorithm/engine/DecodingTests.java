package org.rollcall.algorithm.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rollcall.algorithm.DecodingSearch;
import org.rollcall.algorithm.Group;
import org.rollcall.protocol.Aggregate;

/** The tests that fill a reply: tallies, bitmaps and sketches. */
final class DecodingTests extends BaseSearch implements DecodingSearch {
  private final PowerSumDecoder decoder;

  DecodingTests(Tuning tuning, long seed, Testbed testbed) {
    super(tuning, seed, testbed);
    decoder = new PowerSumDecoder(testbed.sensors(), testbed.payloadBytes());
  }

  /** The places, in order, that a bitmap's lanes mark. */
  static IntStream markedPlaces(long[] lanes, int width) {
    int laneBits = Aggregate.Bitmap.LANE_BITS;
    return IntStream.range(0, width)
        .filter(place -> ((lanes[place / laneBits] >>> (place % laneBits)) & 1) == 1);
  }

  @Override
  public Tally tally(Group group) {
    Span span = Span.of(group);
    long[] lanes = testbed.test(span.selection(), new Aggregate.CountAndSum());
    return new Tally(checkedCount(span, lanes[0]), lanes[1]);
  }

  @Override
  public List<Integer> bitmap(Group group) {
    Span span = Span.of(group);
    if (span.size() > bitmapPlaces()) {
      throw new IllegalArgumentException("a bitmap covers at most " + bitmapPlaces() + " places");
    }
    int width = (int) span.size();
    long[] lanes = testbed.test(span.selection(), new Aggregate.Bitmap(width));
    return markedPlaces(lanes, width).mapToObj(span::sensorAt).toList();
  }

  @Override
  public Reading sketch(Group group) {
    Span span = Span.of(group);
    long[] lanes = testbed.test(span.selection(), decoder.aggregate());
    int silent = checkedCount(span, lanes[0]);
    if (silent > sketchCapacity()) {
      return new Reading(silent, List.of());
    }
    int[] numbers =
        decoder.members(lanes).orElseThrow(() -> new ContradictionException("a sketch decodes"));
    return new Reading(
        silent, Arrays.stream(numbers).mapToObj(number -> checkedSensor(span, number)).toList());
  }

  @Override
  public int bitmapPlaces() {
    return Aggregate.Bitmap.capacity(testbed.payloadBytes());
  }

  @Override
  public int sketchCapacity() {
    return decoder.aggregate().terms();
  }
}
