package org.rollcall.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.statistics.SampleStatistics;

class ReproductionReportTest {
  @Test
  void aFigureIsOffIfItsComputedOrMeasuredValueIs() throws IOException {
    PaperClaim claim = PaperClaim.exactly("3", "tests", "2.50");

    assertThat(claim.withComputed(2.504).withMeasured(new SampleStatistics(2.6, 0.1, 3)).holds())
        .isTrue();
    assertThat(claim.withMeasured(new SampleStatistics(2.6, 0.01, 3)).holds()).isFalse();
    var scorecard = new ReproductionReport(List.of(claim, claim.withComputed(2.506)));
    assertThat(scorecard.holds()).isFalse();
    assertThat(scorecard.text()).contains("OFF", "1 of 2 figures hold");
    assertThat(JsonOutput.MAPPER.readTree(scorecard.json()).get("holds").asBoolean(true)).isFalse();
  }
}
