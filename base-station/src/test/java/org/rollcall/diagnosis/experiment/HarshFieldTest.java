package org.rollcall.diagnosis.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.diagnosis.result.DiagnosisReport;

/**
 * Loss and motion on 2,000 sensors with 20 dead, beside the same seeds on a calm field. {@code
 * -Dharsh.seeds=100} gives the figures in the docs.
 */
class HarshFieldTest {
  private static final int SEEDS = Integer.getInteger("harsh.seeds", 10);

  @ParameterizedTest
  @CsvSource({
    "auto,12,loss=0.1",
    "deferral,12,loss=0.1",
    "counting,12,loss=0.1",
    "auto,12,loss=0.3",
    "auto,20,motion"
  })
  void atLeast99In100RunsAreConfirmedAndExactlyRight(String algorithm, int degree, String trouble) {
    List<DiagnosisReport> calm = new ArrayList<>();
    List<DiagnosisReport> harsh = new ArrayList<>();
    for (int seed = 1; seed <= SEEDS; seed++) {
      List<String> settings =
          new ArrayList<>(
              List.of(
                  "random=2000",
                  "dead-count=20",
                  "range=10",
                  "seed=" + seed,
                  "degree=" + degree,
                  "algorithm=" + algorithm));
      DiagnosisReport reference = TestRuns.diagnose(settings.toArray(String[]::new));
      double metrePerRound = reference.rounds().total() / reference.radio().seconds();
      settings.add(trouble.equals("motion") ? "mobility=waypoint:" + metrePerRound : trouble);
      calm.add(reference);
      harsh.add(TestRuns.diagnose(settings.toArray(String[]::new)));
    }
    long right = harsh.stream().filter(report -> report.confirmed() && report.exact()).count();
    System.out.printf(
        Locale.ROOT,
        "%s, %s: %d of %d right; rounds %.2f -> %.2f; joules %.1f -> %.1f%n",
        algorithm,
        trouble,
        right,
        SEEDS,
        mean(calm, report -> report.rounds().total()),
        mean(harsh, report -> report.rounds().total()),
        mean(calm, report -> report.radio().joules()),
        mean(harsh, report -> report.radio().joules()));
    assertThat(100 * right).isGreaterThanOrEqualTo(99L * SEEDS);
  }

  private static double mean(
      List<DiagnosisReport> reports, ToDoubleFunction<DiagnosisReport> figure) {
    return reports.stream().mapToDouble(figure).average().orElseThrow();
  }
}
