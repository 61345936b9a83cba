package org.rollcall.cli.control;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.cli.console.Subcommand;
import org.rollcall.output.report.JsonOutput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rollcall kill}. */
@Command(
    name = "kill",
    description = "Kill sensors, or a worker JVM, in the live cluster.",
    footer = {
      "",
      "Examples:",
      "  rollcall kill 5 15 18",
      "  rollcall kill --area 20,16,5",
      "  rollcall kill --worker 2"
    })
public final class KillCommand extends Subcommand implements Runnable {
  @Option(
      names = "--worker",
      paramLabel = "N",
      description = "Make worker N crash, and wait until the cluster has recovered.")
  private @Nullable Integer worker;

  @Mixin private TargetOptions target = new TargetOptions();

  @Override
  public void run() {
    ObjectNode order = JsonOutput.MAPPER.createObjectNode();
    if (worker != null) {
      order.put("worker", worker);
    }
    List<String> killed = target.send("api/kill", order, "--worker N");
    println(
        worker == null
            ? TargetOptions.sentence("Killed", killed, "Killed no one: none of those was alive.")
            : "Killed worker "
                + worker
                + TargetOptions.sentence(" and", killed, "; its regions have moved."));
  }
}
