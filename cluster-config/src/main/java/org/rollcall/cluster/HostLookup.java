package org.rollcall.cluster;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.Security;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.rollcall.error.FailureException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks up the host names that a node is given, which may not be known yet when a host boots. */
public final class HostLookup {
  private static final Logger LOG = LoggerFactory.getLogger(HostLookup.class);
  private static final Pattern PLAINLY_LOCAL =
      Pattern.compile("(.*[.-])?localhost(\\..*)?|[\\d.]+|.*:.*");

  /** Where distributions put the host's own name, such as Debian's 127.0.1.1. */
  private static final Pattern OWN_NAMES_ADDRESS = Pattern.compile("127\\.0\\..*|(0:){7}1");

  static {
    // Java would remember a failed look-up for 10 s.
    Security.setProperty("networkaddress.cache.negative.ttl", "1");
  }

  private HostLookup() {}

  /** Waits until a name resolves, and warns if other hosts cannot mean this one by it. */
  public static Endpoint await(Endpoint endpoint) {
    List<InetAddress> addresses = endpoint.resolve();
    if (addresses.isEmpty()) {
      LOG.warn("The name {} does not resolve yet; trying again", endpoint.host());
      addresses =
          retry(
              () -> Optional.of(endpoint.resolve()).filter(found -> !found.isEmpty()),
              "the name "
                  + endpoint.host()
                  + " does not resolve; check its spelling, the DNS and /etc/hosts");
    }
    String address = addresses.get(0).getHostAddress();
    if (OWN_NAMES_ADDRESS.matcher(address).matches()
        && !PLAINLY_LOCAL.matcher(endpoint.host()).matches()) {
      LOG.warn(
          "{} resolves to {}, a loopback address that no other host can reach; give the host's real address, or mend its line in /etc/hosts",
          endpoint.host(),
          address);
    }
    return endpoint;
  }

  /** Waits until there is a route to the station, and gives this host's address on it. */
  public static String ownAddressTowards(Endpoint station) {
    return retry(
        () -> route(station),
        "there is no route to " + station.host() + "; check this host's network, or give --bind");
  }

  /** Connecting a datagram socket picks the route, and sends nothing. */
  private static Optional<String> route(Endpoint station) {
    try (var socket = new DatagramSocket()) {
      socket.connect(new InetSocketAddress(station.host(), station.port()));
      return Optional.of(socket.getLocalAddress())
          .filter(own -> !own.isAnyLocalAddress())
          .map(InetAddress::getHostAddress);
    } catch (IOException noRoute) {
      return Optional.empty();
    }
  }

  /** Giving up is a failure and no bad input, so that a service manager starts the node again. */
  private static <T> T retry(Supplier<Optional<T>> attempt, String failure) {
    Deadline deadline = Deadline.after(ClusterNode.joinTimeout());
    Optional<T> found = attempt.get();
    while (found.isEmpty() && deadline.pauseBeforeRetry()) {
      found = attempt.get();
    }
    return found.orElseThrow(() -> new FailureException(failure));
  }
}
