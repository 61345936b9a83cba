package org.rollcall.cli.options;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.live.client.StateFolder;
import org.rollcall.live.client.StationClient;
import picocli.CommandLine.Option;

/** Which station a command talks to, as a mixin. */
public final class ClientOptions {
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
  public boolean named() {
    if (url == null && tls != null) {
      throw new BadInputException(
          "--tls goes with --url; this machine's station is found without either");
    }
    return url != null;
  }

  public StationClient client() {
    return named()
        ? new StationClient(Objects.requireNonNull(url), tls)
        : StationClient.of(StateFolder.standard());
  }
}
