package org.rollcall.input.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValueType;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rollcall.cluster.Version;
import org.rollcall.error.BadInputException;
import org.rollcall.input.layout.text.TextInput;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.SettingValue;
import org.rollcall.settings.Settings;

/** Reads and writes a scenario as HOCON. */
public final class ScenarioFile {
  /** The version of the format that this release writes. */
  public static final int FORMAT = 1;

  private static final String FORMAT_KEY = "format";
  private static final String RELEASE_KEY = "release";

  private static final Pattern FAULT_LINE =
      Pattern.compile("^[ \\t]*fault[ \\t]*[=:]", Pattern.MULTILINE);

  private ScenarioFile() {}

  /** Paths in the file start from its own folder. */
  public static Scenario read(Path file) {
    Path folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
    Config config = parse(file);
    Scenario scenario = Scenario.EMPTY;
    // In order of key, but the format first: a newer file's unknown keys are not its fault.
    List<String> keys =
        config.root().keySet().stream()
            .filter(key -> !key.equals(RELEASE_KEY))
            .sorted(
                Comparator.comparing((String key) -> !key.equals(FORMAT_KEY))
                    .thenComparing(key -> key))
            .toList();
    for (String key : keys) {
      int line = Objects.requireNonNull(config.root().get(key)).origin().lineNumber();
      String where = file + " line " + line + ": ";
      if (key.equals(FORMAT_KEY)) {
        checkFormat(
            new SettingValue(String.join(",", texts(config, key, where)), where + key, folder));
        continue;
      }
      Setting<?> setting = Settings.named(key, where);
      List<String> texts = texts(config, key, where);

      Stream<String> values =
          setting.repeats() && !Settings.isOnePlace(setting, texts)
              ? texts.stream()
              : Stream.of(String.join(",", texts));
      scenario =
          scenario.with(
              setting, values.map(text -> new SettingValue(text, where + key, folder)).toList());
    }
    return scenario;
  }

  /** The release that saved the file, which is no setting. Releases before 0.3.0 wrote none. */
  public static Optional<String> release(Path file) {
    Config config = parse(file);
    return config.hasPath(RELEASE_KEY)
        ? Optional.of(String.join(",", texts(config, RELEASE_KEY, file + ": ")))
        : Optional.empty();
  }

  public static String renderWithRelease(Scenario scenario) {
    return RELEASE_KEY
        + " = "
        + ConfigUtil.quoteString(Version.current())
        + "\n"
        + render(scenario);
  }

  public static String render(Scenario scenario) {
    var text = new StringBuilder(FORMAT_KEY + " = " + FORMAT + "\n");
    for (Setting<?> setting : scenario.settings()) {
      String values =
          scenario.all(setting).stream()
              .map(value -> ConfigUtil.quoteString(value.text()))
              .collect(Collectors.joining(", "));
      text.append(setting.key() + " = " + (setting.repeats() ? "[" + values + "]" : values) + "\n");
    }
    return text.toString();
  }

  private static void checkFormat(SettingValue format) {
    if (format.whole(1, Integer.MAX_VALUE) > FORMAT) {
      throw format.problem(
          "version " + format.text() + " is from a newer Rollcall; this one reads up to " + FORMAT);
    }
  }

  private static Config parse(Path file) {
    try {
      var options =
          ConfigParseOptions.defaults()
              .setSyntax(ConfigSyntax.CONF)
              .setOriginDescription(file.toString())
              .setIncluder(new RefusingIncluder(file));
      String text = TextInput.readScenario(file);
      if (FAULT_LINE.matcher(text).results().count() > 1) {
        throw new BadInputException(
            file
                + " sets fault twice, and only the last would count; list them all, as in fault = [\"...\", \"...\"]");
      }
      return ConfigFactory.parseString(text, options).resolve(ConfigResolveOptions.noSystem());
    } catch (ConfigException problem) {
      var origin = problem.origin();
      String cause =
          String.valueOf(problem.getMessage())
              .replace(origin == null ? "\0" : origin.description() + ": ", "")
              .replaceFirst("(?s) \\(if you (intended|meant).*", "");
      throw new BadInputException(
          file
              + (origin == null ? "" : " line " + origin.lineNumber())
              + ": "
              + cause.lines().findFirst().orElse("")
              + "; a value with : or , needs double quotes, and a file of positions goes after --layout",
          problem);
    } catch (StackOverflowError tooDeep) {
      throw new BadInputException(
          file + " is nested too deeply; a scenario is a flat list of settings", tooDeep);
    }
  }

  /** A list within the list, such as a gateway's place, is one value with commas. */
  private static List<String> items(Config config, String key) {
    return config.getList(key).stream()
        .map(
            item ->
                item.valueType() == ConfigValueType.LIST && key.equals(Settings.GATEWAY.key())
                    ? String.join(",", item.atKey(key).getStringList(key))
                    : item.atKey(key).getString(key))
        .toList();
  }

  /** Numbers keep their spelling, since an ID such as 007 is text. */
  private static List<String> texts(Config config, String key, String where) {
    try {
      return config.getValue(key).valueType() == ConfigValueType.LIST
          ? items(config, key)
          : List.of(config.getString(key));
    } catch (ConfigException problem) {
      throw new BadInputException(
          where + key + " must be a number, a text or a list of those", problem);
    }
  }
}
