package org.rollcall.study.sweep;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.SettingValue;
import org.rollcall.settings.Settings;
import org.rollcall.text.HumanReadable;

/**
 * A setting that a study varies, with its values as they were written.
 *
 * @param firmwareKey the KEY of {@code set.KEY}, where only that one of the firmware's settings is
 *     varied
 */
public record VariedSetting(Setting<?> setting, @Nullable String firmwareKey, List<String> values) {
  private static final String OF_FIRMWARE = Settings.SET.key() + ".";

  /** Leaves a kind of trouble out, so that it can be compared with its absence. */
  private static final String NONE = "none";

  private static final String NUMBER = "([-+]?(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:[eE][-+]?\\d{1,2})?)";

  /** FROM, a unit, TO and STEP. */
  private static final Pattern RANGE =
      Pattern.compile(NUMBER + "([a-zA-Z]*)\\.\\." + NUMBER + "\\2:" + NUMBER + "\\2");

  private static final Pattern LIKE_A_RANGE = Pattern.compile(NUMBER + "[a-zA-Z]*\\.\\.[^/]*");

  public VariedSetting(Setting<?> setting, List<String> values) {
    this(setting, null, values);
  }

  /** The axis of a {@link #key}, with its values as they are. {@code where} begins an error. */
  static VariedSetting named(String key, String where, List<String> values) {
    if (!key.startsWith(OF_FIRMWARE)) {
      return new VariedSetting(Settings.named(key, where), values);
    }
    String own = key.substring(OF_FIRMWARE.length());
    if (!HumanReadable.printable(own).equals(own)
        || !SettingValue.of(own + "=", "--vary " + key).pair().getKey().equals(own)) {
      throw SettingValue.of(key, "--vary").expected("set.KEY, such as set.jitter");
    }
    return new VariedSetting(Settings.SET, own, values);
  }

  /** Reads KEY=V1,V2. Where there is a semicolon, that parts the values instead. */
  public static VariedSetting parse(String text) {
    String[] halves = text.split("=", 2);
    if (halves.length < 2) {
      throw SettingValue.of(text, "--vary")
          .expected("KEY=V1,V2 or KEY=FROM..TO:STEP, such as loss=0,0.1");
    }
    String[] items = halves[1].contains(";") ? halves[1].split(";") : halves[1].split(",", -1);
    return named(halves[0].strip(), "--vary: ", List.of(items)).expanded();
  }

  /** Each item is one value, or FROM..TO:STEP. */
  public static VariedSetting of(Setting<?> setting, List<String> items) {
    return new VariedSetting(setting, items).expanded();
  }

  /** The same, by a {@link #key}. */
  public static VariedSetting of(String key, List<String> items) {
    return named(key, "", items).expanded();
  }

  /** Its name after {@code --vary}, and its column. */
  public String key() {
    return firmwareKey == null ? setting.key() : OF_FIRMWARE + firmwareKey;
  }

  private VariedSetting expanded() {
    List<String> all = new ArrayList<>();
    for (String item : values) {
      var value = SettingValue.of(item.strip(), source());
      if (LIKE_A_RANGE.matcher(value.text()).matches()) {
        expand(value, all);
      } else {
        all.add(value.text());
      }
    }
    check(all);
    return new VariedSetting(setting, firmwareKey, List.copyOf(all));
  }

  /** A scenario with one of the values. */
  Scenario apply(Scenario scenario, String value) {
    if (firmwareKey != null) {
      var pair = SettingValue.of(firmwareKey + "=" + value, source());
      return scenario.with(
          setting, Stream.concat(scenario.all(setting).stream(), Stream.of(pair)).toList());
    }
    boolean absent = value.equals(NONE) && setting.topic() == Setting.Topic.TROUBLE;
    return scenario.with(setting, absent ? List.of() : List.of(SettingValue.of(value, source())));
  }

  /** A scenario that leaves open what is varied. */
  Scenario removeFrom(Scenario scenario) {
    return scenario.with(
        setting,
        scenario.all(setting).stream()
            .filter(given -> firmwareKey != null && !given.pair().getKey().equals(firmwareKey))
            .toList());
  }

  private void check(List<String> all) {
    String source = source();
    if (setting.topic() == Setting.Topic.CLUSTER) {
      throw new BadInputException(source + ": it changes no result; give it as an option");
    }
    if (setting.topic() == Setting.Topic.PLAN) {
      throw new BadInputException(source + ": only rollcall plan takes it");
    }
    if (all.isEmpty() || all.contains("")) {
      throw new BadInputException(
          source + " lacks a value; expected KEY=V1,V2 or KEY=FROM..TO:STEP");
    }
    Set<String> seen = new HashSet<>();
    for (String value : all) {
      if (!HumanReadable.printable(value).equals(value)) {
        throw SettingValue.of(value, source).expected("one line of text");
      }
      if (!seen.add(value)) {
        throw new BadInputException(
            source
                + " lists "
                + value
                + " twice; if a value has commas of its own, part the values with ;");
      }
    }
  }

  /** Counts in decimals, so that 0..0.3:0.1 ends on 0.3. */
  private static void expand(SettingValue range, List<String> values) {
    Matcher parts = RANGE.matcher(range.text());
    if (!parts.matches()) {
      throw range.expected("FROM..TO:STEP in one unit, such as 0..0.3:0.1");
    }
    var from = new BigDecimal(parts.group(1));
    var span = new BigDecimal(parts.group(3)).subtract(from);
    var step = new BigDecimal(parts.group(4));
    if (step.signum() == 0 || span.signum() * step.signum() < 0) {
      throw range.expected("a STEP that leads from FROM to TO");
    }
    BigDecimal steps = span.divide(step, 0, RoundingMode.DOWN);
    if (steps.doubleValue() + values.size() >= Sweep.MAX_RUNS) {
      throw range.problem(
          String.format(
              Locale.ROOT,
              "%s makes more than the %,d runs that a study may have; take a larger step",
              range.text(),
              Sweep.MAX_RUNS));
    }
    for (int i = 0; i <= steps.intValue(); i++) {
      BigDecimal value = from.add(step.multiply(BigDecimal.valueOf(i)));
      values.add(value.stripTrailingZeros().toPlainString() + parts.group(2));
    }
  }

  private String source() {
    return "--vary " + key();
  }
}
