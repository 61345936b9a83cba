package org.rollcall.cli.cluster;

import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.Endpoint;
import org.rollcall.cluster.HostLookup;
import org.rollcall.cluster.NodeSettings;
import picocli.CommandLine.Option;

/** Where a node of a cluster across hosts listens, and how it is protected, as a mixin. */
final class NodeOptions {
  static final int STATION_PORT = 7355;

  private static final Pattern HAS_PORT = Pattern.compile("(\\[.*]|[^:]*):[^:]*");

  @Option(
      names = "--bind",
      paramLabel = "HOST[:PORT]",
      description =
          "Where to listen for other nodes. Default: 127.0.0.1:7355 for a station; for a worker, any port of the address that leads to its station.")
  private @Nullable String bind;

  @Option(
      names = "--advertise",
      paramLabel = "HOST[:PORT]",
      description = "Where other nodes reach this one. Default: as --bind.")
  private @Nullable String advertise;

  @Option(
      names = "--tls",
      paramLabel = "DIR",
      description = "A key folder made by \"rollcall certs\".")
  private @Nullable Path tls;

  @Option(names = "--insecure", description = "Allow addresses beyond loopback without --tls.")
  private boolean insecure;

  NodeSettings forStation() {
    return settings(() -> "127.0.0.1", STATION_PORT);
  }

  NodeSettings forWorker(Endpoint station) {
    NodeSettings.requireJoinable(HostLookup.await(station), mayLeaveLoopback());
    return settings(() -> HostLookup.ownAddressTowards(station), 0);
  }

  private NodeSettings settings(Supplier<String> defaultHost, int defaultPort) {
    Endpoint bound =
        HostLookup.await(endpoint(bind == null ? defaultHost.get() : bind, defaultPort));
    Endpoint advertised = advertise == null ? bound : endpoint(advertise, bound.port());
    // Only the other nodes need know the advertised name, unless it must prove to be loopback.
    if (!mayLeaveLoopback() && !advertised.host().equals(bound.host())) {
      HostLookup.await(advertised);
    }
    return new NodeSettings(bound, advertised, tls, insecure);
  }

  private boolean mayLeaveLoopback() {
    return tls != null || insecure;
  }

  /** Reads an address whose port may be left out. */
  static Endpoint endpoint(String text, int defaultPort) {
    return HAS_PORT.matcher(text).matches()
        ? Endpoint.parse(text)
        : new Endpoint(text, defaultPort);
  }
}
