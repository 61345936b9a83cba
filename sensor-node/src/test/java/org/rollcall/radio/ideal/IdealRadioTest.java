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
import org.rollcall.field.DiskRadio;
import org.rollcall.field.Field;
import org.rollcall.field.Fields;
import org.rollcall.field.Mobility;
import org.rollcall.field.Positions;
import org.rollcall.protocol.Aggregate;
import org.rollcall.protocol.FlagChange;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.Selection;
import org.rollcall.protocol.held.Uplink;
import org.rollcall.radio.Outcome;
import org.rollcall.radio.Tree;
import org.rollcall.state.Action;
import org.rollcall.state.ActionCodec;
import org.rollcall.state.Conditions;
import org.rollcall.state.Cost;
import org.rollcall.state.Fault;
import org.rollcall.state.FieldState;
import org.rollcall.state.Incident;
import org.rollcall.state.Snapshot;
import org.rollcall.state.hardware.Air;
import org.rollcall.state.hardware.RadioSpec;

class IdealRadioTest {
  private static byte[] query(Field field, int copies) {
    return new Query(
            1,
            field.sensors(),
            copies,
            Selection.NOBODY,
            false,
            new Aggregate.Count(),
            FlagChange.none(0))
        .encode();
  }

  private static Action kill(Field field, int number) {
    return new Action.Kill(new Action.Listed(new int[] {field.nodeOf()[number]}));
  }

  private static IdealRadio radio(Field field, Conditions conditions, List<Fault> faults) {
    return new IdealRadio(new FieldState(field, conditions, faults));
  }

  private static IdealRadio copyOf(IdealRadio medium) {
    return new IdealRadio(Snapshot.read(Snapshot.write(medium.state())));
  }

  @Test
  void aListOfNodesTravelsAsItsRuns() {
    int[] nodes = IntStream.concat(IntStream.of(9, 3, 4), IntStream.range(100, 500_000)).toArray();
    var sent = ActionCodec.write(new Action.Kill(new Action.Listed(nodes)));
    assertThat(sent.toByteArray()).hasSizeLessThan(50);
    assertThat(((Action.Listed) ((Action.Kill) ActionCodec.read(sent)).target()).nodes())
        .isEqualTo(nodes);
  }

  private static long heard(Outcome outcome) {
    return Arrays.stream(outcome.tree().depth()).filter(depth -> depth > 0).count();
  }

  @Test
  void theTreeIsNewInEveryRoundAndAlwaysOfShortestPaths() {
    Field field = Fields.lattice(12);
    var medium = radio(field, Fields.IDEAL, List.of());
    Tree first = medium.round(query(field, 1)).tree();
    Tree second = medium.round(query(field, 1)).tree();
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
    List<Fault> faults =
        List.of(
            Fault.at(190_000, kill(field, 9)),
            Fault.at(530_000, kill(field, 27)),
            Fault.beforeRound(9, new Action.Revive(new Action.AtRandom(1))),
            Fault.at(1_200_000, new Action.Jam(new Area(5, 5, 1), 300_000)));
    var medium = radio(field, new Conditions(1, 0, batteryJoules, null), faults);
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
    List<Uplink> replies =
        Stream.generate(() -> medium.round(query(field, 1)).tree())
            .limit(2000)
            .filter(tree -> tree.depthOf(1) == 1)
            .map(tree -> tree.uplink()[1])
            .toList();
    double heard = replies.size();
    assertThat(heard / 2000).isCloseTo(down, within(0.04));
    assertThat(replies.stream().filter(Uplink::retried).count() / heard)
        .isCloseTo(1 - up, within(0.04));
    // Besides the broadcasts: two tries a reply, and an acknowledgement for each that arrives.
    assertThat((medium.state().cost().frames() - 2000 - heard) / heard)
        .isCloseTo(2 + 2 * up, within(0.25));
  }

  @Test
  void theChildrenOfOneParentTakeTurns() {
    Field star = Field.byRange(Positions.blank(6), DiskRadio.perfect(1));
    var medium = radio(star, Fields.IDEAL, List.of());
    medium.round(query(star, 1));
    long flood = 2 * (1440 + 32L * (17 + query(star, 1).length));
    assertThat(medium.state().nowMicros()).isEqualTo(flood + 5 * (1440 + 32 * (17 + 9) + 864));
  }

  @Test
  void aReplyIsTriedOnlyAsOftenAsAllowed() {
    Field field = Fields.chain(1);
    var medium =
        radio(
            field,
            new Conditions(1, 0.5, Double.POSITIVE_INFINITY, null, 2, RadioSpec.IDEAL),
            List.of());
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
    var medium = radio(field, new Conditions(1, 0.3, 0.002, null), List.of());
    IntStream.range(0, 30).forEach(round -> medium.round(query(field, copies)));
    double frame = 3 * 8 / 250e3 * 0.0188 * (17 + query(field, copies).length);
    assertThat(medium.state().cost().busiestSensorJoules()).isBetween(0.002, 0.002 + frame);
  }

