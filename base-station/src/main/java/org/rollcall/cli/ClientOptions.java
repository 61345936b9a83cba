package org.rollcall.cli;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.live.Client;
import org.rollcall.live.Home;
import picocli.CommandLine.Option;

/** Which station a command talks to, as a mixin. */
final class ClientOptions {
  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "A station's API. Default: the cluster that is up on this machine.")
  private @Nullable String url;

  @Option(
      names = "--tls",
      paramLabel = "DIR",
      description = "The key folder of the station at --url.")
  private @Nullable Path tls;

  /** Whether a station is named, rather than found through this machine's state folder. */
  boolean named() {
    if (url == null && tls != null) {
      throw new BadInputException(
          "--tls goes with --url; this machine's station is found without either");
    }
    return url != null;
  }

  Client client() {
    return named() ? new Client(Objects.requireNonNull(url), tls) : Client.of(Home.standard());
  }
}
