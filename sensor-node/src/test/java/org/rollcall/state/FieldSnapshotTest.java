package org.rollcall.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rollcall.field.Area;
import org.rollcall.field.DiscLinks;
import org.rollcall.field.Field;
import org.rollcall.field.Fields;
import org.rollcall.field.LogDistanceLinks;
import org.rollcall.field.Mobility;
import org.rollcall.field.NodeRadioTraits;
import org.rollcall.field.Positions;
import org.rollcall.field.RecordedNoise;
import org.rollcall.field.signal.DeliveryHistory;
import org.rollcall.field.signal.DistanceFading;
import org.rollcall.field.signal.LinkTrace;
import org.rollcall.field.signal.NoiseTrace;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;

class FieldSnapshotTest {
  static Stream<FieldState> states() {
    Positions places = Fields.chain(3).positions();
    var endDevices = BitSet.valueOf(new long[] {0b100});
    var motes = new NodeRadioTraits(new double[] {3, 3, 2, 1}, endDevices);
    Field measured =
        Field.byLinks(
                places,
                new int[] {0, 1, 1, 2},
                new int[] {1, 0, 2, 1},
                new float[] {1, 0.9f, 0.8f, 0.7f},
                0.5)
            .with(new NodeRadioTraits(new double[0], endDevices));
    var fading = new DeliveryHistory(new long[] {0, 1, 9}, new float[] {1, 0.6f});
    int[] node = {1, 1};
    double[] seconds = {0.5, 4};
    double[] x = {1.5, 2.5};
    double[] y = {0.25, 0.75};
    return Stream.of(
        state(measured.withMains(IntStream.of(1)), null),
        state(
            measured.playing(
                new LinkTrace(
                    new int[] {0, 1}, new int[] {1, 0}, List.of(fading, fading), 500_000)),
            null),
        state(
            Field.byPathLoss(
                    places, 0, new LogDistanceLinks(9, 3, 2, -15, 5, 0.4, new BitSet()), motes)
                .under(
                    new RecordedNoise(
                        new NoiseTrace(new byte[] {-99, -90, -98}, -100), new Area(0, 0, 1.5))),
            new Mobility.Waypoint(2)),
        state(
            Field.byRange(
                places,
                new DiscLinks(3, 4, 0.9, new DistanceFading.Logistic(-4, 3, 2), 0.1, motes)),
            new Mobility.Trace(node, seconds, x, y)),
        state(
            Field.byRange(
                places, new DiscLinks(3, 4, 1, new DistanceFading.Square(0.9, 0.5), 0.2, motes)),
            new Mobility.Course(node, seconds, x, y)),
        state(Fields.chain(3).withMains(IntStream.of(3)), new Mobility.Waypoint(2)));
  }

  private static FieldState state(Field field, Mobility mobility) {
    Scenario settings =
        Fields.conditions(7, 0.25, 2, null, 5)
            .settings()
            .with(Settings.VOLTAGE, "3.3")
            .with(Settings.SEND_CURRENT, "11")
            .with(Settings.RECEIVE_CURRENT, "12")
            .with(Settings.LISTEN_CURRENT, "13")
            .with(Settings.SLEEP_CURRENT, "1uA")
            .with(Settings.RADIO, "csma");
    List<TimedFault> faults =
        List.of(
            new TimedFault(
                1, 5_000_000, new FieldAction.Revive(new FieldAction.Within(new Area(1, 2, 3)))),
            TimedFault.beforeRound(7, new FieldAction.Idle(40)));
    return new FieldState(field, new FieldSettings(settings, mobility), faults);
  }

  @ParameterizedTest
  @MethodSource("states")
  void aCopyHasAllThatALaterRoundDependsOn(FieldState state) {
    state.advance(1_000_000);
    state.beginRound(9);
    state.act(new FieldAction.Kill(new FieldAction.AtRandom(1)));
    state.act(new FieldAction.Jam(new Area(3, 0, 0.5), 700));
    state.meter().received(2, 100);

    FieldState copy = FieldSnapshot.read(FieldSnapshot.write(state));

    assertThat(facts(copy)).usingRecursiveComparison().isEqualTo(facts(state));
  }

  private static List<Object> facts(FieldState state) {
    return List.of(
        state.field(),
        Settings.all().stream().map(state.conditions().settings()::find).toList(),
        Optional.ofNullable(state.conditions().mobility()),
        state.positions(),
        state.links(),
        state.lives(),
        state.jammedAreas(),
        state.schedule.pending(),
        state.health.trouble,
        new long[] {
          state.round,
          state.diagnosis,
          state.actions,
          state.quietMicros(),
          (long) state.health.chargePicojoules(2)
        });
  }
}
