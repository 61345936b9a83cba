package org.rollcall.cli.cluster;

import java.util.ArrayList;
import java.util.List;
import org.rollcall.cli.console.Subcommand;
import org.rollcall.cli.options.LogOptions;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.error.FailureException;
import org.rollcall.live.client.BackgroundStation;
import org.rollcall.live.client.StateFolder;
import org.rollcall.live.server.LogLine;
import org.rollcall.live.web.WebServer;
import org.rollcall.live.web.WebSettings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rollcall up}. */
@Command(
    name = "up",
    description = "Start a cluster and its dashboard on this machine, in the background.",
    footer = {
      "",
      "Examples:",
      "  rollcall up --random 2000 --workers 3",
      "  rollcall up --layout site.csv --range 8 --watch 10",
      "  rollcall up --firmware trickle --grid 10x10 --pace 0.5",
      "",
      "State and logs go under ROLLCALL_HOME. Default: ~/.local/state/rollcall."
    })
public final class UpCommand extends Subcommand implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(UpCommand.class);

  @Mixin private StationOptions live = new StationOptions();

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The dashboard's port. If it is busy, a free one is taken. Default: 7356.")
  private int port = StationOptions.API_PORT;

  @Option(names = "--foreground", description = "Stay in the foreground, until Ctrl-C.")
  private boolean foreground;

  @Mixin private LogOptions log = new LogOptions();

  @Override
  public void run() {
    log.apply();
    WebSettings web = WebSettings.loopback(port);
    StateFolder home = StateFolder.standard();
    if (foreground) {
      live.serve(
          () -> listen(web),
          null,
          (prepared, beforeBoot) -> DiagnosisRunner.start(prepared, home.logs(), beforeBoot),
          stdout());
      return;
    }
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "up", "--foreground", log.verbose() ? "--verbose" : "--quiet", "--port=" + port));
    arguments.addAll(live.arguments());
    Class<?> main = spec.root().userObject().getClass();
    println("Dashboard: " + BackgroundStation.start(home, main, arguments, this::show).url());
  }

  private void show(LogLine line) {
    if (!line.level().equals("INFO") || (!log.quiet() && line.node().equals("station"))) {
      stderr().println(line.brief());
    }
  }

  private static WebServer listen(WebSettings wanted) {
    try {
      return new WebServer(wanted);
    } catch (FailureException busy) {
      LOG.warn("Port {} is not free, so the dashboard takes another", wanted.bind().port());
      return new WebServer(WebSettings.loopback(0));
    }
  }
}