  @Test
  void aFaultStrikesOnceAtItsOwnTimeHoweverLongTheWait() {
    Field field = Fields.chain(2);
    var jam = new Action.Jam(new Area(1, 0, 0.5), 500_000);
    var medium =
        radio(
            field,
            Fields.IDEAL,
            List.of(Fault.at(2_000_000, jam), Fault.at(1_000_000, kill(field, 2))));
    List<Action> wait = List.of(new Action.Idle(5_000_000));
    assertThat(Outcome.ofActions(wait, medium.state()).incidents())
        .extracting(Incident::micros)
        .containsExactly(1_000_000L, 2_000_000L);
    Outcome next = medium.round(query(field, 1));
    assertThat(heard(next)).as("the jam is over").isEqualTo(1);
    assertThat(next.incidents()).isEmpty();
  }

  @Test
  void aTreeHoldsOnlyThoseWhoHeard() {
    Field field = Fields.chain(1000);
    var medium = radio(field, Fields.IDEAL, List.of(Fault.beforeRound(2, kill(field, 3))));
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
    Cost cost = medium.state().cost();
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
    var medium = radio(field, new Conditions(1, 0.3, Double.POSITIVE_INFINITY, null), List.of());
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
    long outward = 4 * Air.frameMicros(Air.HEADER_BYTES + query(field, 1).length);
    Outcome outcome =
        radio(field, Fields.IDEAL, List.of(Fault.at(outward + 1, kill(field, 2))))
            .round(query(field, 1));
    int relay = field.nodeOf()[2];
    assertThat(outcome.tree().framesIn()[relay]).isEqualTo(1);
    assertThat(outcome.tree().uplink()[relay]).isEqualTo(Uplink.LOST);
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
            List.of(Fault.beforeRound(2, new Action.Jam(new Area(3, 0, 0.5), 1_000_000))));
    assertThat(heard(medium.round(query(field, 1)))).isEqualTo(5);
    assertThat(heard(medium.round(query(field, 1)))).isEqualTo(2);
    Outcome.ofActions(List.of(new Action.Idle(1_000_000)), medium.state());
    assertThat(heard(medium.round(query(field, 1)))).isEqualTo(5);
  }

  @Test
  void aBatteryRunsOutAndARevivalBringsANewOne() {
    Field field = Fields.chain(1);
    var medium = radio(field, new Conditions(1, 0, 0.001, null), List.of());
    BooleanSupplier answers = () -> medium.round(query(field, 1)).tree().framesIn()[0] == 1;
    // A round costs it 0.154 mJ, and it fails on hearing the seventh query.
    assertThat(Stream.generate(answers::getAsBoolean).limit(8))
        .containsExactly(true, true, true, true, true, true, false, false);
    Outcome.ofActions(List.of(new Action.Revive(new Action.AtRandom(1))), medium.state());
    assertThat(Stream.generate(answers::getAsBoolean).limit(6)).containsOnly(true);
  }

  @Test
  void aCopyFromASnapshotResolvesEveryLaterRoundAlike() {
    Field field = Fields.lattice(10);
    var medium =
        radio(
            field,
            new Conditions(9, 0.2, 0.005, new Mobility.Waypoint(1)),
            List.of(
                Fault.beforeRound(2, new Action.Kill(new Action.AtRandom(9))),
                    Fault.beforeRound(3, new Action.Jam(new Area(7, 7, 2), 900_000)),
                Fault.beforeRound(6, new Action.Revive(new Action.AtRandom(4))),
                    Fault.at(900_000, new Action.Kill(new Action.Within(new Area(3, 3, 1))))));
    IntStream.range(0, 3).forEach(round -> medium.round(query(field, 2)));
    IdealRadio copy = copyOf(medium);
    Set<Incident.Kind> seen = new HashSet<>();
    for (int round = 0; round < 20; round++) {
      Outcome original = medium.round(query(field, 2));
      original.incidents().forEach(incident -> seen.add(incident.kind()));
      assertThat(copy.round(query(field, 2))).usingRecursiveComparison().isEqualTo(original);
    }
    assertThat(seen).contains(Incident.Kind.KILLED, Incident.Kind.REVIVED, Incident.Kind.DRAINED);
  }

  @Test
  void theFrameThatEmptiesABatteryIsNotPassedOnAndTheDeathIsLoggedInItsRound() {
    Field field = Fields.chain(2);
    Outcome outcome =
        radio(field, new Conditions(1, 0, 1e-6, null), List.of()).round(query(field, 1));
    assertThat(heard(outcome)).isZero();
    assertThat(outcome.incidents())
        .extracting(Incident::kind)
        .containsExactly(Incident.Kind.DRAINED);
  }

  @Test
  void aRelayThatItsChildsReplyDrainsSendsNoneOfItsOwn() {
    Field field = Fields.chain(2);
    double flood = 3 * 8 / 250e3 * (2 * 0.0188 + 0.0174) * (17 + query(field, 1).length);
    var medium = radio(field, new Conditions(1, 0, flood + 1e-6, null), List.of());
    Tree tree = medium.round(query(field, 1)).tree();
    assertThat(tree.node()).hasSize(3);
    assertThat(tree.framesIn()).containsOnly(0);
  }

  @Test
  void aSensorThatDrainsAndIsRevivedInOneRoundIsLoggedInThatOrder() {
    Field field = Fields.chain(1);
    Fault revival = Fault.at(1000, new Action.Revive(new Action.AtRandom(1)));
    var medium = radio(field, new Conditions(1, 0, 1e-6, null), List.of(revival));
    assertThat(medium.round(query(field, 1)).incidents())
        .extracting(Incident::kind)
        .containsExactly(Incident.Kind.DRAINED, Incident.Kind.REVIVED);
  }
}
