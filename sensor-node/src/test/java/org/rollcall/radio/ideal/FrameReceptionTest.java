package org.rollcall.radio.ideal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.field.DiscLinks;
import org.rollcall.field.Field;
import org.rollcall.field.Fields;
import org.rollcall.field.NodeRadioTraits;
import org.rollcall.field.Positions;
import org.rollcall.field.signal.DistanceFading;
import org.rollcall.protocol.FlagChange;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.SensorSelection;
import org.rollcall.radio.RoundTree;
import org.rollcall.state.FieldAction;
import org.rollcall.state.FieldState;
import org.rollcall.state.TimedFault;

class FrameReceptionTest {
  private static List<RoundTree> rounds(Field field, int copies, TimedFault... faults) {
    var radio = new IdealRadio(new FieldState(field, Fields.IDEAL, List.of(faults)));
    byte[] query =
        new Query(
                1,
                field.sensors(),
                copies,
                SensorSelection.NOBODY,
                false,
                new ReplyAggregate.Count(),
                FlagChange.none(0))
            .encode();
    return Stream.generate(() -> radio.round(query).tree()).limit(2000).toList();
  }

  /** Both links of sensor 3 are as good, but it hears sensor 2 in only six rounds of ten. */
  @Test
  void aSensorAnswersOnlyANeighbourThatItHeard() {
    Field field =
        Field.byLinks(
            Positions.blank(4),
            new int[] {0, 1, 0, 2, 1, 3, 2, 3},
            new int[] {1, 0, 2, 0, 3, 1, 3, 2},
            new float[] {1, 1, 1, 1, 1, 0.6f, 0.6f, 1},
            0.5);
    int[] node = field.nodeOf();
    assertThat(
            rounds(field, 1).stream().filter(tree -> tree.parentOf(node[3]) == node[2]).count()
                / 2000.0)
        .isCloseTo(0.3, within(0.04));
  }

  @ParameterizedTest
  @CsvSource({"1, 0.6", "2, 0.84"})
  void aTransmissionThatFailsReachesNoNeighbour(int copies, double heard) {
    var radio = new DiscLinks(1, 1, 0.6, DistanceFading.NONE, 0, NodeRadioTraits.ALIKE);
    List<Integer> reached =
        rounds(Field.byRange(Positions.blank(6), radio), copies).stream()
            .map(tree -> tree.node().length - 1)
            .toList();
    assertThat(reached).containsOnly(0, 5);
    assertThat(reached.stream().filter(count -> count == 5).count() / 2000.0)
        .isCloseTo(heard, within(0.04));
  }

  /** A star in which every link back is weak, and that of sensor 1 is the weakest. */
  @Test
  void aRetryOnOneOfThePoorestLinksIsNotReported() {
    int[] from = IntStream.range(0, 40).map(link -> link < 20 ? 0 : link - 19).toArray();
    int[] to = IntStream.range(0, 40).map(link -> link < 20 ? link + 1 : 0).toArray();
    float[] delivery = new float[40];
    Arrays.fill(delivery, 0.875f);
    delivery[20] = 0.5f;
    Field field = Field.byLinks(Positions.blank(21), from, to, delivery, 0.5);
    assertThat(
            rounds(field, 1).stream()
                .flatMap(
                    tree ->
                        IntStream.range(1, tree.node().length)
                            .filter(entry -> tree.uplink()[entry].retried())
                            .mapToObj(entry -> field.numberAt()[tree.node()[entry]]))
                .distinct())
        .containsExactlyInAnyOrderElementsOf(IntStream.rangeClosed(2, 20).boxed().toList());
  }

  @Test
  void theStationOverhearsItsQueryOnlyFromALiveNeighbour() {
    TimedFault death = TimedFault.beforeRound(2, new FieldAction.Kill(new FieldAction.AtRandom(1)));
    assertThat(rounds(Fields.chain(1), 1, death)).map(RoundTree::overheard).startsWith(true, false);
  }
}
