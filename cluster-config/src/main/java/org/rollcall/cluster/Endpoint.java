package org.rollcall.cluster;

import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rollcall.error.BadInputException;

/**
 * A host name or IP address, and a TCP port.
 *
 * @param host in lower case, and without the brackets of an IPv6 address
 * @param port 0 stands for any free port
 */
public record Endpoint(String host, int port) {
  private static final int MAX_PORT = 65_535;
  private static final Pattern HOST_AND_PORT =
      Pattern.compile("(\\[[^\\]]+]|[^:\\[\\]]+):(\\d{1,9})");

  public Endpoint {
    host = host.replaceFirst("^\\[(.*)]$", "$1").toLowerCase(Locale.ROOT);
    if (port < 0 || port > MAX_PORT) {
      throw new BadInputException("port " + port + " is out of range; expected 0 to " + MAX_PORT);
    }
    // An actor's address is a URI, and Pekko silently drops messages to one that does not parse.
    if (host.contains("_")) {
      throw new BadInputException(
          "host name \"%s\" has an underscore, which a cluster address cannot hold; use a hyphen or the IP address"
              .formatted(host));
    }
    if (!fitsUri(host)) {
      throw new BadInputException("\"" + host + "\" is not a host name or an IP address");
    }
  }

  /** Reads {@code HOST:PORT}, or {@code [ADDRESS]:PORT} for IPv6. */
  public static Endpoint parse(String text) {
    Matcher parts = HOST_AND_PORT.matcher(text.strip());
    if (!parts.matches()) {
      throw new BadInputException(
          "\"" + text + "\" is not an address; expected HOST:PORT, or [ADDRESS]:PORT for IPv6");
    }
    return new Endpoint(parts.group(1), Integer.parseInt(parts.group(2)));
  }

  /** Whether the host stands for this machine's loopback interface and for nothing else. */
  public boolean isLoopback() {
    List<InetAddress> addresses = resolve();
    return !addresses.isEmpty() && addresses.stream().allMatch(InetAddress::isLoopbackAddress);
  }

  /** Whether the host is 0.0.0.0 or ::, at which one can listen but not be reached. */
  boolean isWildcard() {
    return host.matches("0(\\.0){0,3}|[0:]*:[0:]*");
  }

  /** The host's IP addresses, none if the name is unknown. */
  List<InetAddress> resolve() {
    try {
      return List.of(InetAddress.getAllByName(host));
    } catch (UnknownHostException unknown) {
      return List.of();
    }
  }

  /** The host as a URI spells it. */
  String uriHost() {
    return bracketed(host);
  }

  @Override
  public String toString() {
    return uriHost() + ":" + port;
  }

  private static String bracketed(String host) {
    return host.contains(":") ? "[" + host + "]" : host;
  }

  private static boolean fitsUri(String host) {
    try {
      return bracketed(host).equals(new URI("//" + bracketed(host)).getHost());
    } catch (URISyntaxException malformed) {
      return false;
    }
  }
}
