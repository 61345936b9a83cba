package org.rollcall.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QueryTest {
  /** The longest query of a built-in algorithm: hashed, shuffled, deferring and ending a pass. */
  private static Query longest(int sensors) {
    var bucket =
        new HashBucket(sensors, sensors, sensors, sensors, sensors + 3, sensors, sensors - 1);
    var selection = new SensorSelection(-1, List.of(new KeyRange(sensors / 2, sensors)), bucket);
    return new Query(
        -1,
        sensors,
        64,
        selection,
        true,
        new ReplyAggregate.LargeIdSum(),
        new FlagChange(sensors, true, new KeyRange(sensors / 2, sensors)));
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 1_000, 10_000, 100_000, 1_000_000})
  void staysWithinFiftyBytesWhateverTheField(int sensors) {
    var third = new KeyRange(sensors / 2, sensors);
    var union =
        new Query(
            -1,
            sensors,
            64,
            new SensorSelection(0, List.of(third, third, third), null),
            false,
            new ReplyAggregate.Count(),
            FlagChange.none(0));
    assertThat(longest(sensors).encode().length).isLessThanOrEqualTo(50);
    assertThat(union.encode().length).isLessThanOrEqualTo(50);
    assertThat(Query.decode(longest(sensors).encode())).isEqualTo(longest(sensors));
  }

  @Property(seed = "1", tries = 500)
  void decodesToWhatWasEncoded(
      @ForAll int search,
      @ForAll int salt,
      @ForAll @IntRange(min = 1, max = 10_000_000) int sensors,
      @ForAll @IntRange(max = 3) int ranges,
      @ForAll @IntRange(max = 4) int kind,
      @ForAll boolean activeOnly,
      @ForAll boolean nextPass) {
    ReplyAggregate aggregate =
        List.of(
                new ReplyAggregate.Count(),
                new ReplyAggregate.LargeIdSum(),
                new ReplyAggregate.CountAndSum(),
                new ReplyAggregate.Bitmap(704),
                new ReplyAggregate.PowerSums(30, sensors + 1))
            .get(kind);
    var keys =
        IntStream.range(0, ranges)
            .mapToObj(i -> new KeyRange(i * (sensors / 3L), (i + 1L) * (sensors / 3)))
            .toList();
    var query =
        new Query(
            search,
            sensors,
            3,
            new SensorSelection(salt, keys, null),
            activeOnly,
            aggregate,
            new FlagChange(kind, nextPass, null));
    assertThat(Query.decode(query.encode())).isEqualTo(query);
  }

  @Property(seed = "2", tries = 200)
  void aShuffleIsAPermutationThatCanBeUndone(
      @ForAll int salt, @ForAll @IntRange(min = 1, max = 600) int sensors) {
    int[] keys =
        IntStream.rangeClosed(1, sensors)
            .map(number -> KeyedPermutation.key(salt, sensors, number))
            .toArray();
    assertThat(IntStream.of(keys).sorted().toArray())
        .isEqualTo(IntStream.range(0, sensors).toArray());
    assertThat(IntStream.of(keys).map(key -> KeyedPermutation.number(salt, sensors, key)).toArray())
        .isEqualTo(IntStream.rangeClosed(1, sensors).toArray());
  }
}
