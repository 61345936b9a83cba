package org.rollcall.cli.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.run.FirmwareSettings;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.Settings;
import org.rollcall.study.sweep.DiagnosisRun;
import org.rollcall.study.sweep.FirmwareRun;
import org.rollcall.study.sweep.MonitorRun;
import org.rollcall.study.sweep.RosterRun;
import org.rollcall.study.sweep.RunKind;
import org.rollcall.study.sweep.Sweep;
import org.rollcall.study.sweep.VariedSetting;
import org.rollcall.trial.SeededTrials;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which runs {@code compare} does, as a mixin. */
final class SweepOptions {
  private enum EngineKind {
    ORACLE,
    ACTORS
  }

  /** The settings that mean something without a field. */
  private static final Set<Setting<?>> OF_A_ROSTER =
      Set.of(
          Settings.SEED,
          Settings.ALGORITHM,
          Settings.ESTIMATE,
          Settings.SPLIT,
          Settings.SPREAD,
          Settings.PAYLOAD);

  private static final int DEFAULT_SENSORS = 10_000;

  @Option(
      names = "--algorithms",
      split = ",",
      paramLabel = "NAME",
      description = "Default: all but heartbeat.")
  private List<String> algorithms = new ArrayList<>();

  @Option(
      names = "--trials",
      paramLabel = "T",
      description = "Default: 20 on a field; without one, 100 on the oracle and 3 on actors.")
  private @Nullable Integer trials;

  @Option(
      names = "--dead-count",
      split = ",",
      paramLabel = "D",
      description =
          "So many are dead, at random. Default: none on a field; of --sensors N, 1%% of N, from 1 to 100.")
  private @Nullable List<Integer> deadCounts;

  @Option(
      names = "--monitor",
      description =
          "Make each run a monitor's, and chart the delay against the battery life. Default: 3 trials.")
  private boolean monitor;

  @Mixin StudyOptions study = new StudyOptions();

  @Option(
      names = "--sensors",
      split = ",",
      paramLabel = "N",
      description = "Sizes of roster, in place of a field. Default: 10000.")
  private @Nullable List<Integer> sensors;

  @Option(
      names = "--engine",
      paramLabel = "oracle|actors",
      description =
          "Without a field: in memory (default), or on the sensor actors of random fields, which adds bytes, time and energy.")
  private @Nullable EngineKind engineKind;

  @Option(
      names = "--consecutive",
      description = "Without a field: give the dead sensors consecutive IDs.")
  private boolean consecutive;

  Sweep sweep(boolean hasFile, Scenario fromFile, Scenario given, boolean force) {
    refuse(
        given.has(Settings.ALGORITHM) && !algorithms.isEmpty(),
        "give --algorithm or --algorithms, not both");
    String command = given.firmwareCommand();
    boolean describesRuns =
        hasFile
            || monitor
            || consecutive
            || !algorithms.isEmpty()
            || !study.axes().isEmpty()
            || Stream.of(trials, deadCounts, sensors, engineKind).anyMatch(Objects::nonNull)
            || !given
                .without(Setting.Topic.CLUSTER)
                .only(setting -> setting != Settings.FIRMWARE || command == null)
                .settings()
                .isEmpty();
    refuse(
        study.attached() && command != null,
        "a command is never sent to a cluster; leave out --attach");
    refuse(
        study.attached() && given.has(Settings.WORKERS),
        "--attach uses the cluster's workers; leave out --workers");
    refuse(
        given.has(Settings.ON_WORKER_LOSS),
        "a lost worker's runs are done again; leave out --on-worker-loss");
    study.check(force);
    if (study.resumes() && !describesRuns) {
      return study.saved().withFirmwareCommand(command);
    }
    return study.any() || monitor || hasFile || !OF_A_ROSTER.containsAll(given.settings())
        ? onField(fromFile, given)
        : onRosters(given);
  }

  private Sweep onField(Scenario fromFile, Scenario options) {
    refuse(
        engineKind == EngineKind.ORACLE,
        "the oracle has no field and saves no study; leave out --engine");
    refuse(consecutive, "--consecutive is for rosters without a field; name the dead with --dead");

    refuse(
        sensors != null
            && List.of(Settings.LAYOUT, Settings.LINKS, Settings.GRID, Settings.RANDOM).stream()
                .anyMatch(options::has),
        "--sensors stands for a --random field, and a field is given; leave one out");
    List<VariedSetting> axes = new ArrayList<>(study.axes());
    Scenario given =
        listed(
            listed(options, Settings.DEAD_COUNT, deadCounts, axes), Settings.RANDOM, sensors, axes);
    if (!algorithms.isEmpty()) {
      axes.add(VariedSetting.of(Settings.ALGORITHM, algorithms));
    }
    boolean firmware = FirmwareRun.named(fromFile, given, axes);
    Stream.concat(given.settings().stream(), axes.stream().map(VariedSetting::setting))
        .forEach(
            setting ->
                refuse(
                    !monitor
                        && setting.topic() == Setting.Topic.MONITOR
                        && !(firmware && FirmwareSettings.takes(setting)),
                    setting.key() + " is a setting of monitors; add --monitor"));
    RunKind kind;
    if (firmware) {
      kind = monitor ? MonitorRun.ofFirmwares() : new FirmwareRun();
    } else {
      kind = monitor ? new MonitorRun() : new DiagnosisRun();
    }
    Sweep sweep =
        Sweep.of(
            kind, fromFile, given, axes, Objects.requireNonNullElse(trials, kind.defaultTrials));
    return sensors == null || firmware ? sweep : sweep.withUsualDead();
  }

  /** One number is a setting, and several are one more axis. */
  private static Scenario listed(
      Scenario given,
      Setting<?> setting,
      @Nullable List<Integer> numbers,
      List<VariedSetting> axes) {
    if (numbers == null) {
      return given;
    } else if (numbers.size() == 1) {
      return given.with(setting, numbers.get(0).toString());
    }
    axes.add(VariedSetting.of(setting, numbers.stream().map(String::valueOf).toList()));
    return given;
  }

  private Sweep onRosters(Scenario given) {
    var kind = new RosterRun(engineKind == EngineKind.ACTORS, consecutive);
    int trialsEach = Objects.requireNonNullElse(trials, kind.defaultTrials);
    BadInputException.requireWithin("--trials", trialsEach, 1, SeededTrials.MOST);
    List<VariedSetting> axes = new ArrayList<>();
    axes.add(
        rosterAxis(Settings.RANDOM, Objects.requireNonNullElse(sensors, List.of(DEFAULT_SENSORS))));
    if (deadCounts != null) {
      axes.add(rosterAxis(Settings.DEAD_COUNT, deadCounts));
    }
    if (!algorithms.isEmpty()) {
      axes.add(new VariedSetting(Settings.ALGORITHM, algorithms));
    }
    return Sweep.of(kind, Scenario.EMPTY, given, axes, trialsEach);
  }

  private static VariedSetting rosterAxis(Setting<?> setting, List<Integer> numbers) {
    refuse(numbers.isEmpty(), "--sensors and --dead-count each need at least one number");
    return new VariedSetting(setting, numbers.stream().map(String::valueOf).toList());
  }

  private static void refuse(boolean wrong, String why) {
    if (wrong) {
      throw new BadInputException(why);
    }
  }
}
