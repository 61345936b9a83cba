package org.rollcall.diagnosis.experiment;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.rollcall.algorithm.engine.AlgorithmCatalogue;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.settings.Scenario;

/**
 * A small random scenario with everything wrong at once, and a station that is told of none of it.
 */
record ChaosScenario(
    ChaosField field, List<String> settings, List<RunChecker.Jam> jams, double loss) {

  /**
   * @param faultMillis the time within which timed faults strike
   */
  static ChaosScenario of(int seed, String radio, int faultMillis, Path folder) throws IOException {
    boolean packets = radio.equals("csma");
    var random = new SplittableRandom(seed);
    ChaosField field =
        packets ? ChaosField.any(random, folder) : ChaosField.plain(random, false, folder);
    List<String> settings = new ArrayList<>(field.settings());
    settings.add("seed=" + seed);
    settings.add("radio=" + radio);
    int sensors = Deployment.of(TestRuns.scenario(settings.toArray(String[]::new))).roster().size();
    List<String> algorithms = AlgorithmCatalogue.names();
    String algorithm = algorithms.get(seed % algorithms.size());
    // One round for each of hundreds of motes would take most of the trial's time.
    settings.add(
        "algorithm="
            + (packets && sensors > 90 && algorithm.equals("heartbeat") ? "auto" : algorithm));
    settings.add(
        "dead-count="
            + random.nextInt(
                Math.min(sensors, 2 + Math.min(sensors / 10, packets ? 10 : sensors))));
    settings.add(
        "estimate=" + List.of("count", "count", "sampled", "doubling", "3").get(random.nextInt(5)));
    double loss =
        random.nextInt(4) == 0
            ? 0
            : random.nextDouble(packets && (sensors > 90 || random.nextInt(4) > 0) ? 0.3 : 0.9);
    settings.add("loss=" + loss);
    if (random.nextInt(4) == 0 && field.links() == null) {
      settings.add("mobility=waypoint:" + random.nextDouble(5) / (packets ? 50 : 1));
    }
    // Listening costs a hundred times as much as the ideal radio's frames.
    if (random.nextInt(8) == 0) {
      settings.add("battery=" + random.nextDouble(0.002, 0.2) * (packets ? 100 : 1));
    }
    if (packets && random.nextInt(6) == 0) {
      settings.add("noise=" + ChaosField.bursts(random, folder));
      // The survey counts the noise in, and should still hold every link that the checker does.
      settings.add("min-link=0.25");
    }
    List<RunChecker.Jam> jams = new ArrayList<>();
    for (int faults = random.nextInt(6); faults > 0; faults--) {
      settings.add("fault=" + fault(random, sensors, faultMillis, field.links() == null, jams));
    }
    return new ChaosScenario(field, settings, jams, loss);
  }

  Scenario scenario() {
    return TestRuns.scenario(settings.toArray(String[]::new));
  }

  @Override
  public String toString() {
    return String.join(" ", settings);
  }

  private static String fault(
      SplittableRandom random,
      int sensors,
      int faultMillis,
      boolean hasPlaces,
      List<RunChecker.Jam> jams) {
    int round = random.nextBoolean() ? random.nextInt(1, 15) : 0;
    int millis = random.nextInt(faultMillis);
    int x = random.nextInt(-10, 60);
    int y = random.nextInt(30);
    int radius = random.nextInt(14);
    int lasts = random.nextInt(random.nextInt(4) == 0 ? 70_000 : 800);
    String area = "area " + x + "," + y + "," + radius;
    String few = "random " + random.nextInt(Math.min(sensors, 6));
    String action =
        List.of(
                "kill " + few,
                "kill " + few,
                "kill " + (hasPlaces ? area : few),
                "revive " + few,
                "revive all",
                "jam " + area + " for " + lasts + "ms")
            .get(random.nextInt(hasPlaces ? 6 : 5));
    if (action.startsWith("jam")) {
      jams.add(new RunChecker.Jam(round, 1000L * millis, x, y, radius, 1000L * lasts));
    }
    return (round > 0 ? "round " + round : millis + "ms") + ": " + action;
  }
}
