package org.rollcall.algorithm.engine;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rollcall.protocol.BitFields;
import org.rollcall.protocol.ReplyAggregate;

/**
 * A listing of the whole roster that shows, in one round, how the silent differ from a list. It may
 * also carry marks. These are numbers after the roster's, and one that nobody sets counts as
 * silent.
 */
public final class ChangeSketch {
  private final int sensors;
  private final int payloadBytes;
  private final PowerSumDecoder decoder;

  /** Has room for so many changes, or for as many as a sensor's buffer can hold. */
  public ChangeSketch(int sensors, int marks, int changes, int payloadBytes, int bufferBytes) {
    this.sensors = sensors;
    this.payloadBytes = payloadBytes;
    int numbers = sensors + marks;
    PrimeField field = PrimeField.above(numbers);
    long lanes =
        ReplyAggregate.Listing.bitsWithin(bufferBytes) / BitFields.toHold(field.prime() - 1);
    int terms = (int) Math.min(lanes - 1, 2L * Math.min(changes, numbers));
    this.decoder =
        new PowerSumDecoder(numbers, field, new ReplyAggregate.PowerSums(terms, field.prime()));
  }

  public ReplyAggregate aggregate() {
    return new ReplyAggregate.Listing(
        decoder.aggregate(), ReplyAggregate.Listing.Style.SHORTEST, payloadBytes);
  }

  /**
   * The numbers that have joined or left the expected silent ones, unless they are too many.
   *
   * @param silentLanes the full roster's lanes, less those of the reply
   */
  public Optional<int[]> changes(long[] silentLanes, BitSet expected) {
    long[] lanes = silentLanes.clone();
    IntStream.rangeClosed(sensors + 1, decoder.sensors())
        .forEach(mark -> decoder.aggregate().add(lanes, sensors, mark, 0));
    return decoder.changes(lanes, expected, 1, decoder.sensors());
  }
}
