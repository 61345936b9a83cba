package org.rollcall.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.field.signal.AudibleLinks;
import org.rollcall.field.signal.Decibels;

class LogDistanceLinksTest {
  private static AudibleLinks signals(
      Positions places, double shadowingDb, double weakestDb, long seed) {
    return new LogDistanceLinks(60, 3, shadowingDb, weakestDb, seed, 0.5, new BitSet())
        .signals(places, IntStream.range(0, places.size()).toArray(), 0);
  }

  private static double[] decibels(AudibleLinks signals) {
    return IntStream.range(0, signals.hearer().length)
        .mapToDouble(link -> Decibels.of(signals.snr(link)))
        .toArray();
  }

  @Test
  void aSignalLosesTenTimesTheExponentForEachTenfoldDistanceBeyondAMetre() {
    var places = new Positions(new double[] {0, 0.1, 10, 100, 1000}, new double[5], new double[5]);
    AudibleLinks signals = signals(places, 0, -15, 1);

    assertThat(Arrays.stream(decibels(signals), 0, signals.start()[1]).sorted().toArray())
        .containsExactly(new double[] {0, 30, 60}, within(1e-4));
  }

  @Test
  void shadowsAreNormalAlikeBothWaysAndFollowTheSeed() {
    Positions together = Positions.blank(150);
    AudibleLinks signals = signals(together, 4, -15, 1);
    double[] shadows = Arrays.stream(decibels(signals)).map(level -> level - 60).toArray();

    assertThat(Arrays.stream(shadows).average().orElseThrow()).isCloseTo(0, within(0.1));
    assertThat(Arrays.stream(shadows).map(db -> db * db).average().orElseThrow())
        .isCloseTo(16, within(0.6));
    assertThat(Arrays.stream(shadows).filter(db -> db > 8).count() / (double) shadows.length)
        .isCloseTo(0.0228, within(0.004));
    assertThat(shadows[signals.link(3, 77)]).isEqualTo(shadows[signals.link(77, 3)]);
    assertThat(decibels(signals(together, 4, -15, 2))).isNotEqualTo(decibels(signals));
  }

  @Test
  void exactlyTheSignalsBelowTheWeakestAreLeftOutHoweverFarAShadowCarriesOne() {
    Positions row = Positions.blank(120);
    Arrays.setAll(row.x(), node -> 40.0 * node);

    assertThat(decibels(signals(row, 8, -10, 1)))
        .containsExactlyInAnyOrder(
            Arrays.stream(decibels(signals(row, 8, -200, 1)))
                .filter(level -> level >= -10)
                .toArray());
  }

  @Test
  void aLinkAtTheRangeDeliversTheLeastThatIsUsable() {
    var loss =
        new LogDistanceLinks(
            LogDistanceLinks.nearDbFor(25, 4, 0.8), 4, 0, -15, 1, 0.8, new BitSet());
    var places = new Positions(new double[] {0, 24.99, -25.01}, new double[3], new double[3]);
    Links links = Field.byPathLoss(places, 0, loss, NodeRadioTraits.ALIKE).links();

    assertThat(loss.rangeMetres()).isCloseTo(25, within(1e-6));
    assertThat(links.degree(Field.STATION)).isOne();
    assertThat(links.outward(0)).isCloseTo(0.8, within(0.005));
  }
}
