package org.rollcall.compare;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.rollcall.analysis.Summary;
import org.rollcall.compare.Engine.Trial;
import org.rollcall.protocol.Draw;

/** Runs trials on all cores. Each has a seed of its own, so the threads cannot change a result. */
public final class Comparison {
  private Comparison() {}

  /** One setting over all of its trials, of which {@code wrong} gave a wrong list. */
  public record Row(Setting setting, int trials, int wrong, Map<Measure, Summary> measures) {
    public Summary searchRounds() {
      return Objects.requireNonNull(measures.get(Measure.SEARCH_ROUNDS));
    }
  }

  /** Measures one setting, and calls {@code onTrial} from any thread as each trial ends. */
  public static Row measure(
      Engine engine, Setting setting, int trials, long seed, Runnable onTrial) {
    List<Trial> results =
        eachTrial(
            trials,
            seed,
            trialSeed -> {
              Trial trial = engine.run(setting, trialSeed);
              onTrial.run();
              return trial;
            });
    Map<Measure, Summary> measures = new EnumMap<>(Measure.class);
    for (Measure measure : results.get(0).measures().keySet()) {
      var values = results.stream().map(trial -> trial.measures().get(measure));
      measures.put(measure, Summary.of(values.mapToDouble(Double::doubleValue)));
    }
    int wrong = (int) results.stream().filter(trial -> !trial.right()).count();
    return new Row(setting, trials, wrong, measures);
  }

  /** What a function gives for each trial's seed, in order of trial. */
  public static <T> List<T> eachTrial(int trials, long seed, LongFunction<T> trial) {
    long seeds = Draw.stream(seed, "trials");
    return IntStream.range(0, trials)
        .parallel()
        .mapToObj(index -> trial.apply(Draw.of(seeds, index)))
        .toList();
  }
}
