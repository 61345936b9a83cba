package org.rollcall.settings;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;

/** A set of settings as they were written. It never changes; a value is checked when it is read. */
public final class Scenario {
  public static final Scenario EMPTY = new Scenario(Map.of(), null);

  /** The firmware that stands for whatever {@link #firmwareCommand} runs. */
  public static final String EXTERNAL_FIRMWARE = "external";

  private final Map<Setting<?>, List<SettingValue>> values;
  private final @Nullable String firmwareCommand;
  private final Map<Setting<?>, Optional<?>> parsed = new ConcurrentHashMap<>();

  private Scenario(Map<Setting<?>, List<SettingValue>> values, @Nullable String firmwareCommand) {
    this.values = values;
    this.firmwareCommand = firmwareCommand;
  }

  /**
   * The command line of an external firmware. It is no setting, so that no file and no message can
   * hold one.
   */
  public @Nullable String firmwareCommand() {
    return firmwareCommand;
  }

  public Scenario withFirmwareCommand(@Nullable String command) {
    return new Scenario(values, command);
  }

  /** This scenario with a program as its firmware, or as one of several that it names. */
  public Scenario running(String command) {
    if (command.isBlank()) {
      throw new BadInputException(
          "--firmware-command is empty; expected a command, such as \"python3 flood.py\"");
    }
    if (!has(Settings.FIRMWARE)) {
      return with(
              Settings.FIRMWARE, List.of(SettingValue.of(EXTERNAL_FIRMWARE, "--firmware-command")))
          .withFirmwareCommand(command);
    }
    if (!List.of(texts(Settings.FIRMWARE).get(0).split("\\s*,\\s*", -1))
        .contains(EXTERNAL_FIRMWARE)) {
      refuse(
          Settings.FIRMWARE,
          "--firmware-command gives another firmware, called external; leave out one of the two");
    }
    return withFirmwareCommand(command);
  }

  /** This scenario with a setting as its option would give it. */
  public Scenario with(Setting<?> setting, String... texts) {
    return with(
        setting,
        Arrays.stream(texts).map(text -> SettingValue.of(text, "--" + setting.key())).toList());
  }

  public Scenario with(Setting<?> setting, List<SettingValue> given) {
    var changed = new HashMap<>(values);
    changed.put(setting, List.copyOf(given));
    return new Scenario(changed, firmwareCommand);
  }

  /** This scenario, less all that the other sets or rules out, and then the other. */
  public Scenario overriddenBy(Scenario other) {
    var changed = new HashMap<>(values);
    other.values.keySet().forEach(setting -> changed.keySet().removeIf(setting::displaces));
    changed.putAll(other.values);
    if (other.has(Settings.SET)) {
      // Each pair is a setting of its own, and of two with one key the later counts.
      changed.put(
          Settings.SET,
          Stream.concat(all(Settings.SET).stream(), other.all(Settings.SET).stream()).toList());
    }
    return new Scenario(
        changed, other.firmwareCommand == null ? firmwareCommand : other.firmwareCommand);
  }

  /** This scenario, less every setting of a topic. */
  public Scenario without(Setting.Topic topic) {
    return only(setting -> setting.topic() != topic);
  }

  public Scenario only(Predicate<Setting<?>> kept) {
    var changed = new HashMap<>(values);
    changed.keySet().removeIf(kept.negate());
    return new Scenario(changed, firmwareCommand);
  }

  /** The value of a setting that has a default, or is known to be given. */
  public <T> T value(Setting<T> setting) {
    return find(setting).orElseThrow();
  }

  /** A setting's value, given or by default. */
  @SuppressWarnings("unchecked") // Only a setting's own value is ever put under it.
  public <T> Optional<T> find(Setting<T> setting) {
    if (!parsed.containsKey(setting)) {
      parsed.put(setting, setting.readFrom(this));
    }
    return (Optional<T>) parsed.getOrDefault(setting, Optional.empty());
  }

  /** The settings that are given, in the order of the help. */
  public List<Setting<?>> settings() {
    return Settings.all().stream().filter(this::has).toList();
  }

  public boolean has(Setting<?> setting) {
    return !all(setting).isEmpty();
  }

  /** A setting as it was written, if it was. */
  public Optional<SettingValue> get(Setting<?> setting) {
    return all(setting).stream().findFirst();
  }

  public List<SettingValue> all(Setting<?> setting) {
    return values.getOrDefault(setting, List.of());
  }

  public List<String> texts(Setting<?> setting) {
    return all(setting).stream().map(SettingValue::text).toList();
  }

  /** Refuses a setting, if it is given. */
  public void refuse(Setting<?> setting, String why) {
    if (has(setting)) {
      throw all(setting).get(0).problem(why);
    }
  }

  /** The file that a setting names, if it names one. */
  public Optional<Path> file(Setting<?> setting) {
    return find(setting)
        .map(value -> value instanceof MobilitySource.Trace trace ? trace.file() : value)
        .filter(Path.class::isInstance)
        .map(Path.class::cast);
  }

  /** This scenario with today's defaults written out, so that a later release runs it alike. */
  public Scenario resolved() {
    return withEach(setting -> setting.savedFrom(this));
  }

  /** A saved scenario, with each setting that it lacks as its release behaved. */
  public Scenario asItsReleaseRanIt() {
    return withEach(setting -> has(setting) ? Optional.empty() : setting.earlierIn(this));
  }

  /** This scenario over the defaults of a topic, as a user would write them. */
  public Scenario withDefaultsOf(Setting.Topic topic) {
    return withEach(
        setting ->
            setting.topic() != topic || has(setting) ? Optional.empty() : setting.defaultIn(this));
  }

  private Scenario withEach(Function<Setting<?>, Optional<String>> text) {
    var changed = new HashMap<>(values);
    for (Setting<?> setting : Settings.all()) {
      text.apply(setting)
          .ifPresent(one -> changed.put(setting, List.of(SettingValue.of(one, "--" + setting))));
    }
    return new Scenario(changed, firmwareCommand);
  }
}
