package org.rollcall.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.field.signal.DistanceFading;
import org.rollcall.protocol.FlagChange;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.SensorSelection;
import org.rollcall.radio.ideal.IdealRadio;
import org.rollcall.state.FieldSnapshot;
import org.rollcall.state.FieldState;

class DiscLinksTest {
  private static final BitSet THIRD = BitSet.valueOf(new long[] {1 << 2});

  private static Field line(DiscLinks radio, double... x) {
    return Field.byRange(new Positions(x, new double[x.length], new double[x.length]), radio);
  }

  /** The ideal radio over a worker's copy of the field. */
  private static IdealRadio copied(Field field) {
    return new IdealRadio(
        FieldSnapshot.read(FieldSnapshot.write(new FieldState(field, Fields.IDEAL, List.of()))));
  }

  private static int[] depthsByNumber(IdealRadio radio) {
    Field field = radio.state().field();
    var query =
        new Query(
            1,
            field.sensors(),
            1,
            SensorSelection.NOBODY,
            false,
            new ReplyAggregate.Count(),
            FlagChange.none(0));
    var tree = radio.round(query.encode()).tree();
    return Arrays.stream(field.nodeOf()).map(node -> tree.depthOf(node)).toArray();
  }

  @Test
  void anEndDeviceHearsButNeverRelays() {
    Field field =
        line(DiscLinks.perfect(1).with(0, new NodeRadioTraits(new double[0], THIRD)), 3, 2, 1, 0);
    assertThat(field.links().unreachable()).containsExactly(field.nodeOf()[3]);
    assertThat(depthsByNumber(copied(field))).containsExactly(0, 1, 2, 0);
  }

  @Test
  void aFailedTransmissionReachesNoNeighbour() {
    var radio =
        copied(
            line(
                new DiscLinks(9, 9, 0.6, DistanceFading.NONE, 0.5, NodeRadioTraits.ALIKE),
                0,
                1,
                2,
                3,
                4));
    int[] heard =
        IntStream.range(0, 500).map(round -> Arrays.stream(depthsByNumber(radio)).sum()).toArray();
    assertThat(heard).containsOnly(0, 4);
    assertThat(Arrays.stream(heard).average().orElseThrow() / 4).isCloseTo(0.6, within(0.06));
  }

  @Test
  void aPairNeedsBothOwnRanges() {
    var radio =
        DiscLinks.perfect(30).with(0, new NodeRadioTraits(new double[] {16, 30, 10}, new BitSet()));
    assertThat(depthsByNumber(copied(line(radio, 27, 12, 0)))).containsExactly(0, 1, 0);
    assertThat(line(radio.withRange(15), 27, 12, 0).links().unreachable()).isEmpty();
  }

  @Test
  void aRangeOfZeroLinksNotEvenNodesInOnePlace() {
    assertThat(line(DiscLinks.perfect(0), 5, 5).links().neighbour()).isEmpty();
  }

  @Test
  void theInterferenceRangeKeepsItsRatio() {
    var radio = new DiscLinks(50, 100, 1, DistanceFading.NONE, 0, NodeRadioTraits.ALIKE);
    assertThat(radio.withRange(20).interferenceMetres()).isEqualTo(40);
    assertThat(DiscLinks.perfect(0).withRange(20).interferenceMetres()).isEqualTo(20);
  }

  @Test
  void noiseFlattensTheLogisticCurveAroundItsMidpoint() {
    var quiet = new DistanceFading.Logistic(-8, 4, 0);
    var noisy = new DistanceFading.Logistic(-8, 4, 3);
    // 8 dB at 40 dB a decade.
    assertThat(Math.sqrt(noisy.reach(0.5))).isCloseTo(Math.pow(10, -0.2), within(1e-6));
    assertThat(quiet.chance(0.25)).isCloseTo(0.98273, within(1e-5));
    assertThat(noisy.chance(0.25)).isCloseTo(0.88, within(0.01));
    var radio = new DiscLinks(40, 40, 1, noisy, 0.001, NodeRadioTraits.ALIKE);
    assertThat(line(radio, 0, 39.9).links().unreachable()).isEmpty();
    assertThat(line(radio, 0, 40).links().unreachable()).hasSize(1);
    assertThat(copied(line(radio, 0, 1)).state().field().radio().fading()).isEqualTo(noisy);
  }

  @Test
  void aCourseGlidesAndThenStays() {
    var course =
        new Mobility.Course(
            new int[] {1, 1}, new double[] {10, 20}, new double[] {0, 50}, new double[2]);
    var conditions = Fields.conditions(1, 0, Double.POSITIVE_INFINITY, course);
    var copy =
        FieldSnapshot.read(
            FieldSnapshot.write(new FieldState(Fields.chain(1), conditions, List.of())));
    var motion = copy.conditions().mobility().from(Positions.blank(2), 1, 1);
    assertThat(DoubleStream.of(5, 12, 20, 99).map(seconds -> motion.at(seconds).x()[1]))
        .containsExactly(0.0, 10.0, 50.0, 50.0);
  }
}
