package org.rollcall.radio.csma;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsmaBurstTest {
  private static List<CsmaBurst.Result> trials(CsmaBurst burst) {
    return LongStream.rangeClosed(1, 2000).mapToObj(burst::run).toList();
  }

  private static double mean(
      List<CsmaBurst.Result> trials, ToDoubleFunction<CsmaBurst.Result> figure) {
    return trials.stream().mapToDouble(figure).average().orElseThrow();
  }

  /** Measured with the lr-wpan module of ns-3 3.37, with no capture, over 500 runs a row. */
  @ParameterizedTest
  @CsvSource({
    "STAR, 1, 20, 1.0000, 1.0000, 3.188",
    "STAR, 2, 20, 1.0000, 1.2140, 7.667",
    "STAR, 5, 20, 0.9772, 1.6744, 20.372",
    "STAR, 10, 20, 0.7810, 2.1452, 35.560",
    "STAR, 20, 20, 0.4448, 2.1458, 49.185",
    "HIDDEN, 2, 20, 0.8210, 2.5130, 10.351",
    "HIDDEN, 4, 20, 0.3035, 3.7445, 15.748",
    "BROADCAST, 2, 20, 0.8480, 1.0000, 5.225",
    "BROADCAST, 5, 20, 0.7028, 0.9996, 11.470",
    "BROADCAST, 20, 20, 0.3393, 0.9448, 23.729",
    "STAR, 5, 80, 0.8604, 1.4188, 30.200",
  })
  void agreesWithNs3(
      CsmaBurst.Shape shape,
      int senders,
      int payload,
      double delivered,
      double transmissions,
      double milliseconds) {
    List<CsmaBurst.Result> trials = trials(new CsmaBurst(senders, payload, shape));

    assertThat(mean(trials, CsmaBurst.Result::delivered)).isCloseTo(delivered, within(0.05));
    assertThat(mean(trials, CsmaBurst.Result::milliseconds))
        .isCloseTo(milliseconds, withinPercentage(12));
    assertThat(mean(trials, CsmaBurst.Result::transmissionsPerSender))
        .isCloseTo(transmissions, withinPercentage(22));
  }

  @Test
  void aLoneSenderTakesItsBackoffAndTheStandardsFixedTimes() {
    int fixed = 128 + 192 + 37 * 32 + 192 + 11 * 32;

    assertThat(trials(new CsmaBurst(1, 20, CsmaBurst.Shape.STAR)))
        .extracting(trial -> (Math.round(trial.milliseconds() * 1000) - fixed) / 320.0)
        .containsOnly(0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0);
  }
}
