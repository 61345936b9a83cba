package org.rollcall.study.compare;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.rollcall.study.analysis.Summary;
import org.rollcall.study.compare.Engine.Trial;

/** Sums up the trials of a workload. */
public final class Comparison {
  private Comparison() {}

  /** One workload over all of its trials, of which {@code wrong} gave a wrong list. */
  public record Row(Workload workload, int trials, int wrong, Map<Measure, Summary> measures) {
    public Summary searchRounds() {
      return Objects.requireNonNull(measures.get(Measure.SEARCH_ROUNDS));
    }
  }

  /** Measures one workload, and calls {@code onTrial} from any thread as each trial ends. */
  public static Row measure(
      Engine engine, Workload workload, int trials, long seed, Runnable onTrial) {
    List<Trial> results =
        Trials.run(
            engine.threads(workload),
            trials,
            seed,
            trialSeed -> {
              Trial trial = engine.run(workload, trialSeed);
              onTrial.run();
              return trial;
            });
    Map<Measure, Summary> measures = new EnumMap<>(Measure.class);
    for (Measure measure : results.get(0).measures().keySet()) {
      var values = results.stream().map(trial -> trial.measures().get(measure));
      measures.put(measure, Summary.of(values.mapToDouble(Double::doubleValue)));
    }
    int wrong = (int) results.stream().filter(trial -> !trial.right()).count();
    return new Row(workload, trials, wrong, measures);
  }
}
