package org.rollcall.input.scenario;

import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.engine.AlgorithmCatalogue;
import org.rollcall.algorithm.engine.AlgorithmSettings;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;

/** The algorithm that a scenario names, and how it tunes it. */
public final class AlgorithmChoice {
  private AlgorithmChoice() {}

  public static Algorithm algorithm(Scenario scenario) {
    return AlgorithmCatalogue.named(scenario.value(Settings.ALGORITHM));
  }

  public static AlgorithmSettings tuning(Scenario scenario) {
    return new AlgorithmSettings(
        scenario.value(Settings.ESTIMATE),
        scenario.find(Settings.SPLIT).orElse(null),
        scenario.find(Settings.SPREAD).orElse(null),
        scenario.value(Settings.BUFFER));
  }
}
