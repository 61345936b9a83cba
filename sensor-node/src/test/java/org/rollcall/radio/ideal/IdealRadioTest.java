package org.rollcall.radio.ideal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.field.Area;
import org.rollcall.field.DiscLinks;
import org.rollcall.field.Field;
import org.rollcall.field.Fields;
import org.rollcall.field.Mobility;
import org.rollcall.field.Positions;
import org.rollcall.protocol.FlagChange;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.SensorSelection;
import org.rollcall.protocol.buffer.UplinkOutcome;
import org.rollcall.radio.RoundTree;
import org.rollcall.radio.StepOutcome;
import org.rollcall.state.ActionCodec;
import org.rollcall.state.FieldAction;
import org.rollcall.state.FieldChange;
import org.rollcall.state.FieldSettings;
import org.rollcall.state.FieldSnapshot;
import org.rollcall.state.FieldState;
import org.rollcall.state.RadioCost;
import org.rollcall.state.TimedFault;
import org.rollcall.state.hardware.FrameTiming;

class IdealRadioTest {
  private static byte[] query(Field field, int copies) {
    return new Query(
            1,
            field.sensors(),
            copies,
            SensorSelection.NOBODY,
            false,
            new ReplyAggregate.Count(),
            FlagChange.none(0))
        .encode();
  }

  private static FieldAction kill(Field field, int number) {
    return new FieldAction.Kill(new FieldAction.Listed(new int[] {field.nodeOf()[number]}));
  }

  private static IdealRadio radio(Field field, FieldSettings conditions, List<TimedFault> faults) {
    return new IdealRadio(new FieldState(field, conditions, faults));
  }

  private static IdealRadio copyOf(IdealRadio medium) {
    return new IdealRadio(FieldSnapshot.read(FieldSnapshot.write(medium.state())));
  }

  @Test
  void aListOfNodesTravelsAsItsRuns() {
    int[] nodes = IntStream.concat(IntStream.of(9, 3, 4), IntStream.range(100, 500_000)).toArray();
    var sent = ActionCodec.write(new FieldAction.Kill(new FieldAction.Listed(nodes)));
    assertThat(sent.toByteArray()).hasSizeLessThan(50);
    assertThat(((FieldAction.Listed) ((FieldAction.Kill) ActionCodec.read(sent)).target()).nodes())
        .isEqualTo(nodes);
  }

  private static long heard(StepOutcome outcome) {
    return Arrays.stream(outcome.tree().depth()).filter(depth -> depth > 0).count();
  }

