package org.rollcall.settings;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.field.Area;

/**
 * A setting's value as it was written, and where, so that an error can point at it.
 *
 * @param source such as {@code --range} or {@code site.conf line 3: range}
 * @param folder what a relative path in it starts from
 */
public record SettingValue(String text, String source, Path folder) {
  /** Coordinates and distances beyond this would lose their millimetres. */
  private static final double MAX_METRES = 1e12;

  private static final long MAX_MICROS = TimeUnit.DAYS.toMicros(30 * 365);
  private static final Pattern CURRENT =
      Pattern.compile("([\\d.]+(?:[eE]-?\\d{1,2})?)\\s*([muµμn]?A)?");

  /** Any longer time counts as this one, so that two can be added. */
  private static final double NEVER_MICROS = 4e18;

  private static final Pattern ENERGY =
      Pattern.compile("(.*?)(?:(m?Ah)|(k?J))?", Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
  private static final Pattern TIME =
      Pattern.compile("(\\d{1,9}(?:\\.\\d*)?|\\.\\d+)\\s*(ms|s|m|min|h|d|y)");

  /** A value that was not read from a file. */
  public static SettingValue of(String text, String source) {
    return new SettingValue(text, source, Path.of(""));
  }

  /** A part of this value. */
  public SettingValue part(String part) {
    return new SettingValue(part.strip(), source, folder);
  }

  public BadInputException expected(String what) {
    return new BadInputException(source + " is \"" + text + "\"; expected " + what);
  }

  public BadInputException problem(String problem) {
    return new BadInputException(source + ": " + problem);
  }

  /** A number that passes a check, which {@code what} puts in words. */
  public double number(DoublePredicate check, String what) {
    return decimal(text)
        .map(BigDecimal::doubleValue)
        .filter(value -> Double.isFinite(value) && check.test(value))
        .orElseThrow(() -> expected(what));
  }

  public long whole(long least, long most) {
    return decimal(text)
        .filter(
            value ->
                value.compareTo(BigDecimal.valueOf(least)) >= 0
                    && value.compareTo(BigDecimal.valueOf(most)) <= 0
                    && value.stripTrailingZeros().scale() <= 0)
        .orElseThrow(
            () ->
                expected(
                    least == Long.MIN_VALUE
                        ? "a whole number"
                        : String.format(Locale.ROOT, "a whole number from %d to %,d", least, most)))
        .longValue();
  }

  /** From {@code least} to {@code most} numbers of metres, with commas between. */
  public double[] metres(int least, int most, String what) {
    String[] parts = text.split(",", -1);
    double[] numbers =
        Arrays.stream(parts)
            .flatMap(part -> decimal(part).stream())
            .mapToDouble(BigDecimal::doubleValue)
            .filter(value -> Math.abs(value) <= MAX_METRES)
            .toArray();
    if (numbers.length != parts.length || numbers.length < least || numbers.length > most) {
      throw expected(what);
    }
    return numbers;
  }

  /** X and Y, and perhaps Z. */
  public double[] place() {
    return metres(2, 3, "X,Y or X,Y,Z in metres");
  }

  /** A length of time with its unit, which 0 may go without. */
  public long micros() {
    return micros(0, MAX_MICROS - 1, "a time such as 500ms, 30s, 5min, 2h or 3d, below 30 years");
  }

  /** The same within bounds, which {@code what} puts in words. */
  long micros(long least, long most, String what) {
    return micros(text.strip().equals("0") ? "0s" : text).stream()
        .filter(micros -> micros >= least && micros <= most)
        .findAny()
        .orElseThrow(() -> expected(what));
  }

  /** Whether it is one of the words for yes, and not one of those for no. */
  boolean says(String yes, String no, String what) {
    if (!text.matches(yes + "|" + no)) {
      throw expected(what);
    }
    return text.matches(yes);
  }

  /** The time that a text gives, if it gives one. */
  public static OptionalLong micros(String text) {
    Matcher time = TIME.matcher(text.strip());
    if (!time.matches()) {
      return OptionalLong.empty();
    }
    double seconds =
        switch (time.group(2)) {
          case "ms" -> 1e-3;
          case "s" -> 1;
          case "h" -> 3600;
          case "d" -> 86_400;
          case "y" -> 365 * 86_400;
          default -> 60;
        };
    double micros = Double.parseDouble(time.group(1)) * seconds * 1e6;
    return OptionalLong.of(Math.round(Math.min(NEVER_MICROS, micros)));
  }

  /** A time as {@link #micros} reads it. */
  public static String time(long micros) {
    return BigDecimal.valueOf(micros, 6).stripTrailingZeros().toPlainString() + "s";
  }

  /** A distance above 0, in metres. */
  public double distance() {
    return number(metres -> metres >= 1e-6 && metres <= MAX_METRES, "a number of metres above 0");
  }

  /** A current, in mA unless it names its unit. */
  public double milliamps() {
    Matcher current = CURRENT.matcher(text.strip());
    return Optional.of(current)
        .filter(Matcher::matches)
        .flatMap(found -> decimal(found.group(1)))
        .map(amount -> amount.scaleByPowerOfTen(exponent(current.group(2), "mA") + 3).doubleValue())
        .filter(milliamps -> milliamps >= 1e-6 && milliamps <= 1000)
        .orElseThrow(() -> expected("a current such as 17.4mA, 20uA or 400nA, from 1nA to 1A"));
  }

  double milliampsOrZero() {
    return text.matches("0+(\\.0*)?\\s*([muµμn]?A)?") ? 0 : milliamps();
  }

  /** A battery's energy, which may be given as its charge at a voltage. */
  public double joules(double volts) {
    Matcher energy = ENERGY.matcher(text.strip());
    return Optional.of(energy)
        .filter(Matcher::matches)
        .flatMap(found -> decimal(found.group(1)))
        .map(
            amount ->
                energy.group(2) == null
                    ? amount.doubleValue() * Math.pow(10, exponent(energy.group(3), "J"))
                    : amount.doubleValue()
                        * Math.pow(10, exponent(energy.group(2), "Ah") + 3)
                        * (3.6 * volts))
        .filter(joules -> joules > 0 && Double.isFinite(joules))
        .orElseThrow(
            () -> expected("a number of joules above 0, or a charge such as 2500mAh or 2.5Ah"));
  }

  /** The power of ten that a unit's prefix stands for. */
  private static int exponent(@Nullable String unit, String ifNone) {
    return switch (Character.toLowerCase(Objects.requireNonNullElse(unit, ifNone).charAt(0))) {
      case 'k' -> 3;
      case 'm' -> -3;
      case 'u', 'µ', 'μ' -> -6;
      case 'n' -> -9;
      default -> 0;
    };
  }

  /** A key and its value, from {@code KEY=VALUE}. */
  public Map.Entry<String, String> pair() {
    int at = text.indexOf('=');
    if (at < 1) {
      throw expected("KEY=VALUE");
    }
    return Map.entry(text.substring(0, at), text.substring(at + 1));
  }

  public Area area() {
    String what = "X,Y,R in metres, with R not below 0";
    double[] numbers = metres(3, 3, what);
    if (numbers[2] < 0) {
      throw expected(what);
    }
    return new Area(numbers[0], numbers[1], numbers[2]);
  }

  public Path path() {
    try {
      return folder.resolve(text);
    } catch (InvalidPathException problem) {
      throw new BadInputException(
          source + " is no valid file name here: " + problem.getReason(), problem);
    }
  }

  private static Optional<BigDecimal> decimal(String text) {
    try {
      return Optional.of(new BigDecimal(text.strip()));
    } catch (NumberFormatException notANumber) {
      return Optional.empty();
    }
  }
}
