package org.rollcall.algorithm.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.protocol.ReplyAggregate;

class ChangeListingTest {
  private static BitSet numbers(int first, int last) {
    var numbers = new BitSet();
    numbers.set(first, last + 1);
    return numbers;
  }

  private static Optional<BitSet> read(ChangeListing listing, BitSet silent, BitSet expected) {
    ReplyAggregate aggregate = listing.aggregate();
    long[] lanes = new long[aggregate.lanes()];
    silent.stream().forEach(number -> aggregate.add(lanes, 0, number, number - 1));
    return listing.silent(lanes, expected);
  }

  @Test
  void aSketchNamesAsManyChangesAsItHasRoomForHoweverLongTheList() {
    var listing = new ChangeListing(10_000, 6, 40, 2048);

    assertThat(read(listing, numbers(104, 903), numbers(101, 900))).contains(numbers(104, 903));
    assertThat(read(listing, numbers(104, 904), numbers(101, 900))).isEmpty();
  }

  @Test
  void aBitmapThatIsNoLongerNamesAnyChange() {
    assertThat(read(new ChangeListing(70, 5, 40, 2048), numbers(1, 70), new BitSet()))
        .contains(numbers(1, 70));
  }

  @Test
  void itNeverOutgrowsTheBuffer() {
    ReplyAggregate aggregate = new ChangeListing(100_000, 5_000, 40, 96).aggregate();

    assertThat(IntStream.range(0, aggregate.lanes()).map(lane -> aggregate.bits(lane, 0)).sum())
        .isBetween(8 * 80, 8 * (96 - ReplyAggregate.Listing.FOLDING_BYTES));
  }
}
