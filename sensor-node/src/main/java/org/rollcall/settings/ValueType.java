package org.rollcall.settings;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;

/**
 * A kind of value: how the help shows it, how its text is read, and how it is saved.
 *
 * @param label empty for a switch, whose option stands alone
 * @param parser may consult other settings
 */
record ValueType<T>(
    String label, BiFunction<SettingValue, Scenario, T> parser, Function<T, String> writer) {

  static final ValueType<Path> FILE = of("FILE", SettingValue::path);
  static final ValueType<Double> DISTANCE = of("METRES", SettingValue::distance);
  static final ValueType<Double> CURRENT = of("CURRENT", SettingValue::milliamps);
  static final ValueType<Boolean> SWITCH =
      of("", value -> value.says("true|yes|on", "false|no|off", "true or false"));

  /** In microseconds. */
  static final ValueType<Long> TIME =
      new ValueType<>("TIME", (value, others) -> value.micros(), SettingValue::time);

  static <T> ValueType<T> of(String label, Function<SettingValue, T> parser) {
    return new ValueType<>(label, (value, others) -> parser.apply(value), String::valueOf);
  }

  /** Text that only its user can check, since that takes the field or a list of plug-ins. */
  static ValueType<String> text(String label) {
    return of(label, SettingValue::text);
  }

  /** A number that passes a check, which {@code what} puts in words. */
  static ValueType<Double> number(String label, DoublePredicate check, String what) {
    return of(label, value -> value.number(check, what));
  }

  /** A level in dBm, or a difference in dB, within bounds. */
  static ValueType<Double> decibels(String unit, int least, int most) {
    return number(
        unit.toUpperCase(Locale.ROOT),
        level -> level >= least && level <= most,
        "a number of %s from %s to %s".formatted(unit, least, most));
  }

  static ValueType<Integer> whole(String label, int least, int most) {
    return of(label, value -> (int) value.whole(least, most));
  }

  /** A time within bounds, in microseconds. */
  static ValueType<Long> time(long least, long most, String what) {
    return new ValueType<>(
        "TIME", (value, others) -> value.micros(least, most, what), SettingValue::time);
  }

  /** One of an enum's constants, spelled in lower case with hyphens. */
  static <E extends Enum<E>> ValueType<E> choice(E[] constants) {
    Function<E, String> word = one -> one.name().toLowerCase(Locale.ROOT).replace('_', '-');
    List<String> words = Arrays.stream(constants).map(word).toList();
    return new ValueType<>(
        String.join("|", words),
        (value, others) ->
            Arrays.stream(constants)
                .filter(one -> word.apply(one).equalsIgnoreCase(value.text()))
                .findAny()
                .orElseThrow(() -> value.expected(String.join(" or ", words))),
        word);
  }
}
