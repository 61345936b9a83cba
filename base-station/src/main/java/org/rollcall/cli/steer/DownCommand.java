package org.rollcall.cli.steer;

import com.fasterxml.jackson.databind.JsonNode;
import org.rollcall.cli.console.Subcommand;
import org.rollcall.cli.options.ClientOptions;
import org.rollcall.live.client.Background;
import org.rollcall.live.client.Home;
import org.rollcall.output.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code rollcall down}. */
@Command(
    name = "down",
    description = "Stop the live cluster. Its log stays until the next one starts.")
public final class DownCommand extends Subcommand implements Runnable {
  @Mixin private ClientOptions station = new ClientOptions();

  @Override
  public void run() {
    if (station.named()) {
      station.client().post("api/shutdown", Json.MAPPER.createObjectNode(), JsonNode.class);
      println("The cluster is stopping.");
    } else {
      println(Background.stop(Home.standard()) ? "The cluster is down." : "No cluster was up.");
    }
  }
}
