package org.rollcall.cli.control;

import java.nio.file.Files;
import java.util.List;
import org.rollcall.cli.console.Subcommand;
import org.rollcall.cli.options.ClientOptions;
import org.rollcall.error.FailureException;
import org.rollcall.live.client.MergedLog;
import org.rollcall.live.client.Polling;
import org.rollcall.live.client.StateFolder;
import org.rollcall.live.client.StationClient;
import org.rollcall.live.server.LogLine;
import org.rollcall.output.report.JsonOutput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rollcall logs}. */
@Command(
    name = "logs",
    description = "Print the merged log of the live cluster, or of the last one.",
    footer = {"", "Example:", "  rollcall logs -f"})
public final class LogsCommand extends Subcommand implements Runnable {
  @Option(
      names = {"-f", "--follow"},
      description = "Keep printing until the cluster is down.")
  private boolean follow;

  @Option(names = "--json", description = "Print one JSON object a line.")
  private boolean json;

  @Mixin private ClientOptions station = new ClientOptions();

  @Override
  public void run() {
    if (station.named()) {
      station
          .client()
          .events(
              "after=0&follow=" + follow,
              event ->
                  !event.path("event").asText().equals("log")
                      || print(List.of(StationClient.as(event, LogLine.class))));
      return;
    }
    StateFolder home = StateFolder.standard();
    if (!Files.isDirectory(home.logs())) {
      throw new FailureException(
          "no cluster has left a log in " + home.folder() + "; start one with \"rollcall up\"");
    }
    try (var log = new MergedLog(home.logs())) {
      Polling.until(
          () -> {
            boolean last = !follow || home.station().isEmpty();
            return !print(log.unread()) || last;
          });
    }
  }

  /** Gives whether anyone is still reading. */
  private boolean print(List<LogLine> lines) {
    lines.forEach(line -> stdout().print((json ? JsonOutput.line(line) : line.text()) + "\n"));
    return !stdout().checkError();
  }
}
