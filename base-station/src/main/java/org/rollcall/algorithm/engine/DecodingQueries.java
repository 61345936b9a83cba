package org.rollcall.algorithm.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rollcall.algorithm.Group;
import org.rollcall.algorithm.builtin.MultiFrameSearch;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.ReplyAggregate.Listing.Style;

/** The tests that fill a reply: tallies, bitmaps and sketches, of one frame or of several. */
final class DecodingQueries extends AbstractSearch implements MultiFrameSearch {
  private final PowerSumDecoder decoder;

  DecodingQueries(AlgorithmSettings tuning, long seed, SearchTestbed testbed) {
    super(tuning, seed, testbed);
    decoder = PowerSumDecoder.forOneFrame(testbed);
  }

  /** The places, in order, that a bitmap's lanes mark. */
  static IntStream markedPlaces(long[] lanes, int width) {
    int laneBits = ReplyAggregate.Bitmap.LANE_BITS;
    return IntStream.range(0, width)
        .filter(place -> ((lanes[place / laneBits] >>> (place % laneBits)) & 1) == 1);
  }

  @Override
  public Tally tally(Group group) {
    KeyRangeGroup span = KeyRangeGroup.of(group);
    long[] lanes = testbed.test(span.selection(), new ReplyAggregate.CountAndSum());
    return new Tally(checkedCount(span, lanes[0]), lanes[1]);
  }

  @Override
  public List<Integer> bitmap(Group group) {
    KeyRangeGroup span = KeyRangeGroup.of(group);
    if (span.size() > bitmapPlaces()) {
      throw new IllegalArgumentException("a bitmap covers at most " + bitmapPlaces() + " places");
    }
    int width = (int) span.size();
    long[] lanes = testbed.test(span.selection(), new ReplyAggregate.Bitmap(width));
    return markedPlaces(lanes, width).mapToObj(span::sensorAt).toList();
  }

  @Override
  public Reading sketch(Group group) {
    KeyRangeGroup span = KeyRangeGroup.of(group);
    return read(span, decoder, testbed.test(span.selection(), decoder.aggregate()));
  }

  private Reading read(KeyRangeGroup span, PowerSumDecoder sums, long[] lanes) {
    int silent = checkedCount(span, lanes[0]);
    if (silent > sums.aggregate().terms()) {
      return new Reading(silent, List.of());
    }
    int[] numbers =
        sums.members(lanes).orElseThrow(() -> new ContradictionException("a sketch decodes"));
    return new Reading(
        silent, Arrays.stream(numbers).mapToObj(number -> checkedSensor(span, number)).toList());
  }

  @Override
  public int bitmapPlaces() {
    return ReplyAggregate.Bitmap.capacity(testbed.payloadBytes());
  }

  @Override
  public int sketchCapacity() {
    return decoder.aggregate().terms();
  }

  @Override
  public boolean spansFrames() {
    return tuning.spansFrames(testbed.payloadBytes());
  }

  @Override
  public int countSilent() {
    return checkedCount(KeyRangeGroup.of(roster()), testbed.countSilent());
  }

  @Override
  public long listPlaces() {
    return ReplyAggregate.Listing.bitsWithin(tuning.bufferBytes());
  }

  @Override
  public int listCapacity() {
    return (int) (listPlaces() / sumBits()) - 1;
  }

  @Override
  public Reading list(Group group, int most) {
    KeyRangeGroup span = KeyRangeGroup.of(group);
    PowerSumDecoder sums = decoder.withTerms(Math.min(most, listCapacity()));
    if (most > listCapacity() ? span.size() <= listPlaces() : bitmapBeats(sums, span)) {
      List<Integer> silent = listByBitmap(span, Style.SHORTEST);
      return new Reading(silent.size(), silent);
    }
    return read(span, sums, listing(span, sums.aggregate(), Style.SHORTEST));
  }

  @Override
  public Optional<List<Integer>> earlierList() {
    return testbed.earlierList().map(list -> list.stream().boxed().toList());
  }

  @Override
  public Reading update(int mostChanges) {
    KeyRangeGroup all = KeyRangeGroup.of(roster());
    PowerSumDecoder sums = decoder.withTerms(2 * mostChanges);
    if (bitmapBeats(sums, all)) {
      return list(all, sensors());
    }
    long[] lanes = listing(all, sums.aggregate(), Style.SHORTEST);
    BitSet list = (BitSet) testbed.earlierList().orElseThrow().clone();
    Optional<int[]> flips = sums.changes(lanes, list, 1, sensors());
    flips.ifPresent(numbers -> Arrays.stream(numbers).forEach(list::flip));
    return new Reading(
        checkedCount(all, lanes[0]),
        flips.isPresent() ? list.stream().boxed().toList() : List.of());
  }

  @Override
  public List<Integer> collect(boolean packed) {
    return listByBitmap(KeyRangeGroup.of(roster()), packed ? Style.PACKED : Style.EACH);
  }

  /** Within one frame, a sketch saves the relays less than its longer query costs everyone. */
  private boolean bitmapBeats(PowerSumDecoder sums, KeyRangeGroup span) {
    return span.size() <= Math.max(bitmapPlaces(), sums.aggregate().lanes() * sumBits());
  }

  private List<Integer> listByBitmap(KeyRangeGroup span, Style style) {
    int width = (int) span.size();
    long[] lanes = listing(span, new ReplyAggregate.Bitmap(width), style);
    return markedPlaces(lanes, width).mapToObj(span::sensorAt).toList();
  }

  private long[] listing(KeyRangeGroup span, ReplyAggregate folded, Style style) {
    return testbed.test(
        span.selection(), new ReplyAggregate.Listing(folded, style, testbed.payloadBytes()));
  }

  private long sumBits() {
    return decoder.aggregate().bits(0, sensors());
  }
}
