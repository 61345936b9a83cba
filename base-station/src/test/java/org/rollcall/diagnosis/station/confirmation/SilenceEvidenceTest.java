package org.rollcall.diagnosis.station.confirmation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.field.Field;
import org.rollcall.field.NodeRadioTraits;
import org.rollcall.field.Positions;

class SilenceEvidenceTest {
  /** Sensor 1 has a weak link to the station and a better way round, and 3 hangs on sensor 1. */
  private static final Field FIELD =
      Field.byLinks(
          Positions.blank(4),
          new int[] {0, 1, 0, 2, 2, 1, 1, 3},
          new int[] {1, 0, 2, 0, 1, 2, 3, 1},
          new float[] {0.25f, 0.375f, 1, 1, 0.875f, 0.875f, 0.75f, 0.625f},
          0.1);

  private static final LinkSurvey SURVEY = LinkSurvey.of(FIELD, false);

  private static BitSet numbers(int... numbers) {
    var set = new BitSet();
    Arrays.stream(numbers).forEach(set::set);
    return set;
  }

  private static SilenceEvidence trusting(double loss) {
    return new SilenceEvidence(
        () -> SURVEY, new ConfirmationSettings(loss, 32, 0, 0, 0), ObservedRetries.NONE);
  }

  @Test
  void theNeededLinkIsTheWeakestThatHasNoWayRound() {
    assertThat(SURVEY.needed()).isEqualTo(0.625);
    Field withoutTheWayRound = FIELD.with(new NodeRadioTraits(new double[0], numbers(2)));
    assertThat(LinkSurvey.of(withoutTheWayRound, false).needed()).isEqualTo(0.25);
  }

  @Test
  void aQueryMayTakeTheBestLinkToASuspectAndItsReplyTheWorst() {
    assertThat(SURVEY.to(numbers(1, 3))).isEqualTo(new LinkSurvey.Crossing(0.875, 0.375));
    assertThat(SURVEY.to(numbers(3))).isEqualTo(new LinkSurvey.Crossing(0.75, 0.625));
    assertThat(trusting(0.5).delivery(numbers(1, 3))).isEqualTo(0.1875);
  }

  @Test
  void aClosingRoundIsSizedForTheSuspectsOnceTheyAreKnown() {
    SilenceEvidence evidence = trusting(0);
    // The least c with 2 hops * miss^c <= 3e-6, at a miss of 0.375 and of 0.25.
    assertThat(evidence.closingCopies(numbers())).isEqualTo(14);
    assertThat(evidence.closingCopies(numbers(3))).isEqualTo(10);
    // And with 0.375^c <= 0.1.
    assertThat(new BroadcastRepeats(evidence).copies()).isEqualTo(3);
  }

  @Test
  void aReplyIsEvidenceByItsChanceOfComingWhenItDid() {
    // At three tries that each fail half the time: 1/2 come at once, 3/8 later and 1/8 never.
    assertThat(new ObservedRetries(2, 1, 0).logLikelihood(0.5, 3))
        .isCloseTo(Math.log(0.5 * 0.5 * 0.375), within(1e-12));
    assertThat(new ObservedRetries(2, 1, 3).logLikelihood(0.5, 3))
        .isCloseTo(Math.log(0.5 * 0.5 * 0.375 / Math.pow(0.875, 3)), within(1e-12));
    assertThat(new ObservedRetries(2, 0, 2).logLikelihood(0.5, 1))
        .as("where no later try is made")
        .isCloseTo(0, within(1e-12));
  }

  @Test
  void theLikeliestLossLeavesOutWhatTheLinksLoseAnyway() {
    LossRateWeights likelihoods = LossRateWeights.from(new ObservedRetries(4000, 6000, 0), 0.8, 32);
    int likeliest =
        IntStream.range(0, likelihoods.weights().length)
            .filter(at -> likelihoods.weights()[at] == 1)
            .findFirst()
            .orElseThrow();
    assertThat(likelihoods.losses()[likeliest]).isCloseTo(0.5, within(0.01));
  }
}
