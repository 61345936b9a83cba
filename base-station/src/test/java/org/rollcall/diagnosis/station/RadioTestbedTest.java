package org.rollcall.diagnosis.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rollcall.diagnosis.station.confirmation.BroadcastRepeats;
import org.rollcall.diagnosis.station.confirmation.ObservedRetries;
import org.rollcall.diagnosis.station.confirmation.SilenceEvidence;
import org.rollcall.protocol.KeyRange;
import org.rollcall.protocol.KeyedPermutation;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.SensorSelection;

/** A driver's tests, as they go on the air and into the log. */
class RadioTestbedTest {
  private static final SensorSelection ALL = SensorSelection.numbers(1, ScriptedRadio.SENSORS);

  private final ScriptedRadio air =
      new ScriptedRadio((round, number) -> !List.of(2, 3, 6).contains(number));
  private RoundLog roundLog;

  private RadioTestbed testbed(double expectedLoss) {
    StationInput stationInput = ScriptedRadio.stationInput("counting", expectedLoss);
    roundLog = new RoundLog(stationInput.roster(), air.accounts::add);
    var evidence =
        new SilenceEvidence(
            stationInput::survey, stationInput.confirmation(), ObservedRetries.NONE);
    var querySender = new QuerySender(stationInput, 1, air, roundLog, evidence, null);
    return new RadioTestbed(
        stationInput,
        new RoundRepeater(
            ScriptedRadio.SENSORS, querySender, evidence, new BroadcastRepeats(evidence)),
        roundLog,
        null);
  }

  private static long silent(RadioTestbed testbed, SensorSelection selection) {
    return testbed.test(selection, new ReplyAggregate.Count())[0];
  }

  private List<RoundRecord> log() {
    roundLog.close();
    return air.accounts;
  }

  @Test
  void aFlagChangeThatCannotWaitGetsARoundOfItsOwn() {
    RadioTestbed testbed = testbed(0);
    testbed.defer(SensorSelection.numbers(1, 2));
    testbed.defer(SensorSelection.numbers(4, 6));
    testbed.nextPass();
    assertThat(silent(testbed, ALL)).isEqualTo(2);
    testbed.nextPass();
    testbed.nextPass();
    assertThat(silent(testbed, ALL)).isZero();
    assertThat(log())
        .map(RoundRecord::purpose)
        .containsExactly(
            RoundPurpose.FLAGS,
            RoundPurpose.FLAGS,
            RoundPurpose.SEARCH,
            RoundPurpose.FLAGS,
            RoundPurpose.SEARCH);
  }

  @Test
  void theLogNamesWhoWasTested() {
    RadioTestbed testbed = testbed(0);
    testbed.countSilent();
    var ranges = List.of(new KeyRange(1, 4), new KeyRange(5, 5), new KeyRange(7, 8));
    silent(testbed, new SensorSelection(KeyedPermutation.PLAIN, ranges, null));
    silent(testbed, new SensorSelection(5, ranges, null));
    silent(testbed, SensorSelection.numbers(6, 6));
    assertThat(log())
        .map(RoundRecord::asked)
        .containsExactly("all 10 sensors", "sensors 2 to 4, 8", "4 sensors at random", "sensor 6");
    assertThat(log()).map(RoundRecord::result).startsWith("3 silent", "2 silent");
  }

  @Test
  void aSpoiledRoundIsRepeatedAndLaterOnesAreLouder() {
    air.answers = (round, number) -> round != 2 || number > 2;
    RadioTestbed testbed = testbed(0.2);
    assertThat(Stream.generate(() -> silent(testbed, ALL)).limit(3)).containsOnly(0L);
    // Two copies leave a miss of 0.04. Two rounds of four leave 0.2^8, just under 3 in a million.
    assertThat(air.queries).map(Query::copies).containsExactly(2, 2, 4, 3);
    assertThat(log())
        .map(RoundRecord::remark)
        .containsExactly("", "2 fewer answered than before", "2 more answered than before", "");
  }

  @Test
  void aSearchIsGivenUpOnceItsRepeatsFarOutnumberItsTests() {
    air.answers = (round, number) -> number != 1 + round % 10;
    RadioTestbed testbed = testbed(0);
    IntStream.range(0, 5).forEach(test -> silent(testbed, ALL));
    assertThatThrownBy(() -> silent(testbed, ALL)).hasMessage("too many rounds were spoiled");
    assertThat(log().get(1).remark()).isEqualTo("other sensors answered than before");
  }

  @Test
  void staleFlagsAreRemarkedOnOnce() {
    air.answers = (round, number) -> round > 1 || number > 1;
    RadioTestbed testbed = testbed(0);
    testbed.defer(SensorSelection.numbers(1, 9));
    silent(testbed, ALL);
    testbed.nextPass();
    silent(testbed, ALL);
    silent(testbed, ALL);
    assertThat(log())
        .map(RoundRecord::remark)
        .containsExactly("", "some sensors have stale flags", "");
  }
}
