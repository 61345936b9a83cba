package org.rollcall.study.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.output.chart.Chart;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.study.runner.StudyRunnerFactory;
import org.rollcall.study.saved.PreparedStudy;
import org.rollcall.study.sweep.DiagnosisRun;
import org.rollcall.study.sweep.MonitorRun;
import org.rollcall.study.sweep.RunKind;
import org.rollcall.study.sweep.RunMeasure;
import org.rollcall.study.sweep.RunRow;
import org.rollcall.study.sweep.Sweep;
import org.rollcall.study.sweep.VariedSetting;

class SummaryBuilderTest {
  private static SummaryBuilder summary(int trials, String varied, RunRow... rows) {
    List<VariedSetting> axes = Stream.of(varied.split(" ")).map(VariedSetting::parse).toList();
    var summary =
        new SummaryBuilder(
            Sweep.of(new DiagnosisRun(), Scenario.EMPTY, Scenario.EMPTY, axes, trials));
    Stream.of(rows).forEach(summary::add);
    return summary;
  }

  private static RunRow row(String status, boolean right, double cost) {
    return RunRow.of(status, right, "algorithm", cost, cost, cost, cost)
        .with(new DiagnosisRun().counts, Map.of());
  }

  private static RunRow right(double cost) {
    return row("confirmed", true, cost);
  }

