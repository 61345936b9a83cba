package org.rollcall.paper.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.rollcall.statistics.SampleStatistics;

class AnalysisTest {
  @Test
  void theGeneralRecurrencesAgreeWithThePapersClosedForms() {
    double p = 0.3;
    double q = 1 - p;
    double e2 = (1 + 2 * p * q) / (2 * p * q);
    double recurs = 1 - p * p * p - q * q * q;

    assertThat(SearchRecurrence.BINARY_TREE.at(2, p))
        .isCloseTo((2 - q * q) / (2 * p * q), within(1e-12));
    assertThat(SearchRecurrence.DEFERRAL.at(3, p))
        .isCloseTo((1 + 3 * p * q * q + 3 * p * q * e2) / recurs, within(1e-12));
    assertThat(SearchRecurrence.COUNTING.at(3, p))
        .isCloseTo((1 + 3 * p * p * q + 3 * p * q * e2) / recurs, within(1e-12));
    assertThat(SearchRecurrence.DEFERRED.at(3, p)).isCloseTo(p, within(1e-12));
  }

  @Test
  void theLimitsIncludeBucketsOfEverySize() {
    assertThat(ExpectedTestCount.DEFERRAL.testsPerSilent(0.8, 0.479))
        .isCloseTo(2.0512, within(5e-5));
    assertThat(ExpectedTestCount.COUNTING.testsPerSilent(0.58, 0.4715))
        .isCloseTo(1.8929, within(5e-5));
  }

  @Test
  void noPointOfAGridBeatsTheBestChoice() {
    for (ExpectedTestCount cost : ExpectedTestCount.values()) {
      double best = cost.best().testsPerSilent();
      for (double spread = 0.1; spread < 3; spread += 0.1) {
        for (double split = 0.1; split < 0.95; split += 0.05) {
          assertThat(cost.testsPerSilent(spread, split)).isGreaterThanOrEqualTo(best);
        }
      }
    }
  }

  @Test
  void anIntervalFollowsStudentsTAndNeedsTwoTrials() {
    SampleStatistics summary = SampleStatistics.of(Arrays.stream(new double[] {1, 2, 3, 4, 5}));

    assertThat(summary.format(3)).isEqualTo("3.000 ± 1.963");
    assertThat(summary.max()).isEqualTo(5);
    assertThat(SampleStatistics.of(Arrays.stream(new double[] {7})).format(1)).isEqualTo("7.0");
  }
}
