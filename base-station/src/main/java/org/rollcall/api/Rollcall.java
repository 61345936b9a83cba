package org.rollcall.api;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.input.scenario.ScenarioFile;
import org.rollcall.monitor.Monitor;
import org.rollcall.monitor.MonitorSettings;
import org.rollcall.plan.Planner;
import org.rollcall.run.FirmwareRunner;
import org.rollcall.run.FirmwareSettings;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.Settings;
import org.rollcall.study.sweep.DiagnosisRun;

/**
 * A diagnosis to run, described with the settings of a scenario file. It never changes, so one may
 * serve as the base of many.
 *
 * <pre>{@code
 * Diagnosis result = Rollcall.create().with("random", 1000).with("dead", "17", "404").diagnose();
 * }</pre>
 *
 * <p>Bad input throws an {@link IllegalArgumentException} whose message names the cause.
 */
public final class Rollcall {
  private final Scenario fromFile;
  private final Scenario fromCode;

  private Rollcall(Scenario fromFile, Scenario fromCode) {
    this.fromFile = fromFile;
    this.fromCode = fromCode;
  }

  /** Starts with no settings. */
  public static Rollcall create() {
    return new Rollcall(Scenario.EMPTY, Scenario.EMPTY);
  }

  /** Starts with the settings of a scenario file, which later ones override. */
  public static Rollcall scenario(Path file) {
    return new Rollcall(ScenarioFile.read(file), Scenario.EMPTY);
  }

  /** Gives a setting its value, or several where it takes a list, in place of any before. */
  public Rollcall with(String setting, String... values) {
    Setting<?> named = Settings.named(setting, "");
    return new Rollcall(
        fromFile,
        named.repeats() && !Settings.isOnePlace(named, List.of(values))
            ? fromCode.with(named, values)
            : fromCode.with(named, String.join(",", values)));
  }

  /** Gives a setting a number. */
  public Rollcall with(String setting, Number value) {
    return with(setting, value.toString());
  }

  /** Gives a setting several numbers, as in {@code with("base", 0, 0)}. */
  public Rollcall with(String setting, Number first, Number second, Number... more) {
    return with(
        setting,
        Stream.concat(Stream.of(first, second), Stream.of(more))
            .map(Number::toString)
            .toArray(String[]::new));
  }

  /**
   * Makes a program in any language the firmware, as {@code --firmware-command} does. The command
   * is a line for {@code sh}, and is started once for each node.
   */
  public Rollcall withFirmwareCommand(String command) {
    return new Rollcall(fromFile, fromCode.running(command));
  }

  /** Checks the field at intervals, as {@code rollcall monitor} does. */
  public Forecast monitor() {
    PreparedScenario prepared = MonitorSettings.prepared(fromFile, fromCode);
    return new Forecast(
        Monitor.run(beforeBoot -> DiagnosisRunner.start(prepared, null, beforeBoot), event -> {}));
  }

  /** Proposes relays and gateways for the field, as {@code rollcall plan} does. */
  public Plan plan() {
    return new Plan(Planner.plan(fromFile.overriddenBy(fromCode)));
  }

  /** Starts the sensors, diagnoses them, and stops all that it started. */
  public Diagnosis diagnose() {
    try (DiagnosisRunner diagnosisRunner =
        DiagnosisRunner.start(PreparedScenario.of(fromFile.overriddenBy(fromCode)))) {
      return new Diagnosis(diagnosisRunner.diagnose());
    }
  }

  /** Runs the setting {@code firmware} on every node, as {@code rollcall run} does. */
  public FirmwareResult run() {
    return run(line -> {});
  }

  /** The same, and passes on each line of the nodes' logs, in the order of emulated time. */
  public FirmwareResult run(Consumer<String> nodeLog) {
    PreparedScenario prepared = FirmwareSettings.prepared(fromFile.overriddenBy(fromCode));
    var runner = new FirmwareRunner(prepared, nodeLog);
    try (DiagnosisRunner running = DiagnosisRunner.start(prepared, null, runner::follow)) {
      return new FirmwareResult(
          runner.run(running, done -> {}), runner.metrics(), prepared.deployment().roster());
    }
  }

  /**
   * A study of these settings, with some algorithms or else with the usual ones. With the setting
   * {@code firmware}, name no algorithm: the firmwares contend.
   */
  public Study compare(String... algorithms) {
    var study = new Study(fromFile, fromCode, List.of(), new DiagnosisRun().defaultTrials);
    return algorithms.length == 0 ? study : study.vary(Settings.ALGORITHM.key(), algorithms);
  }
}
