package org.rollcall.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.field.Area;
import org.rollcall.field.Field;
import org.rollcall.field.Fields;
import org.rollcall.field.Mobility;
import org.rollcall.state.hardware.RadioState;

class FieldStateTest {
  private static final Field LINE = Fields.chain(5);

  private static int node(int number) {
    return LINE.nodeOf()[number];
  }

  private static FieldAction.Target sensor(int number) {
    return new FieldAction.Listed(new int[] {node(number)});
  }

  private static FieldState state(TimedFault... faults) {
    return new FieldState(LINE, Fields.IDEAL, List.of(faults));
  }

  private static List<String> incidents(FieldState state) {
    return state.health().takeIncidents().stream()
        .map(
            incident ->
                incident.kind()
                    + " "
                    + Arrays.stream(incident.nodes())
                        .mapToObj(node -> LINE.numberAt()[node])
                        .sorted()
                        .toList()
                    + " at "
                    + incident.micros())
        .toList();
  }

  @Test
  void faultsOfOneInstantStrikeInTheOrderGivenAndPassOverThoseWhoAreDead() {
    FieldState state =
        state(
            TimedFault.at(10, new FieldAction.Kill(sensor(2))),
            TimedFault.at(10, new FieldAction.Kill(new FieldAction.Within(new Area(3, 0, 1)))),
            TimedFault.at(10, new FieldAction.Revive(sensor(2))));
    state.schedule(10, new FieldAction.Revive(sensor(3)));
    state.advance(9);
    assertThat(List.of(state.pendingFaults(), (int) state.quietMicros())).containsExactly(4, 1);
    state.advance(1);
    assertThat(incidents(state))
        .containsExactly(
            "KILLED [2] at 10", "KILLED [3, 4] at 10", "REVIVED [2] at 10", "REVIVED [3] at 10");
  }

  @Test
  void aRevivedSensorStaysOffAirUntilTheNextRoundWhoseOwnFaultsComeFirst() {
    FieldState state = state(TimedFault.beforeRound(1, new FieldAction.Kill(sensor(3))));
    state.act(new FieldAction.Kill(sensor(2)));
    state.act(new FieldAction.Revive(sensor(2)));
    assertThat(state.health().onAir(node(2))).isFalse();
    state.beginRound(1);
    assertThat(state.health().onAir(node(2))).isTrue();
    assertThat(state.health().onAir(node(3))).isFalse();
  }

  @Test
  void aJamEndsAtItsVeryInstant() {
    var area = new Area(2, 0, 0.5);
    FieldState state = state(TimedFault.at(100, new FieldAction.Jam(area, 50)));
    state.advanceTo(100);
    state.advanceTo(149);
    assertThat(incidents(state)).containsExactly("JAMMED [2] at 100");
    assertThat(state.jammedAreas()).containsExactly(area);
    assertThat(IntStream.rangeClosed(0, 5).filter(state.health()::jammed)).containsExactly(node(2));
    assertThat(state.nextFaultMicros()).isEqualTo(150);

    state.advance(1);
    assertThat(state.jammedAreas()).isEmpty();
    state.advanceTo(150);
    assertThat(state.health().jammed(node(2))).isFalse();
  }

  @Test
  void skippedTimeBringsFaultsAndTheEndsOfJamsNearer() {
    FieldState state = state(TimedFault.at(1000, new FieldAction.Kill(sensor(1))));
    state.advance(100);
    state.act(new FieldAction.Jam(new Area(2, 0, 0.5), 500));
    assertThat(state.skippableMicros()).isEqualTo(500);
    state.skip(300);
    assertThat(List.of(state.skippableMicros(), state.quietMicros(), state.skippedMicros()))
        .containsExactly(200L, 600L, 300L);
    assertThat(state(TimedFault.beforeRound(3, new FieldAction.Kill(sensor(1)))).skippableMicros())
        .isZero();
  }

  @Test
  void aNewDiagnosisRestartsTheMeterButNotTheBatteries() {
    var state = new FieldState(LINE, Fields.conditions(1, 0, 0.001, null), List.of());
    state.beginRound(1);
    state.meter().spend(1, RadioState.SLEEPING, 10_000_000);
    state.beginRound(1);
    assertThat(state.joules(1)).isEqualTo(0.0006);
    state.beginRound(2);
    assertThat(state.joules(1)).isZero();
    assertThat(state.health().chargePicojoules(1)).isEqualTo(400_000_000);

    state.health().withdraw(1, 399_999_999);
    assertThat(state.health().onAir(1)).isTrue();
    assertThat(state.health().affordable(1, 3, RadioState.SENDING, 20)).isOne();
    state.health().withdraw(1, 1);
    assertThat(state.health().affordable(1, 3, RadioState.SENDING, 20)).isZero();
    assertThat(state.health().onAir(1)).isFalse();
    state.health().noteDrained(7);
    assertThat(incidents(state)).containsExactly("DRAINED [" + LINE.numberAt()[1] + "] at 7");
  }

  @Test
  void linksFollowTheSensorsAtEachRoundOrElseAtTheirVeryJumps() {
    var away =
        new Mobility.Trace(
            new int[] {node(5), node(5)}, new double[] {2, 9}, new double[] {50, 5}, new double[2]);
    var conditions = Fields.conditions(1, 0, Double.POSITIVE_INFINITY, away);
    var byRounds = new FieldState(LINE, conditions, List.of());
    byRounds.advance(3_000_000);
    assertThat(byRounds.links().degree(node(5))).isOne();
    byRounds.beginRound(1);
    assertThat(byRounds.links().degree(node(5))).isZero();
    assertThat(byRounds.skippableMicros()).isZero();

    var byInstants = new FieldState(LINE, conditions, List.of());
    byInstants.beginRound(1);
    byInstants.advanceTo(1_999_999);
    assertThat(byInstants.positions().x()[node(5)]).isEqualTo(5);
    byInstants.advanceTo(2_000_000);
    assertThat(byInstants.positions().x()[node(5)]).isEqualTo(50);
    assertThat(byInstants.nextMoveMicros()).isEqualTo(9_000_000);
  }
}
