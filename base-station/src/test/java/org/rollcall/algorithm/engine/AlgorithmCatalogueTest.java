package org.rollcall.algorithm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.error.BadInputException;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;

class AlgorithmCatalogueTest {
  @Test
  void theDefaultIsListed() {
    assertThat(AlgorithmCatalogue.names()).contains(Scenario.EMPTY.value(Settings.ALGORITHM));
  }

  @Test
  void anUnknownNameIsRefusedWithTheNearest() {
    assertThatThrownBy(() -> AlgorithmCatalogue.named("deferal"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("did you mean deferral?");
  }

  @ParameterizedTest
  @CsvSource({
    "guess, , , --estimate",
    "-3, , , --estimate",
    "NaN, , , --estimate",
    "count, 1, , --split",
    "count, NaN, , --split",
    "count, , 0, --spread"
  })
  void aBadTuningNamesItsOption(String estimate, Double split, Double spread, String option) {
    assertThatThrownBy(() -> new AlgorithmSettings(estimate, split, spread))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(option);
  }
}
