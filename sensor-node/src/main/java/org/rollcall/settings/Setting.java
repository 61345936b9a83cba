package org.rollcall.settings;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one setting. Its key is the same in a scenario file, as an option and in the
 * Java API. Only {@link Settings} makes one, and finishes it before anyone else can see it.
 */
public final class Setting<T> {
  /** What a setting is about. A command offers the settings of some topics. */
  public enum Topic {
    FIELD,
    AIR,
    RADIO,
    TROUBLE,
    METHOD,
    FIRMWARE,
    MONITOR,
    PLAN,
    CLUSTER
  }

  private final Topic topic;
  private final String key;
  private final ValueType<T> type;
  private final String help;
  private @Nullable String defaultInWords;
  private @Nullable Function<Scenario, String> defaultText;
  private @Nullable Function<Scenario, String> earlierText;
  private @Nullable String wordForNone;
  private @Nullable String otherOption;
  private List<String> displaced = List.of();
  private Predicate<Scenario> applies = any -> true;
  private String whyNot = "";
  private boolean spelledOut;
  private boolean repeats;

  Setting(Topic topic, String key, ValueType<T> type, String help) {
    this.topic = topic;
    this.key = key;
    this.type = type;
    this.help = help;
  }

  /** Gives it a default, which a saved run spells out. */
  Setting<T> orElse(String text) {
    return orElse(text, others -> text);
  }

  /** The same, for a default that follows from other settings. */
  Setting<T> orElse(String inWords, Function<Scenario, String> text) {
    defaultInWords = inWords;
    defaultText = text;
    spelledOut = true;
    return this;
  }

  /** Gives it a default that a saved run leaves out, since not every run takes the setting. */
  Setting<T> implied(String text) {
    orElse(text).spelledOut = false;
    return this;
  }

  /** Gives the value under which a run behaves as it did before this setting existed. */
  Setting<T> earlier(Function<Scenario, String> text) {
    earlierText = text;
    return this;
  }

  /** Lets a word stand for having no value. */
  Setting<T> noneIs(String word) {
    wordForNone = word;
    return this;
  }

  /** Lets its option replace a file's values for these keys too. */
  Setting<T> displacing(String... keys) {
    displaced = List.of(keys);
    return this;
  }

  /** Lets it have a value only in some scenarios. In the others it is refused, for a reason. */
  Setting<T> onlyIf(Predicate<Scenario> test, String why) {
    applies = test;
    whyNot = why;
    return this;
  }

  Setting<T> repeatable() {
    repeats = true;
    return this;
  }

  Setting<T> alsoSpelled(String option) {
    otherOption = option;
    return this;
  }

  public String key() {
    return key;
  }

  public Topic topic() {
    return topic;
  }

  public String valueLabel() {
    return type.label();
  }

  /** Its names on the command line. */
  public List<String> options() {
    return otherOption == null ? List.of("--" + key) : List.of("--" + key, otherOption);
  }

  /** Its help, for a command that has some defaults of its own. */
  public String help(Scenario commandDefaults) {
    String usual = commandDefaults.get(this).map(SettingValue::text).orElse(defaultInWords);
    return usual == null || isSwitch() ? help : (help + " Default: " + usual + ".").strip();
  }

  /** Whether its option stands alone, and then means "true". */
  public boolean isSwitch() {
    return type.label().isEmpty();
  }

  /** Whether it may have several values. */
  public boolean repeats() {
    return repeats;
  }

  boolean displaces(Setting<?> other) {
    return displaced.contains(other.key);
  }

  /** Its default in a scenario, as a user would write it. */
  public Optional<String> defaultIn(Scenario scenario) {
    return Optional.ofNullable(defaultText).map(text -> text.apply(scenario));
  }

  Optional<String> earlierIn(Scenario saved) {
    return Optional.ofNullable(earlierText).map(text -> text.apply(saved));
  }

  Optional<T> readFrom(Scenario scenario) {
    if (!applies.test(scenario)) {
      scenario.refuse(this, whyNot);
      return Optional.empty();
    }
    return scenario
        .get(this)
        .or(() -> defaultIn(scenario).map(text -> SettingValue.of(text, "--" + key)))
        .filter(value -> !value.text().equals(wordForNone))
        .map(value -> type.parser().apply(value, scenario));
  }

  /** What a saved run says in place of what was given, if it spells this setting out. */
  Optional<String> savedFrom(Scenario scenario) {
    return spelledOut
        ? scenario.find(this).map(type.writer()).or(() -> Optional.ofNullable(wordForNone))
        : Optional.empty();
  }

  @Override
  public String toString() {
    return key;
  }
}
