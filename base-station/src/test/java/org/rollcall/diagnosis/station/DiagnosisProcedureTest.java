package org.rollcall.diagnosis.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.diagnosis.station.ScriptedRadio.stationInput;

import org.junit.jupiter.api.Test;
import org.rollcall.protocol.Query;

class DiagnosisProcedureTest {
  private final ScriptedRadio air = new ScriptedRadio((round, number) -> number != 3);

  @Test
  void aRoutineCheckTakesOneRoundUntilSomethingChanges() {
    StationInput routine = stationInput("heartbeat", 0.0).inSeries(StationInput.Occasion.ROUTINE);
    air.diagnose(routine);
    StationResult same = air.diagnose(routine);
    assertThat(same.rounds()).isOne();
    assertThat(same.silent().stream()).containsExactly(3);

    air.answers = (round, number) -> number != 8;
    StationResult changed = air.diagnose(routine);
    assertThat(changed.silent().stream()).containsExactly(8);
    assertThat(changed.repaired()).isFalse();
  }

  @Test
  void aSilenceIsWaitedOutEverLaterAndLouderButNotInTheNextCheck() {
    air.answers = (round, number) -> false;
    StationInput routine = stationInput("counting", 0.0).inSeries(StationInput.Occasion.ROUTINE);
    assertThat(air.diagnose(routine).silent().cardinality()).isEqualTo(10);
    assertThat(air.pauses).startsWith(0L, 125_000L, 250_000L, 500_000L, 125_000L, 0L);
    assertThat(air.queries).map(Query::copies).startsWith(1, 2, 4, 8, 16);
    assertThat(air.accounts.get(0).remark()).isEqualTo("nobody answered, so it will ask again");
    assertThat(air.diagnose(routine).rounds()).isOne();
  }

  @Test
  void aFieldThatIsOverheardIsNotCalledDead() {
    air.answers = (round, number) -> false;
    air.overheard = true;
    assertThat(air.diagnose(stationInput("counting", 0.0)).doubt()).contains("replies are too few");
  }

  @Test
  void aHopelessLossEndsTheChecksAtOnceAndIsNamed() {
    StationResult finding = air.diagnose(stationInput("bitmap", 0.98));
    assertThat(finding.doubt()).contains("delivers about 2.0% of frames", "32 tries");
    assertThat(air.accounts)
        .filteredOn(round -> round.purpose() == RoundPurpose.CONFIRM)
        .hasSize(1);
  }

  @Test
  void aFieldThatNeverHoldsStillIsLeftUnsettled() {
    air.answers = (round, number) -> number != 1 + round % 10;
    StationResult finding = air.diagnose(stationInput("heartbeat", 0.0));
    assertThat(finding.doubt())
        .isEqualTo("who answers kept changing through 12 checks of the list");
    assertThat(air.accounts)
        .anyMatch(
            round -> round.remark().endsWith("the search ends here: too many rounds were spoiled"));
  }

  @Test
  void underLossACheckThatComesUpShortIsAskedAgainBeforeAnyRepair() {
    StationInput stationInput = stationInput("heartbeat", 0.1);
    var calm = new ScriptedRadio(air.answers);
    int check = calm.diagnose(stationInput).rounds();
    assertThat(calm.accounts.get(check - 1).purpose()).isEqualTo(RoundPurpose.CONFIRM);

    air.answers = (round, number) -> number != 3 && (round != check || number != 7);
    StationResult finding = air.diagnose(stationInput);
    assertThat(finding.silent().stream()).containsExactly(3);
    assertThat(finding.repaired()).isFalse();
  }
}
