package org.rollcall.cli.control;

import com.fasterxml.jackson.databind.JsonNode;
import org.rollcall.cli.console.Subcommand;
import org.rollcall.cli.options.ClientOptions;
import org.rollcall.live.client.BackgroundStation;
import org.rollcall.live.client.StateFolder;
import org.rollcall.output.report.JsonOutput;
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
      station.client().post("api/shutdown", JsonOutput.MAPPER.createObjectNode(), JsonNode.class);
      println("The cluster is stopping.");
    } else {
      println(
          BackgroundStation.stop(StateFolder.standard())
              ? "The cluster is down."
              : "No cluster was up.");
    }
  }
}
