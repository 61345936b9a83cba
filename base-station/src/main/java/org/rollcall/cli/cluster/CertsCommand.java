package org.rollcall.cli.cluster;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.rollcall.cli.console.Subcommand;
import org.rollcall.cluster.Endpoint;
import org.rollcall.cluster.tls.CredentialsWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rollcall certs}: makes the keys of a cluster that spans hosts. */
@Command(
    name = "certs",
    description = "Make the TLS keys and the API token for a cluster across hosts.",
    footer = {"", "Example:", "  rollcall certs keys --host station.example.org"})
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class CertsCommand extends Subcommand implements Runnable {
  @Parameters(paramLabel = "DIR", description = "The folder to write, made if it is missing.")
  private Path directory;

  @Option(
      names = "--host",
      paramLabel = "NAME",
      split = ",",
      description =
          "A name or IP address at which browsers and curl will reach the station. Nodes need none, and loopback is always included.")
  private List<String> hosts = new ArrayList<>();

  @Option(names = "--force", description = "Replace the keys that are there.")
  private boolean force;

  @Override
  public void run() {
    CredentialsWriter.write(
        directory, hosts.stream().map(host -> new Endpoint(host, 0).host()).toList(), force);
    println(
        "Wrote ca.crt, node.crt, node.key and token to %s. They expire on %s."
            .formatted(
                directory,
                LocalDate.now(ZoneOffset.UTC).plusDays(CredentialsWriter.VALID_DAYS - 1)));
    println("Copy the folder to each host, keep it secret, and give it to every node with --tls.");
  }
}
