package org.rollcall.cli.options;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rollcall.input.scenario.ScenarioFile;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.Settings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A scenario file and the options that override it, as a mixin. */
public final class ScenarioOptions {
  private final Predicate<Setting<?>> offered;
  private final Scenario defaults;
  private final OptionSpec command =
      OptionSpec.builder("--firmware-command")
          .paramLabel("COMMAND")
          .description(
              "A program in any language as the firmware, started once for each node. For up to 1,000 sensors.")
          .type(String.class)
          .build();
  private final Map<Setting<?>, OptionSpec> options = new HashMap<>();

  @Parameters(
      arity = "0..1",
      paramLabel = "SCENARIO",
      description = "A scenario file. Options override it.")
  private @Nullable Path file;

  /** With the settings of a diagnosis. */
  public ScenarioOptions() {
    this(
        setting ->
            setting.topic() != Setting.Topic.MONITOR && setting.topic() != Setting.Topic.FIRMWARE);
  }

  public ScenarioOptions(Predicate<Setting<?>> offered) {
    this(offered, Scenario.EMPTY);
  }

  /** For a command that has some defaults of its own, which the help then shows. */
  public ScenarioOptions(Predicate<Setting<?>> offered, Scenario defaults) {
    this(defaults, offered.and(setting -> setting.topic() != Setting.Topic.PLAN));
  }

  /** With the settings of a plan too, which no other command offers. */
  public static ScenarioOptions ofPlan(Predicate<Setting<?>> others) {
    return new ScenarioOptions(
        Scenario.EMPTY, others.or(setting -> setting.topic() == Setting.Topic.PLAN));
  }

  private ScenarioOptions(Scenario defaults, Predicate<Setting<?>> offered) {
    this.offered = offered;
    this.defaults = defaults;
  }

  /** Makes an option of each setting, so that the help and the file's keys cannot drift apart. */
  @Spec
  void addOptions(CommandSpec mixin) {
    for (Setting<?> setting : Settings.all()) {
      if (offered.test(setting)) {
        OptionSpec option =
            OptionSpec.builder(setting.options().toArray(String[]::new))
                .paramLabel(setting.valueLabel())
                .description(setting.help(defaults))
                .type(
                    setting.isSwitch()
                        ? boolean.class
                        : setting.repeats() ? String[].class : String.class)
                .build();
        options.put(setting, option);
        mixin.addOption(option);
        if (setting == Settings.FIRMWARE) {
          mixin.addOption(command);
        }
      }
    }
  }

  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** What the options alone set. */
  public Scenario given() {
    Scenario given = Scenario.EMPTY;
    for (var entry : options.entrySet()) {
      OptionSpec option = entry.getValue();
      List<String> texts =
          entry.getKey().isSwitch()
              ? option.typedValues().stream().map(String::valueOf).toList()
              : option.originalStringValues();
      given = texts.isEmpty() ? given : given.with(entry.getKey(), texts.toArray(String[]::new));
    }
    return command.originalStringValues().stream().findFirst().map(given::running).orElse(given);
  }

  public Scenario fromFile() {
    return file == null ? Scenario.EMPTY : ScenarioFile.read(file);
  }

  public Scenario scenario() {
    return fromFile().overriddenBy(given());
  }
}