  @Test
  void noMeanHidesARunThatWasNotRight() {
    SummaryBuilder summary =
        summary(
            4,
            "algorithm=auto",
            right(1),
            row("unsettled", false, 2),
            row("confirmed", false, 6),
            RunRow.failed(new DiagnosisRun()));

    List<String> cells = StudySummary.of(summary).rows().toList().get(1);
    assertThat(cells).startsWith("auto", "4", "0.25", "0.25", "0.25", "0.25", "3");
    // Student's t for 2 degrees of freedom is 4.3027, and the variance is 7.
    assertThat(Double.parseDouble(cells.get(7)))
        .isCloseTo(4.3027 * Math.sqrt(7.0 / 3), within(1e-3));
    assertThat(StudyText.of(summary)).contains("1/4, 1 unsettled, 1 wrong, 1 failed");
    assertThat(
            StudyCharts.of(summary)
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
    SummaryBuilder summary =
        summary(
            3,
            "algorithm=auto,an",
            right(11),
            right(10),
            right(101),
            right(100),
            right(501),
            right(500));

    assertThat(StudyText.of(summary)).contains("Best on rounds: an.");
  }

  @Test
  void aLeadWithinTheNoiseIsATie() {
    SummaryBuilder summary =
        summary(
            3,
            "algorithm=auto,an",
            right(10),
            right(14),
            right(12),
            right(9),
            right(11),
            right(11));

    assertThat(StudyText.of(summary)).contains("Best on rounds: auto and an tie.");
  }

  @Test
  void givingUpCheaplyWinsNothing() {
    RunRow gaveUp = row("unsettled", false, 1);
    SummaryBuilder summary =
        summary(
            2,
            "algorithm=auto,an loss=0,0.5",
            right(1),
            right(9),
            right(1),
            right(9),
            gaveUp,
            right(9),
            gaveUp,
            right(9));

    assertThat(StudyText.of(summary))
        .contains(
            "Best on energy: auto at loss=0; an at loss=0.5.",
            "Never right, and so unable to win on cost: auto at loss=0.5.");
  }

  /**
   * By the exact test, 0 against 5 has p = 0.0625, 0 against 6 has 0.031, and 2 against 10 has
   * 0.039.
   */
  @ParameterizedTest
  @CsvSource({"0, 5, auto", "0, 6, an", "8, 12, auto", "3, 10, auto", "2, 10, an"})
  void onlyASignificantLagInReliabilityBarsTheCheapest(int onlyAuto, int onlyAn, String winner) {
    SummaryBuilder summary = summary(60, "algorithm=auto,an");
    for (int trial = 0; trial < 60; trial++) {
      summary.add(trial < onlyAn ? row("unsettled", false, 1) : right(1));
      summary.add(trial >= 60 - onlyAuto ? row("confirmed", false, 9) : right(9));
    }

    assertThat(StudyText.of(summary))
        .contains(
            "Best on rounds: " + winner + ".",
            winner.equals("an")
                ? "than a rival, and so unable to win on cost: auto."
                : "all compete");
  }

  @Test
  void aLeadThatTheTableCannotShowIsATie() {
    SummaryBuilder summary =
        summary(2, "algorithm=auto,an", right(457.1), right(457.2), right(457.1), right(457.2));

    assertThat(StudyText.of(summary)).contains("Best on rounds: auto and an tie.");
  }

  @Test
  void oneTrialNamesNoWinner() {
    assertThat(StudyText.of(summary(1, "algorithm=auto,an", right(1), right(9))))
        .contains("names no winner")
        .doesNotContain("Best");
  }

  @Test
  void theTradeOffHasLabelsAndIntervalsAndOwnsUpToExpectedDelays() {
    var kind = new MonitorRun();
    var axes = Stream.of("algorithm=auto,an", "every=1h").map(VariedSetting::parse).toList();
    var summary = new SummaryBuilder(Sweep.of(kind, Scenario.EMPTY, Scenario.EMPTY, axes, 2));
    for (int delay : new int[] {10, 99, 12, 99}) {
      summary.add(
          RunRow.of("finished", true, delay == 99 ? "expected" : "measured", delay, 5, 5, 0)
              .with(kind.counts, Map.of()));
    }

    Map<String, Chart> charts = StudyCharts.of(summary);
    Chart.Dot dot = charts.get("tradeOff").panels().get(0).series().get(0).dots().get(0);
    assertThat(dot.xMargin()).isCloseTo(12.706, within(1e-3));
    assertThat(charts.get("tradeOff").svg()).contains(">1h<");
    assertThat(charts.get("detectionSeconds").title())
        .isEqualTo("Partly expected delay by check interval");
    assertThat(StudyText.of(summary)).contains("partly expected delay (s)", "Best on delay: none.");
  }

  @Test
  void manyDifferentWinnersAreCounted() {
    RunRow[] rows =
        Stream.of("1212", "1212", "1212", "2121", "1111", "1111")
            .flatMap(costs -> costs.chars().mapToObj(cost -> right(cost - '0')))
            .toArray(RunRow[]::new);

    assertThat(StudyText.of(summary(2, "algorithm=auto,an loss=0,0.1,0.2 range=8,9", rows)))
        .contains("best or tied on rounds: auto in 5, an in 3 of 6 combinations.");
  }

  @Test
  void aMeasureThatOnlySomeRowsNameGetsAMeanAWinnerAndAChart() {
    var kind =
        new RunKind("metrics", 1, "hops", List.of(), List.of()) {
          @Override
          public String description() {
            return "Hops in a field of";
          }

          @Override
          public int check(Scenario scenario) {
            return 0;
          }

          @Override
          public RunRow run(Supplier<ClusterNode> node, Scenario scenario) {
            return RunRow.of("finished", true, scenario.value(Settings.LOSS) > 0 ? "7" : "");
          }

          @Override
          public Map<RunMeasure, Double> figures(RunRow row) {
            String hops = row.cells().get(2);
            return hops.isEmpty()
                ? Map.of()
                : Map.of(new RunMeasure("hops", "hops", "", true), Double.valueOf(hops));
          }
        };
    var axes = Stream.of("algorithm=auto,an", "loss=0,0.1").map(VariedSetting::parse).toList();

    SummaryBuilder summary =
        new PreparedStudy(
                Sweep.of(kind, Scenario.EMPTY, Scenario.EMPTY, axes, 2),
                (sweep, sensors) -> StudyRunnerFactory.start(sweep, sensors, 0),
                (done, total, what) -> {})
            .run(null, PreparedStudy.IfPresent.REFUSE, done -> {});

    assertThat(StudySummary.of(summary).csv())
        .contains(",hopsMean,", "\nauto,0,2,1,0,0,0,,,\n", "\nan,0.1,2,1,0,0,0,7,0,7\n");
    assertThat(StudyText.of(summary))
        .contains("Best on hops: none at loss=0; auto and an tie at loss=0.1.");
    assertThat(StudyCharts.of(summary)).containsOnlyKeys("hops");
  }

  @Test
  void theFirstSettingRunsAcrossAndTheOthersMakePanels() {
    Chart chart =
        StudyCharts.of(
                summary(
                    1,
                    "algorithm=auto range=20,10 loss=0,0.1",
                    right(1),
                    right(2),
                    right(3),
                    right(4)))
            .get("joules");

    assertThat(List.of(chart.xLabel(), chart.yLabel())).containsExactly("range (m)", "energy (J)");
    assertThat(chart.panels())
        .extracting(Chart.Panel::title)
        .containsExactly("loss: 0", "loss: 0.1");
    assertThat(chart.panels().get(1).series().get(0).dots())
        .containsExactly(new Chart.Dot(10, 4, 0, false), new Chart.Dot(20, 2, 0, false));
  }
}
