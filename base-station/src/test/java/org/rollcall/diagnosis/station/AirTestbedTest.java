package org.rollcall.diagnosis.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rollcall.diagnosis.station.proof.Effort;
import org.rollcall.diagnosis.station.proof.Proof;
import org.rollcall.diagnosis.station.proof.Retries;
import org.rollcall.protocol.Aggregate;
import org.rollcall.protocol.KeyRange;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.Selection;
import org.rollcall.protocol.Shuffle;

/** A driver's tests, as they go on the air and into the log. */
class AirTestbedTest {
  private static final Selection ALL = Selection.numbers(1, ScriptedAir.SENSORS);

  private final ScriptedAir air =
      new ScriptedAir((round, number) -> !List.of(2, 3, 6).contains(number));
  private Logbook logbook;

  private AirTestbed testbed(double expectedLoss) {
    Brief brief = ScriptedAir.brief("counting", expectedLoss);
    logbook = new Logbook(brief.roster(), air.accounts::add);
    var proof = new Proof(brief.survey(), brief.caution(), Retries.NONE);
    var questioner = new Questioner(brief, 1, air, logbook, proof);
    return new AirTestbed(
        brief,
        new Repeater(ScriptedAir.SENSORS, questioner, proof, new Effort(proof)),
        logbook,
        null);
  }

  private static long silent(AirTestbed testbed, Selection selection) {
    return testbed.test(selection, new Aggregate.Count())[0];
  }

  private List<RoundAccount> log() {
    logbook.close();
    return air.accounts;
  }

  @Test
  void aFlagChangeThatCannotWaitGetsARoundOfItsOwn() {
    AirTestbed testbed = testbed(0);
    testbed.defer(Selection.numbers(1, 2));
    testbed.defer(Selection.numbers(4, 6));
    testbed.nextPass();
    assertThat(silent(testbed, ALL)).isEqualTo(2);
    testbed.nextPass();
    testbed.nextPass();
    assertThat(silent(testbed, ALL)).isZero();
    assertThat(log())
        .map(RoundAccount::purpose)
        .containsExactly(
            Purpose.FLAGS, Purpose.FLAGS, Purpose.SEARCH, Purpose.FLAGS, Purpose.SEARCH);
  }

  @Test
  void theLogNamesWhoWasTested() {
    AirTestbed testbed = testbed(0);
    testbed.countSilent();
    var ranges = List.of(new KeyRange(1, 4), new KeyRange(5, 5), new KeyRange(7, 8));
    silent(testbed, new Selection(Shuffle.PLAIN, ranges, null));
    silent(testbed, new Selection(5, ranges, null));
    silent(testbed, Selection.numbers(6, 6));
    assertThat(log())
        .map(RoundAccount::asked)
        .containsExactly("all 10 sensors", "sensors 2 to 4, 8", "4 sensors at random", "sensor 6");
    assertThat(log()).map(RoundAccount::result).startsWith("3 silent", "2 silent");
  }

  @Test
  void aSpoiledRoundIsRepeatedAndLaterOnesAreLouder() {
    air.answers = (round, number) -> round != 2 || number > 2;
    AirTestbed testbed = testbed(0.2);
    assertThat(Stream.generate(() -> silent(testbed, ALL)).limit(3)).containsOnly(0L);
    // Two copies leave a miss of 0.04. Two rounds of four leave 0.2^8, just under 3 in a million.
    assertThat(air.queries).map(Query::copies).containsExactly(2, 2, 4, 3);
    assertThat(log())
        .map(RoundAccount::remark)
        .containsExactly("", "2 fewer answered than before", "2 more answered than before", "");
  }

  @Test
  void aSearchIsGivenUpOnceItsRepeatsFarOutnumberItsTests() {
    air.answers = (round, number) -> number != 1 + round % 10;
    AirTestbed testbed = testbed(0);
    IntStream.range(0, 5).forEach(test -> silent(testbed, ALL));
    assertThatThrownBy(() -> silent(testbed, ALL)).hasMessage("too many rounds were spoiled");
    assertThat(log().get(1).remark()).isEqualTo("other sensors answered than before");
  }

  @Test
  void staleFlagsAreRemarkedOnOnce() {
    air.answers = (round, number) -> round > 1 || number > 1;
    AirTestbed testbed = testbed(0);
    testbed.defer(Selection.numbers(1, 9));
    silent(testbed, ALL);
    testbed.nextPass();
    silent(testbed, ALL);
    silent(testbed, ALL);
    assertThat(log())
        .map(RoundAccount::remark)
        .containsExactly("", "some sensors have stale flags", "");
  }
}
