package org.rollcall.study.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.output.report.Json;
import org.rollcall.study.analysis.Summary;

class ScorecardTest {
  @Test
  void aFigureIsOffIfItsComputedOrMeasuredValueIs() throws IOException {
    Claim claim = Claim.exactly("3", "tests", "2.50");

    assertThat(claim.withComputed(2.504).withMeasured(new Summary(2.6, 0.1, 3)).holds()).isTrue();
    assertThat(claim.withMeasured(new Summary(2.6, 0.01, 3)).holds()).isFalse();
    var scorecard = new Scorecard(List.of(claim, claim.withComputed(2.506)));
    assertThat(scorecard.holds()).isFalse();
    assertThat(scorecard.text()).contains("OFF", "1 of 2 figures hold");
    assertThat(Json.MAPPER.readTree(scorecard.json()).get("holds").asBoolean(true)).isFalse();
  }
}
