package org.rollcall.study.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rollcall.output.chart.Chart;
import org.rollcall.settings.Scenario;
import org.rollcall.study.sweep.RunKind;
import org.rollcall.study.sweep.RunRow;
import org.rollcall.study.sweep.Sweep;
import org.rollcall.study.sweep.VariedSetting;

class SummaryBuilderTest {
  private static SummaryBuilder tally(int trials, String varied, RunRow... rows) {
    List<VariedSetting> axes = Stream.of(varied.split(" ")).map(VariedSetting::parse).toList();
    var tally =
        new SummaryBuilder(
            Sweep.of(RunKind.DIAGNOSE, Scenario.EMPTY, Scenario.EMPTY, axes, trials));
    Stream.of(rows).forEach(tally::add);
    return tally;
  }

  private static RunRow row(String status, boolean right, double cost) {
    return RunRow.of(status, right, "algorithm", cost, cost, cost, cost);
  }

  private static RunRow right(double cost) {
    return row("confirmed", true, cost);
  }

  @Test
  void noMeanHidesARunThatWasNotRight() {
    SummaryBuilder tally =
        tally(
            4,
            "algorithm=auto",
            right(1),
            row("unsettled", false, 2),
            row("confirmed", false, 6),
            RunRow.failed(RunKind.DIAGNOSE));

    List<String> cells = new StudySummary(tally).rows().toList().get(1);
    assertThat(cells).startsWith("auto", "4", "0.25", "0.25", "0.25", "0.25", "3");
    // Student's t for 2 degrees of freedom is 4.3027, and the variance is 7.
    assertThat(Double.parseDouble(cells.get(7)))
        .isCloseTo(4.3027 * Math.sqrt(7.0 / 3), within(1e-3));
    assertThat(StudyText.of(tally)).contains("1/4, 1 unsettled, 1 wrong, 1 failed");
    assertThat(
            StudyCharts.of(tally)
                .get("rounds")
                .panels()
                .get(0)
                .series()
                .get(0)
                .dots()
                .get(0)
                .hollow())
        .isTrue();
  }

  @Test
  void aSteadyLeadWinsHoweverMuchTheTrialsDiffer() {
    SummaryBuilder tally =
        tally(
            3,
            "algorithm=auto,an",
            right(11),
            right(10),
            right(101),
            right(100),
            right(501),
            right(500));

    assertThat(StudyText.of(tally)).contains("Best on rounds: an.");
  }

  @Test
  void aLeadWithinTheNoiseIsATie() {
    SummaryBuilder tally =
        tally(
            3,
            "algorithm=auto,an",
            right(10),
            right(14),
            right(12),
            right(9),
            right(11),
            right(11));

    assertThat(StudyText.of(tally)).contains("Best on rounds: auto and an tie.");
  }

  @Test
  void givingUpCheaplyWinsNothing() {
    SummaryBuilder tally =
        tally(
            1,
            "algorithm=auto,an loss=0,0.5",
            right(1),
            right(9),
            row("unsettled", false, 1),
            right(9));

    assertThat(StudyText.of(tally)).contains("Best on energy: auto at loss=0; an at loss=0.5.");
  }

  @Test
  void manyDifferentWinnersAreCounted() {
    RunRow[] rows =
        Stream.of(1, 2, 1, 2, 1, 2, 2, 1, 1, 1, 1, 1)
            .map(SummaryBuilderTest::right)
            .toArray(RunRow[]::new);

    assertThat(StudyText.of(tally(1, "algorithm=auto,an loss=0,0.1,0.2 range=8,9", rows)))
        .contains("best or tied on rounds: auto in 5, an in 3 of 6 combinations.");
  }

  @Test
  void theFirstSettingRunsAcrossAndTheOthersMakePanels() {
    Chart chart =
        StudyCharts.of(
                tally(
                    1,
                    "algorithm=auto range=20,10 loss=0,0.1",
                    right(1),
                    right(2),
                    right(3),
                    right(4)))
            .get("joules");

    assertThat(List.of(chart.xLabel(), chart.yLabel())).containsExactly("range (m)", "energy (J)");
    assertThat(chart.panels()).extracting(Chart.Panel::title).containsExactly("loss=0", "loss=0.1");
    assertThat(chart.panels().get(1).series().get(0).dots())
        .containsExactly(new Chart.Dot(10, 4, 0, false), new Chart.Dot(20, 2, 0, false));
  }
}
