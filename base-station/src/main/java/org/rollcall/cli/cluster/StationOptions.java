package org.rollcall.cli.cluster;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import org.rollcall.cli.console.RunLogger;
import org.rollcall.cli.options.ScenarioOptions;
import org.rollcall.cluster.log.Logging;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureException;
import org.rollcall.live.client.StateFolder;
import org.rollcall.live.server.EventFeed;
import org.rollcall.live.server.LiveFirmware;
import org.rollcall.live.server.LiveSession;
import org.rollcall.live.web.WebServer;
import org.rollcall.run.FirmwareSettings;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.SettingValue;
import org.rollcall.settings.Settings;
import org.rollcall.text.HumanReadable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** What {@code up} and {@code station} share, as a mixin: their options, and a station's life. */
final class StationOptions {
  static final int API_PORT = 7356;

  private static final Logger LOG = LoggerFactory.getLogger(StationOptions.class);

  private static final String USUAL_WAIT_SECONDS = "10";

  /** Keeps a bare --watch from taking the scenario file that follows it for its number. */
  static final class WatchBeforeScenario implements IParameterPreprocessor {
    @Override
    @SuppressWarnings("JdkObsolete") // Picocli's own type.
    public boolean preprocess(
        Stack<String> words, CommandSpec command, ArgSpec option, Map<String, Object> parsed) {
      if (!words.isEmpty()
          && !NumberUtils.isCreatable(words.peek())
          && new File(words.peek()).isFile()) {
        words.push(USUAL_WAIT_SECONDS);
      }
      return false;
    }
  }

  @Mixin
  private ScenarioOptions options =
      new ScenarioOptions(setting -> setting.topic() != Setting.Topic.MONITOR);

  @Option(
      names = "--watch",
      paramLabel = "SECONDS",
      arity = "0..1",
      fallbackValue = USUAL_WAIT_SECONDS,
      preprocessor = WatchBeforeScenario.class,
      description =
          "Keep diagnosing, with this wait in between, and log who falls silent or returns. Without a number: "
              + USUAL_WAIT_SECONDS
              + ".")
  private @Nullable String watch;

  @Option(
      names = "--pace",
      paramLabel = "FACTOR",
      description = "With a firmware, the emulated seconds that pass in a real second. Default: 1.")
  private @Nullable String pace;

  /** These options as they were given, for another JVM. The scenario file comes last. */
  List<String> arguments() {
    List<String> arguments = new ArrayList<>();
    Scenario given = options.given();
    for (Setting<?> setting : given.settings()) {
      given.all(setting).forEach(value -> arguments.add("--" + setting.key() + "=" + value.text()));
    }
    if (watch != null) {
      arguments.add("--watch=" + watch);
    }
    if (pace != null) {
      arguments.add("--pace=" + pace);
    }
    if (given.firmwareCommand() != null) {
      arguments.add("--firmware-command=" + given.firmwareCommand());
    }
    options.file().ifPresent(file -> arguments.addAll(List.of("--", file.toString())));
    return arguments;
  }

  /** Runs a station until it is shut down. All input is checked before anything is started. */
  void serve(
      Supplier<WebServer> listen,
      @Nullable Path tls,
      BiFunction<PreparedScenario, Consumer<DiagnosisRunner>, DiagnosisRunner> start,
      PrintWriter out) {
    Double watchSeconds =
        watch == null
            ? null
            : SettingValue.of(watch, "--watch")
                .number(
                    seconds -> seconds >= 0.01 && seconds <= 1e6,
                    "a number of seconds from 0.01 to 1,000,000");
    Scenario scenario = options.scenario();
    boolean diagnoses =
        scenario.value(Settings.FIRMWARE).equals(Scenario.EMPTY.value(Settings.FIRMWARE));
    PreparedScenario prepared = diagnoses ? forDiagnoses(scenario) : forFirmware(scenario);
    LiveFirmware firmware = diagnoses ? null : new LiveFirmware(prepared, pace());
    var feed = new EventFeed();
    feed.tapLog();
    try (StateFolder.Claim claim = StateFolder.standard().claim();
        WebServer web = listen.get()) {
      claim.announce(web.url(), tls, false);
      RunLogger.introduce(prepared.deployment());
      try (DiagnosisRunner diagnosisRunner =
              start.apply(prepared, firmware == null ? field -> {} : firmware::follow);
          var session = new LiveSession(diagnosisRunner, feed, watchSeconds, firmware)) {
        web.serve(session);
        LOG.info(
            "Ready, with {}",
            HumanReadable.count(prepared.scenario().value(Settings.WORKERS), "worker"));
        claim.announce(web.url(), tls, true);
        out.println("Dashboard: " + web.url());
        session.awaitEnd();
      } catch (FailureException failure) {
        // For "rollcall logs". The console gets the same as the command's last line.
        Logging.toConsole(true, false);
        LOG.info("The cluster stops: {}", failure.getMessage());
        throw failure;
      }
    }
  }

  private PreparedScenario forDiagnoses(Scenario scenario) {
    if (pace != null) {
      throw new BadInputException(
          "--pace is for a firmware other than rollcall; a diagnosis has its pace on the dashboard");
    }
    Scenario whole =
        scenario.has(Settings.FIRMWARE)
            ? Scenario.EMPTY.with(Settings.RADIO, "csma").overriddenBy(scenario)
            : scenario;
    if (!whole.value(Settings.RADIO).runsFirmware()) {
      options
          .given()
          .refuse(Settings.FIRMWARE, "the ideal radio runs no firmware; use --radio csma");
      options.given().refuse(Settings.SET, "it is for a firmware; name one with --firmware");
    }
    return PreparedScenario.of(whole);
  }

  private PreparedScenario forFirmware(Scenario scenario) {
    String why = "it is for diagnoses, which only the firmware rollcall answers";
    if (watch != null) {
      throw SettingValue.of(watch, "--watch").problem(why);
    }
    Scenario given = options.given();
    given.settings().stream()
        .filter(setting -> !FirmwareSettings.takes(setting))
        .forEach(setting -> given.refuse(setting, why));
    return FirmwareSettings.prepared(scenario);
  }

  private double pace() {
    if (pace == null) {
      return 1;
    }
    return SettingValue.of(pace, "--pace")
        .number(factor -> factor >= 0.001 && factor <= 1e5, "a number from 0.001 to 100,000");
  }
}
