package org.rollcall.cli.cluster;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.cli.console.RunLogger;
import org.rollcall.cli.options.ScenarioOptions;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.live.client.StateFolder;
import org.rollcall.live.server.EventFeed;
import org.rollcall.live.server.LiveSession;
import org.rollcall.live.web.WebServer;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.SettingValue;
import org.rollcall.settings.Settings;
import org.rollcall.text.HumanReadable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code up} and {@code station} share, as a mixin: their options, and a station's life. */
final class StationOptions {
  static final int API_PORT = 7356;

  private static final Logger LOG = LoggerFactory.getLogger(StationOptions.class);

  @Mixin private ScenarioOptions options = new ScenarioOptions();

  @Option(
      names = "--watch",
      paramLabel = "SECONDS",
      description =
          "Keep diagnosing, with this wait in between, and log who falls silent or returns.")
  private @Nullable String watch;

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
    options.file().ifPresent(file -> arguments.addAll(List.of("--", file.toString())));
    return arguments;
  }

  /** Runs a station until it is shut down. All input is checked before anything is started. */
  void serve(
      Supplier<WebServer> listen,
      @Nullable Path tls,
      Function<PreparedScenario, DiagnosisRunner> start,
      PrintWriter out) {
    Double watchSeconds =
        watch == null
            ? null
            : SettingValue.of(watch, "--watch")
                .number(
                    seconds -> seconds >= 0.01 && seconds <= 1e6,
                    "a number of seconds from 0.01 to 1,000,000");
    PreparedScenario prepared = PreparedScenario.of(options.scenario());
    var feed = new EventFeed();
    feed.tapLog();
    try (StateFolder.Claim claim = StateFolder.standard().claim();
        WebServer web = listen.get()) {
      claim.announce(web.url(), tls, false);
      RunLogger.introduce(prepared.deployment());
      try (DiagnosisRunner diagnosisRunner = start.apply(prepared);
          var session = new LiveSession(diagnosisRunner, feed, watchSeconds)) {
        web.serve(session);
        LOG.info(
            "Ready, with {}",
            HumanReadable.count(prepared.scenario().value(Settings.WORKERS), "worker"));
        claim.announce(web.url(), tls, true);
        out.println("Dashboard: " + web.url());
        session.awaitEnd();
      }
    }
  }
}
