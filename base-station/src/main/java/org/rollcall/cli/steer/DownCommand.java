package org.rollcall.cli.steer;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import org.rollcall.cli.options.ClientOptions;
import org.rollcall.live.client.Background;
import org.rollcall.live.client.Home;
import org.rollcall.output.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code rollcall down}. */
@Command(
    name = "down",
    description = "Stop the live cluster. Its log stays until the next one starts.")
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class DownCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private ClientOptions station;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    if (station.named()) {
      station.client().post("api/shutdown", Json.MAPPER.createObjectNode(), JsonNode.class);
      out.println("The cluster is stopping.");
    } else {
      out.println(Background.stop(Home.standard()) ? "The cluster is down." : "No cluster was up.");
    }
  }
}
