package org.rollcall.input.deployment;

import java.util.BitSet;
import java.util.Optional;
import org.rollcall.field.LogDistanceLinks;
import org.rollcall.field.RecordedNoise;
import org.rollcall.field.signal.NoiseTrace;
import org.rollcall.input.layout.NoiseTraceReader;
import org.rollcall.protocol.SeededRandom;
import org.rollcall.settings.PropagationModel;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;

/** Makes the path loss and the noise that a scenario asks for. */
final class PathLossAndNoiseLoader {
  private PathLossAndNoiseLoader() {}

  /** Empty on a disc. A range stands for the power that gives that range. */
  static Optional<LogDistanceLinks> pathLoss(Scenario scenario) {
    if (scenario.value(Settings.PROPAGATION) != PropagationModel.LOG_DISTANCE) {
      return Optional.empty();
    }
    double floorDbm = scenario.value(Settings.NOISE_FLOOR);
    double exponent = scenario.value(Settings.LOSS_EXPONENT);
    double minLink = scenario.value(Settings.MIN_LINK);
    if (scenario.has(Settings.RANGE) && scenario.value(Settings.RANGE) < 1) {
      throw scenario.get(Settings.RANGE).orElseThrow().expected("1 m or more under log-distance");
    }
    double nearDb =
        scenario.has(Settings.RANGE)
            ? LogDistanceLinks.nearDbFor(scenario.value(Settings.RANGE), exponent, minLink)
            : scenario.value(Settings.TX_POWER) - scenario.value(Settings.LOSS_AT_1M) - floorDbm;
    return Optional.of(
        new LogDistanceLinks(
            nearDb,
            exponent,
            scenario.value(Settings.SHADOWING),
            scenario.value(Settings.WEAKEST_SIGNAL) - floorDbm,
            SeededRandom.stream(scenario.value(Settings.SEED), "shadowing"),
            minLink,
            new BitSet()));
  }

  static Optional<RecordedNoise> noise(Scenario scenario) {
    return scenario
        .file(Settings.NOISE)
        .map(NoiseTraceReader::read)
        .map(dbm -> new NoiseTrace(dbm, scenario.value(Settings.NOISE_FLOOR)))
        .map(trace -> new RecordedNoise(trace, scenario.find(Settings.NOISE_AREA).orElse(null)));
  }
}
