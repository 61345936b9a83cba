package org.rollcall.study.sweep;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.Settings;

/**
 * The runs of a study, counted by combination of values, then by trial, then by contender. So the
 * runs that are compared with each other lie side by side.
 *
 * @param shared the settings that no run changes, and the first seed
 * @param copies by the keys of {@link #inputs}: what to read in place of that file
 */
public record Sweep(
    RunKind kind,
    Scenario shared,
    List<String> contenders,
    List<VariedSetting> axes,
    int trials,
    TrialRules rules,
    Map<String, Path> copies) {
  public static final int MAX_RUNS = 1_000_000;

  public Sweep {
    if (trials < 1) {
      throw new BadInputException("--trials is " + trials + "; expected 1 or more");
    }
    BigInteger runs =
        axes.stream()
            .map(axis -> BigInteger.valueOf(axis.values().size()))
            .reduce(BigInteger.valueOf((long) trials * contenders.size()), BigInteger::multiply);
    int most = kind.keepsEveryRun() ? MAX_RUNS : Integer.MAX_VALUE / 2;
    if (runs.compareTo(BigInteger.valueOf(most)) > 0) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "that makes %,d runs, and a study may have %,d; take fewer --trials, --algorithms or values",
              runs,
              most));
    }
  }

  /**
   * Puts a study together. Varied settings count as options, and so override the file's.
   *
   * @param varied may hold the contenders, which are otherwise the one given, or else the usual
   */
  public static Sweep of(
      RunKind kind, Scenario fromFile, Scenario given, List<VariedSetting> varied, int trials) {
    List<String> contenders = namedContenders(kind, fromFile, given);
    Stream.concat(given.settings().stream(), varied.stream().map(VariedSetting::setting))
        .filter(setting -> !kind.takes(setting))
        .findFirst()
        .ifPresent(
            setting -> {
              throw new BadInputException(
                  setting.key()
                      + " means nothing to a firmware's run; give a firmware its settings with --set");
            });

    Set<String> seen = new HashSet<>();
    List<VariedSetting> axes = new ArrayList<>();
    Scenario options = given;
    for (VariedSetting axis : varied) {
      if (!seen.add(axis.key())) {
        throw new BadInputException(axis.key() + " is varied twice; list its values once");
      }
      if (axis.setting() == kind.contender()) {
        contenders = axis.values();
      } else {
        axes.add(axis);
        options = axis.removeFrom(options);
      }
    }
    contenders.forEach(kind::requireContender);
    Scenario shared =
        kind.defaults()
            .overriddenBy(fromFile)
            .overriddenBy(options)
            .without(Setting.Topic.CLUSTER)
            .only(kind::takes)
            .with(kind.contender(), List.of());
    return new Sweep(
        kind, shared, contenders, List.copyOf(axes), trials, TrialRules.of(axes, trials), Map.of());
  }

  /**
   * A scenario file's algorithm is for a single diagnosis, but its firmware is what it is about.
   */
  private static List<String> namedContenders(RunKind kind, Scenario fromFile, Scenario given) {
    Scenario both = fromFile.overriddenBy(given);
    if (kind.contender() == Settings.FIRMWARE && both.has(Settings.FIRMWARE)) {
      return VariedSetting.parse("firmware=" + both.texts(Settings.FIRMWARE).get(0)).values();
    }
    return given.has(kind.contender()) ? given.texts(kind.contender()) : kind.usualContenders();
  }

  /** The same study with the dead of a bare roster, unless it says itself who is dead. */
  public Sweep withUsualDead() {
    boolean named =
        Stream.of(Settings.DEAD, Settings.DEAD_COUNT, Settings.DEAD_FILE)
            .anyMatch(setting -> shared.has(setting) || keys().contains(setting.key()));
    return new Sweep(
        kind, shared, contenders, axes, trials, new TrialRules(rules.seedStep(), !named), copies);
  }

  /** The same study, with other values for the settings that it leaves open. */
  public Sweep over(Scenario defaults) {
    return new Sweep(
        kind,
        withoutVaried(defaults.overriddenBy(shared)),
        contenders,
        axes,
        trials,
        rules,
        copies);
  }

  /** The same study, with the command that its definition never holds. */
  public Sweep withFirmwareCommand(@Nullable String command) {
    return new Sweep(
        kind, shared.withFirmwareCommand(command), contenders, axes, trials, rules, copies);
  }

  public int combinations() {
    return axes.stream().mapToInt(axis -> axis.values().size()).reduce(1, (a, b) -> a * b);
  }

  public int runsPerCombination() {
    return trials * contenders.size();
  }

  public int runs() {
    return combinations() * runsPerCombination();
  }

  /** The varied settings' keys. */
  public List<String> keys() {
    return axes.stream().map(VariedSetting::key).toList();
  }

  /** A combination's value on each axis. The last axis changes fastest. */
  public List<String> values(int combination) {
    List<String> values = new ArrayList<>();
    int rest = combination;
    for (int i = axes.size() - 1; i >= 0; i--) {
      List<String> choices = axes.get(i).values();
      values.add(choices.get(rest % choices.size()));
      rest /= choices.size();
    }
    Collections.reverse(values);
    return values;
  }

  /** Such as "loss=0.1". */
  public List<String> assignments(int combination) {
    List<String> values = values(combination);
    return IntStream.range(0, axes.size())
        .mapToObj(i -> axes.get(i).key() + "=" + values.get(i))
        .toList();
  }

  /** All that {@code diagnose} would need to repeat a run. */
  public Scenario scenario(int run) {
    Scenario scenario = withValues(values(run / runsPerCombination()));
    for (Setting<?> setting : copies.isEmpty() ? List.<Setting<?>>of() : scenario.settings()) {
      Path copy = copies.get(inputKey(scenario, setting));
      if (copy != null) {
        scenario = scenario.with(setting, copy.toString());
      }
    }
    if (rules.usualDead()) {
      scenario = scenario.with(Settings.DEAD_COUNT, Integer.toString(RosterRun.dead(scenario)));
    }
    int trial = run % runsPerCombination() / contenders.size();
    return scenario
        .with(
            Settings.SEED,
            Long.toString(kind.seed(scenario.value(Settings.SEED), trial * rules.seedStep())))
        .with(kind.contender(), contenders.get(run % contenders.size()));
  }

  /** The scenario of a combination's first run. */
  public Scenario firstOf(int combination) {
    return scenario(combination * runsPerCombination());
  }

  /** The columns that say which run a row is of. A varied seed needs no second one. */
  public List<String> identity() {
    List<String> columns = new ArrayList<>(keys());
    columns.remove(Settings.SEED.key());
    columns.add(0, kind.contender().key());
    columns.add(Settings.SEED.key());
    return columns;
  }

  /** A run's cells in those columns. */
  public List<String> identity(int run) {
    List<String> cells = new ArrayList<>(values(run / runsPerCombination()));
    int seedAxis = keys().indexOf(Settings.SEED.key());
    if (seedAxis >= 0) {
      cells.remove(seedAxis);
    }
    cells.add(0, contenders.get(run % contenders.size()));
    cells.add(Long.toString(scenario(run).value(Settings.SEED)));
    return cells;
  }

  /** The files that the runs read, by a key such as "layout=site.csv". */
  public Map<String, Path> inputs() {
    Map<String, Path> inputs = new LinkedHashMap<>();
    // A setting may depend on any other, so each is read in a whole combination.
    Scenario first = withValues(values(0));
    shared.settings().forEach(setting -> addInput(first, setting, inputs));
    for (VariedSetting axis : axes) {
      Scenario others = axis.removeFrom(first);
      axis.values().forEach(value -> addInput(axis.apply(others, value), axis.setting(), inputs));
    }
    return inputs;
  }

  /** The same study, on copies of its inputs. */
  public Sweep reading(Map<String, Path> otherCopies) {
    return new Sweep(kind, shared, contenders, axes, trials, rules, otherCopies);
  }

  /**
   * What a check of every combination has found.
   *
   * @param sensors the most sensor actors that any run needs
   * @param resolved the shared settings, with each default spelled out that is the same throughout
   */
  public record Checked(int sensors, Scenario resolved) {}

  /** Tries the input of each combination, and tells {@code progress} how many are done. */
  public Checked check(IntConsumer progress) {
    int sensors =
        IntStream.range(0, contenders.size())
            .map(run -> kind.check(scenario(run)))
            .max()
            .orElseThrow();
    Sweep asWritten = reading(Map.of());
    Scenario common = asWritten.scenario(0).resolved();
    for (int i = 1; i < combinations(); i++) {
      progress.accept(i);
      sensors = Math.max(sensors, kind.check(firstOf(i)));
      Scenario other = asWritten.firstOf(i).resolved();
      for (Setting<?> setting : common.settings()) {
        if (!common.texts(setting).equals(other.texts(setting))) {
          common = common.with(setting, List.of());
        }
      }
    }
    // The firmware's other settings are the same throughout, even if one of them is varied.
    common = common.with(Settings.SET, shared.all(Settings.SET));
    return new Checked(sensors, withoutVaried(common).only(kind::takes));
  }

  private Scenario withoutVaried(Scenario scenario) {
    Scenario rest = scenario.with(kind.contender(), List.of());
    for (VariedSetting axis : axes) {
      rest = axis.removeFrom(rest);
    }
    return rest;
  }

  private Scenario withValues(List<String> values) {
    Scenario scenario = shared;
    for (int i = 0; i < axes.size(); i++) {
      scenario = axes.get(i).apply(scenario, values.get(i));
    }
    return scenario;
  }

  private void addInput(Scenario scenario, Setting<?> setting, Map<String, Path> inputs) {
    if (scenario.has(setting)) {
      String key = inputKey(scenario, setting);
      scenario.file(setting).ifPresent(file -> inputs.put(key, copies.getOrDefault(key, file)));
    }
  }

  /** The key under which {@link #inputs} lists a setting's file, if it names one. */
  public static String inputKey(Scenario scenario, Setting<?> setting) {
    return setting.key() + "=" + scenario.all(setting).get(0).text();
  }
}
