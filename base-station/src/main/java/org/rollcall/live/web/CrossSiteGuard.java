package org.rollcall.live.web;

import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.pekko.http.javadsl.model.HttpHeader;
import org.apache.pekko.http.javadsl.model.HttpRequest;
import org.apache.pekko.http.javadsl.model.StatusCodes;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.tls.Credentials;

/** Keeps out other sites' pages, which a browser would let reach even a loopback port. */
final class CrossSiteGuard {
  private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|::1");

  private final Set<String> names = new HashSet<>();
  private final byte @Nullable [] authorization;

  CrossSiteGuard(WebSettings settings) {
    names.add(settings.bind().host());
    settings.names().forEach(name -> names.add(plain(name)));
    if (!settings.bind().isLoopback()) {
      names.addAll(ownAddresses());
    }
    Path tls = settings.tls();
    authorization = tls == null ? null : bytes("Bearer " + Credentials.token(tls));
  }

  /** A foreign Host is what DNS rebinding looks like, and a foreign Origin a forged request. */
  void requireOwnSite(HttpRequest request) {
    String host = plain(request.getUri().getHost().address());
    if (!LOOPBACK.matcher(host).matches() && !names.contains(host)) {
      throw new RefusedRequestException(
          StatusCodes.FORBIDDEN,
          "this station does not go by the name "
              + host
              + "; start it with --http-host if it should");
    }
    String site = header(request, "Host").orElse("");
    String origin = header(request, "Origin").orElse("http://" + site);
    if (!origin.equalsIgnoreCase("http://" + site) && !origin.equalsIgnoreCase("https://" + site)) {
      throw new RefusedRequestException(
          StatusCodes.FORBIDDEN, "requests from other sites' pages are refused");
    }
  }

  void requireToken(HttpRequest request) {
    if (authorization != null
        && !MessageDigest.isEqual(
            authorization, bytes(header(request, "Authorization").orElse("")))) {
      throw new RefusedRequestException(
          StatusCodes.UNAUTHORIZED,
          "the token is missing or wrong; send \"Authorization: Bearer\" and the token in the key folder");
    }
  }

  static Optional<String> header(HttpRequest request, String name) {
    return request.getHeader(name).map(HttpHeader::value);
  }

  private static String plain(String host) {
    return host.replaceAll("[\\[\\]]", "").toLowerCase(Locale.ROOT);
  }

  private static List<String> ownAddresses() {
    try {
      return NetworkInterface.networkInterfaces()
          .flatMap(NetworkInterface::inetAddresses)
          .map(InetAddress::getHostAddress)
          .toList();
    } catch (SocketException noInterfaces) {
      return List.of();
    }
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
