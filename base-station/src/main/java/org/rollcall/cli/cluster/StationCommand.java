package org.rollcall.cli.cluster;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rollcall.cli.console.Subcommand;
import org.rollcall.cli.options.LogOptions;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.cluster.HostLookup;
import org.rollcall.cluster.NodeSettings;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.live.web.WebServer;
import org.rollcall.live.web.WebSettings;
import org.rollcall.settings.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rollcall station}. */
@Command(
    name = "station",
    description = "Run the station of a cluster across hosts, with its API and dashboard.",
    footer = {
      "",
      "It starts no workers. It waits for --workers to join, and more may join later.",
      "",
      "Example:",
      "  rollcall station --random 100000 --workers 2 --bind 10.0.0.1 --tls keys"
    })
public final class StationCommand extends Subcommand implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(StationCommand.class);

  @Mixin private NodeOptions node = new NodeOptions();

  @Option(
      names = "--http",
      paramLabel = "HOST[:PORT]",
      description = "Where to serve the API and the dashboard. Default: 127.0.0.1:7356.")
  private String http = "127.0.0.1";

  @Option(
      names = "--http-host",
      paramLabel = "NAME",
      split = ",",
      description = "A further name by which browsers may call this host.")
  private List<String> httpHosts = new ArrayList<>();

  @Mixin private StationOptions live = new StationOptions();
  @Mixin private LogOptions log = new LogOptions();

  @Override
  public void run() {
    log.apply();
    NodeSettings settings = node.forStation();
    Path tls = settings.tlsDirectory();
    List<String> names =
        Stream.concat(httpHosts.stream(), Stream.of(settings.advertised().host())).toList();
    var web =
        new WebSettings(
            HostLookup.await(NodeOptions.endpoint(http, StationOptions.API_PORT)),
            names,
            tls,
            settings.insecure());
    live.serve(
        () -> new WebServer(web),
        tls,
        (prepared, beforeBoot) -> lead(settings, prepared, beforeBoot),
        stdout());
  }

  /** The node says its own goodbye when the JVM ends. */
  private static DiagnosisRunner lead(
      NodeSettings settings, PreparedScenario prepared, Consumer<DiagnosisRunner> beforeBoot) {
    ClusterNode leader = ClusterNode.lead(settings);
    LOG.info(
        "Workers can join at {}; waiting for {}",
        leader.endpoint(),
        prepared.scenario().value(Settings.WORKERS));
    return DiagnosisRunner.leading(leader, prepared, beforeBoot);
  }
}
