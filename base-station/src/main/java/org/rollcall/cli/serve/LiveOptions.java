package org.rollcall.cli.serve;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.cli.console.Narrator;
import org.rollcall.cli.options.ScenarioOptions;
import org.rollcall.diagnosis.experiment.Experiment;
import org.rollcall.diagnosis.experiment.Plan;
import org.rollcall.input.scenario.Scenario;
import org.rollcall.input.scenario.Setting;
import org.rollcall.input.scenario.Value;
import org.rollcall.live.client.Home;
import org.rollcall.live.server.Feed;
import org.rollcall.live.server.Session;
import org.rollcall.live.web.WebServer;
import org.rollcall.wording.Figures;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code up} and {@code station} share, as a mixin: their options, and a station's life. */
final class LiveOptions {
  static final int API_PORT = 7356;

  private static final Logger LOG = LoggerFactory.getLogger(LiveOptions.class);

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
    for (Setting setting : given.settings()) {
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
      Function<Plan, Experiment> start,
      PrintWriter out) {
    Double watchSeconds =
        watch == null
            ? null
            : Value.of(watch, "--watch")
                .number(
                    seconds -> seconds >= 0.01 && seconds <= 1e6,
                    "a number of seconds from 0.01 to 1,000,000");
    Plan plan = Plan.of(options.scenario());
    var feed = new Feed();
    feed.tapLog();
    try (Home.Claim claim = Home.standard().claim();
        WebServer web = listen.get()) {
      claim.announce(web.url(), tls, false);
      Narrator.introduce(plan.deployment());
      try (Experiment experiment = start.apply(plan);
          var session = new Session(experiment, feed, watchSeconds)) {
        web.serve(session);
        LOG.info("Ready, with {}", Figures.count(plan.scenario().workers(), "worker"));
        claim.announce(web.url(), tls, true);
        out.println("Dashboard: " + web.url());
        session.awaitEnd();
      }
    }
  }
}
