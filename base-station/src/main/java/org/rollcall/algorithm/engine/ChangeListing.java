package org.rollcall.algorithm.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.rollcall.protocol.BitFields;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.SensorSelection;

/**
 * A listing of the whole roster that shows, in one round, how the silent differ from a list. It may
 * go on beyond the roster, to numbers that serve as marks. A mark that nobody sets is silent.
 */
public final class ChangeListing {
  private final PowerSumDecoder sums;
  private final ReplyAggregate.Listing listing;

  /**
   * Has room for so many changes, or for as many as a sensor's buffer can hold. It is a bitmap if
   * that is no longer, and then has room for any.
   */
  public ChangeListing(int numbers, int changes, int frameBytes, int bufferBytes) {
    PrimeField field = PrimeField.above(numbers);
    int laneBits = BitFields.toHold(field.prime() - 1);
    long bufferBits = ReplyAggregate.Listing.bitsWithin(bufferBytes);
    long bits = Math.min(bufferBits, (2L * changes + 1) * laneBits);
    var sketch = new ReplyAggregate.PowerSums((int) (bits / laneBits) - 1, field.prime());
    this.sums = new PowerSumDecoder(numbers, field, sketch);
    this.listing =
        new ReplyAggregate.Listing(
            numbers <= bits ? new ReplyAggregate.Bitmap(numbers) : sketch,
            ReplyAggregate.Listing.Style.SHORTEST,
            frameBytes);
  }

  public SensorSelection selection() {
    return SensorSelection.numbers(1, sums.sensors());
  }

  public ReplyAggregate aggregate() {
    return listing;
  }

  /** The silent numbers, unless they differ too much from those expected. */
  public Optional<BitSet> silent(long[] silentLanes, BitSet expected) {
    var silent = new BitSet();
    if (listing.folded() instanceof ReplyAggregate.Bitmap) {
      DecodingQueries.markedPlaces(silentLanes, sums.sensors()).forEach(at -> silent.set(at + 1));
      return Optional.of(silent);
    }
    silent.or(expected);
    Optional<int[]> changes = sums.changes(silentLanes, expected, 1, sums.sensors());
    changes.ifPresent(numbers -> Arrays.stream(numbers).forEach(silent::flip));
    return changes.map(numbers -> silent);
  }
}
