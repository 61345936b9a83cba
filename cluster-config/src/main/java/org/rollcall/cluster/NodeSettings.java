package org.rollcall.cluster;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;

/**
 * Where a cluster node listens and how it is protected.
 *
 * @param bind the local address to listen on
 * @param advertised the address at which the other nodes reach this one; port 0 means the bound one
 * @param tlsDirectory a folder made by {@code rollcall certs}, or null for plain TCP
 * @param insecure allows plain TCP beyond loopback
 */
public record NodeSettings(
    Endpoint bind, Endpoint advertised, @Nullable Path tlsDirectory, boolean insecure) {

  public NodeSettings {
    if (tlsDirectory == null && !insecure) {
      requireLoopback(bind);
      requireLoopback(advertised);
    }
    if (advertised.isWildcard()) {
      throw new BadInputException(
          "other nodes cannot connect to %s; advertise the name or address by which they reach this host"
              .formatted(advertised));
    }
    if (bind.port() == 0 && advertised.port() != 0) {
      throw new BadInputException(
          "%s is advertised but the port to bind is 0 (any); give that port too"
              .formatted(advertised));
    }
  }

  /** Plain TCP on any free port of 127.0.0.1. */
  public static NodeSettings loopback() {
    var anyPort = new Endpoint("127.0.0.1", 0);
    return new NodeSettings(anyPort, anyPort, null, false);
  }

  /** Refuses a station that no worker could join, or only unprotected and without leave to. */
  public static void requireJoinable(Endpoint station, boolean mayLeaveLoopback) {
    if (station.isWildcard()) {
      throw new BadInputException(
          "cannot join "
              + station
              + ", which stands for all of a host's addresses and is only for --bind; join the name or address that the station advertises");
    }
    if (station.port() == 0) {
      throw new BadInputException("cannot join " + station + "; give the station's real port");
    }
    if (!mayLeaveLoopback) {
      requireLoopback(station);
    }
  }

  private static void requireLoopback(Endpoint endpoint) {
    if (!endpoint.isLoopback()) {
      throw new BadInputException(
          "%s is not a loopback address, so it needs TLS; make keys with \"rollcall certs DIR\" and give --tls DIR, or give --insecure"
              .formatted(endpoint));
    }
  }
}
