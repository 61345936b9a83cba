package org.rollcall.live.web;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.Endpoint;
import org.rollcall.error.BadInputException;

/**
 * Where the API listens and how it is protected.
 *
 * @param names further names or addresses by which clients may call this host
 * @param tls a key folder, which turns on HTTPS and the token
 * @param insecure allows plain HTTP without a token beyond loopback
 */
public record WebSettings(Endpoint bind, List<String> names, @Nullable Path tls, boolean insecure) {
  /** Plain HTTP on a port of 127.0.0.1. */
  public static WebSettings loopback(int port) {
    return new WebSettings(new Endpoint("127.0.0.1", port), List.of(), null, false);
  }

  public WebSettings {
    if (tls == null && !insecure && !bind.isLoopback()) {
      throw new BadInputException(
          bind
              + " is not a loopback address, so the API needs TLS and a token; make them with \"rollcall certs DIR\" and give --tls DIR, or give --insecure");
    }
  }
}