  @Test
  void theTreeIsNewInEveryRoundAndAlwaysOfShortestPaths() {
    Field field = Fields.lattice(12);
    var medium = radio(field, Fields.IDEAL, List.of());
    RoundTree first = medium.round(query(field, 1)).tree();
    RoundTree second = medium.round(query(field, 1)).tree();
    assertThat(
            IntStream.rangeClosed(1, 143)
                .filter(node -> first.parentOf(node) != second.parentOf(node))
                .count())
        .isGreaterThan(40);
    assertThat(first.depth()).isEqualTo(field.links().hops(node -> true)).isEqualTo(second.depth());
    IntStream.rangeClosed(1, 143)
        .forEach(
            node ->
                assertThat(second.depth()[second.parent()[node]])
                    .isEqualTo(second.depth()[node] - 1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.003, 0.015, Double.POSITIVE_INFINITY})
  void reusingTheLastWaveChangesNoResult(double batteryJoules) {
    Field field = Fields.lattice(8);
    List<TimedFault> faults =
        List.of(
            TimedFault.at(190_000, kill(field, 9)),
            TimedFault.at(530_000, kill(field, 27)),
            TimedFault.beforeRound(9, new FieldAction.Revive(new FieldAction.AtRandom(1))),
            TimedFault.at(1_200_000, new FieldAction.Jam(new Area(5, 5, 1), 300_000)));
    var medium = radio(field, Fields.conditions(1, 0, batteryJoules, null), faults);
    for (int round = 0; round < 60; round++) {
      IdealRadio withoutMemory = copyOf(medium);
      assertThat(medium.round(query(field, 1)))
          .usingRecursiveComparison()
          .isEqualTo(withoutMemory.round(query(field, 1)));
      assertThat(medium.state().joules(20)).isEqualTo(withoutMemory.state().joules(20));
    }
    assertThat(medium.state().pendingFaults()).isZero();
  }

  /** Sensor 3 hears both neighbours of the station, one of them over a weaker link. */
  @ParameterizedTest
  @CsvSource({"1, 0.6, 1, 1, 2", "0.6, 1, 1, 1, 2", "1, 1, 1, 0.6, 1", "1, 1, 0.6, 1, 1"})
  void aSensorPrefersTheBetterOfTwoLinks(
      float from1, float to1, float from2, float to2, int better) {
    Field field =
        Field.byLinks(
            Positions.blank(4),
            new int[] {0, 1, 0, 2, 1, 3, 2, 3},
            new int[] {1, 0, 2, 0, 3, 1, 3, 2},
            new float[] {1, 1, 1, 1, from1, to1, from2, to2},
            0.5);
    var medium = radio(field, Fields.IDEAL, List.of());
    assertThat(
            IntStream.range(0, 40)
                .map(round -> medium.round(query(field, 1)).tree().parentOf(field.nodeOf()[3])))
        .containsOnly(field.nodeOf()[better]);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.5", "0.5, 1"})
  void eachDirectionOfALinkLosesFramesAtItsOwnRate(float down, float up) {
    Field field =
        Field.byLinks(
            Positions.blank(2), new int[] {0, 1}, new int[] {1, 0}, new float[] {down, up}, 0.5);
    var medium = radio(field, Fields.IDEAL, List.of());
    List<UplinkOutcome> replies =
        Stream.generate(() -> medium.round(query(field, 1)).tree())
            .limit(2000)
            .filter(tree -> tree.depthOf(1) == 1)
            .map(tree -> tree.uplink()[1])
            .toList();
    double heard = replies.size();
    assertThat(heard / 2000).isCloseTo(down, within(0.04));
    assertThat(replies.stream().filter(UplinkOutcome::retried).count() / heard)
        .isCloseTo(1 - up, within(0.04));
    // Besides the broadcasts: two tries a reply, and an acknowledgement for each that arrives.
    assertThat((medium.state().cost().frames() - 2000 - heard) / heard)
        .isCloseTo(2 + 2 * up, within(0.25));
  }

  @Test
  void theChildrenOfOneParentTakeTurns() {
    Field star = Field.byRange(Positions.blank(6), DiscLinks.perfect(1));
    var medium = radio(star, Fields.IDEAL, List.of());
    medium.round(query(star, 1));
    long flood = 2 * (1440 + 32L * (17 + query(star, 1).length));
    assertThat(medium.state().nowMicros()).isEqualTo(flood + 5 * (1440 + 32 * (17 + 9) + 864));
  }

  @Test
  void aReplyIsTriedOnlyAsOftenAsAllowed() {
    Field field = Fields.chain(1);
    var medium =
        radio(field, Fields.conditions(1, 0.5, Double.POSITIVE_INFINITY, null, 2), List.of());
    assertThat(
            IntStream.range(0, 2000)
                    .map(round -> medium.round(query(field, 64)).tree().framesIn()[0])
                    .sum()
                / 2000.0)
        .isCloseTo(0.75, within(0.03));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 64})
  void noSensorOverspendsItsBatteryByMoreThanOneFrame(int copies) {
    Field field = Fields.lattice(9);
    var medium = radio(field, Fields.conditions(1, 0.3, 0.002, null), List.of());
    IntStream.range(0, 30).forEach(round -> medium.round(query(field, copies)));
    double frame = 3 * 8 / 250e3 * 0.0188 * (17 + query(field, copies).length);
    assertThat(medium.state().cost().busiestSensorJoules()).isBetween(0.002, 0.002 + frame);
  }

  @Test
  void aFaultStrikesOnceAtItsOwnTimeHoweverLongTheWait() {
    Field field = Fields.chain(2);
    var jam = new FieldAction.Jam(new Area(1, 0, 0.5), 500_000);
    var medium =
        radio(
            field,
            Fields.IDEAL,
            List.of(TimedFault.at(2_000_000, jam), TimedFault.at(1_000_000, kill(field, 2))));
    List<FieldAction> wait = List.of(new FieldAction.Idle(5_000_000));
    assertThat(StepOutcome.ofActions(wait, medium.state()).incidents())
        .extracting(FieldChange::micros)
        .containsExactly(1_000_000L, 2_000_000L);
    StepOutcome next = medium.round(query(field, 1));
    assertThat(heard(next)).as("the jam is over").isEqualTo(1);
    assertThat(next.incidents()).isEmpty();
  }

  @Test
  void aTreeHoldsOnlyThoseWhoHeard() {
    Field field = Fields.chain(1000);
    var medium = radio(field, Fields.IDEAL, List.of(TimedFault.beforeRound(2, kill(field, 3))));
    assertThat(medium.round(query(field, 1)).tree().node()).hasSize(1001);
    assertThat(medium.round(query(field, 1)).tree().node())
        .containsExactlyInAnyOrder(0, field.nodeOf()[1], field.nodeOf()[2]);
  }

  @Test
  void oneSensorCostsWhatTheDataSheetSays() {
    Field field = Fields.chain(1);
    var medium = radio(field, Fields.IDEAL, List.of());
    medium.round(query(field, 1));
    int queryFrame = 17 + query(field, 1).length;
    int replyFrame = 17 + 9;
    RadioCost cost = medium.state().cost();
    assertThat(cost.frames()).isEqualTo(4);
    assertThat(cost.joules()).isEqualTo(cost.busiestSensorJoules());
    assertThat(cost.bytes()).isEqualTo(2 * queryFrame + replyFrame + 11);
    assertThat(cost.busiestSensorJoules())
        .isCloseTo(
            3 * 8 / 250e3 * (0.0174 * (queryFrame + replyFrame) + 0.0188 * (queryFrame + 11)),
            within(1e-12));
    assertThat(cost.seconds())
        .isCloseTo((2 * queryFrame + replyFrame) * 32e-6 + 3 * 1440e-6 + 864e-6, within(1e-9));
  }

  @Test
  void lossIsAtTheStatedRateAndALostAcknowledgementCountsNoReplyTwice() {
    Field field = Fields.chain(1);
    var medium = radio(field, Fields.conditions(1, 0.3, Double.POSITIVE_INFINITY, null), List.of());
    int[] replies =
        IntStream.range(0, 4000)
            .map(round -> medium.round(query(field, 2)).tree().framesIn()[Field.STATION])
            .toArray();
    int answered = IntStream.of(replies).sum();
    assertThat(IntStream.of(replies).distinct()).containsExactlyInAnyOrder(0, 1);
    assertThat(answered / 4000.0).isCloseTo(1 - 0.09, within(0.015));
    // Besides the broadcasts: 1 / 0.49 attempts a reply, of which 70% are acknowledged.
    assertThat((medium.state().cost().frames() - 2.0 * (4000 + answered)) / answered)
        .isCloseTo(1.7 / 0.49, within(0.1));
  }

  @Test
  void aRelayCanDieAfterTakingItsChildrensReplies() {
    Field field = Fields.chain(3);
    long outward = 4 * FrameTiming.frameMicros(FrameTiming.HEADER_BYTES + query(field, 1).length);
    StepOutcome outcome =
        radio(field, Fields.IDEAL, List.of(TimedFault.at(outward + 1, kill(field, 2))))
            .round(query(field, 1));
    int relay = field.nodeOf()[2];
    assertThat(outcome.tree().framesIn()[relay]).isEqualTo(1);
    assertThat(outcome.tree().uplink()[relay]).isEqualTo(UplinkOutcome.LOST);
    assertThat(List.of(outcome.before().alive(relay), outcome.after().alive(relay)))
        .containsExactly(true, false);
  }

  @Test
  void aJamSilencesItsAreaForItsTimeAndKillsNoOne() {
    Field field = Fields.chain(5);
    var medium =
        radio(
            field,
            Fields.IDEAL,
            List.of(
                TimedFault.beforeRound(2, new FieldAction.Jam(new Area(3, 0, 0.5), 1_000_000))));
    assertThat(heard(medium.round(query(field, 1)))).isEqualTo(5);
    assertThat(heard(medium.round(query(field, 1)))).isEqualTo(2);
    StepOutcome.ofActions(List.of(new FieldAction.Idle(1_000_000)), medium.state());
    assertThat(heard(medium.round(query(field, 1)))).isEqualTo(5);
  }

  @Test
  void aBatteryRunsOutAndARevivalBringsANewOne() {
    Field field = Fields.chain(1);
    var medium = radio(field, Fields.conditions(1, 0, 0.001, null), List.of());
    BooleanSupplier answers = () -> medium.round(query(field, 1)).tree().framesIn()[0] == 1;
    // A round costs it 0.154 mJ, and it fails on hearing the seventh query.
    assertThat(Stream.generate(answers::getAsBoolean).limit(8))
        .containsExactly(true, true, true, true, true, true, false, false);
    StepOutcome.ofActions(
        List.of(new FieldAction.Revive(new FieldAction.AtRandom(1))), medium.state());
    assertThat(Stream.generate(answers::getAsBoolean).limit(6)).containsOnly(true);
  }

  @Test
  void aCopyFromASnapshotResolvesEveryLaterRoundAlike() {
    Field field = Fields.lattice(10);
    var medium =
        radio(
            field,
            Fields.conditions(9, 0.2, 0.005, new Mobility.Waypoint(1)),
            List.of(
                TimedFault.beforeRound(2, new FieldAction.Kill(new FieldAction.AtRandom(9))),
                    TimedFault.beforeRound(3, new FieldAction.Jam(new Area(7, 7, 2), 900_000)),
                TimedFault.beforeRound(6, new FieldAction.Revive(new FieldAction.AtRandom(4))),
                    TimedFault.at(
                        900_000, new FieldAction.Kill(new FieldAction.Within(new Area(3, 3, 1))))));
    IntStream.range(0, 3).forEach(round -> medium.round(query(field, 2)));
    IdealRadio copy = copyOf(medium);
    Set<FieldChange.Kind> seen = new HashSet<>();
    for (int round = 0; round < 20; round++) {
      StepOutcome original = medium.round(query(field, 2));
      original.incidents().forEach(incident -> seen.add(incident.kind()));
      assertThat(copy.round(query(field, 2))).usingRecursiveComparison().isEqualTo(original);
    }
    assertThat(seen)
        .contains(FieldChange.Kind.KILLED, FieldChange.Kind.REVIVED, FieldChange.Kind.DRAINED);
  }

  @Test
  void theFrameThatEmptiesABatteryIsNotPassedOnAndTheDeathIsLoggedInItsRound() {
    Field field = Fields.chain(2);
    StepOutcome outcome =
        radio(field, Fields.conditions(1, 0, 1e-6, null), List.of()).round(query(field, 1));
    assertThat(heard(outcome)).isZero();
    assertThat(outcome.incidents())
        .extracting(FieldChange::kind)
        .containsExactly(FieldChange.Kind.DRAINED);
  }

  @Test
  void aRelayThatItsChildsReplyDrainsSendsNoneOfItsOwn() {
    Field field = Fields.chain(2);
    double flood = 3 * 8 / 250e3 * (2 * 0.0188 + 0.0174) * (17 + query(field, 1).length);
    var medium = radio(field, Fields.conditions(1, 0, flood + 1e-6, null), List.of());
    RoundTree tree = medium.round(query(field, 1)).tree();
    assertThat(tree.node()).hasSize(3);
    assertThat(tree.framesIn()).containsOnly(0);
  }

  @Test
  void aSensorThatDrainsAndIsRevivedInOneRoundIsLoggedInThatOrder() {
    Field field = Fields.chain(1);
    TimedFault revival = TimedFault.at(1000, new FieldAction.Revive(new FieldAction.AtRandom(1)));
    var medium = radio(field, Fields.conditions(1, 0, 1e-6, null), List.of(revival));
    assertThat(medium.round(query(field, 1)).incidents())
        .extracting(FieldChange::kind)
        .containsExactly(FieldChange.Kind.DRAINED, FieldChange.Kind.REVIVED);
  }
}
