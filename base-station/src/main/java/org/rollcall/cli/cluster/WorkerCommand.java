package org.rollcall.cli.cluster;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.rollcall.cli.console.ExitStatus;
import org.rollcall.cli.options.LogOptions;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.cluster.Endpoint;
import org.rollcall.worker.Emulation;
import org.rollcall.worker.process.WorkerService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rollcall worker}. */
@Command(
    name = "worker",
    description = "Host sensors for a station, until that station goes away.",
    footer = {"", "Example:", "  rollcall worker --join 10.0.0.1:7355 --tls keys"})
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class WorkerCommand implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(WorkerCommand.class);

  @Option(
      names = "--join",
      required = true,
      paramLabel = "HOST[:PORT]",
      description = "The address that the station advertises. Default port: 7355.")
  private String join;

  @Option(
      names = "--firmware-command",
      paramLabel = "COMMAND",
      description = "What an external firmware runs on this host. The station never sends its own.")
  private @Nullable String firmwareCommand;

  @Mixin private NodeOptions options = new NodeOptions();
  @Mixin private LogOptions log = new LogOptions();

  @Override
  public void run() {
    log.apply();
    Endpoint station = NodeOptions.endpoint(join, NodeOptions.STATION_PORT);
    try (ClusterNode node = ClusterNode.join(options.forWorker(station), station)) {
      CompletableFuture<Void> served =
          Emulation.serve(
              node, 0, firmwareCommand, () -> Runtime.getRuntime().halt(ExitStatus.FAILURE));
      WorkerService.startAll(node, firmwareCommand);
      served.join();
      LOG.info("Out of the cluster at {}; stopping", station);
    }
  }
}
