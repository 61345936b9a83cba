package org.rollcall.cli.control;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.rollcall.cli.console.Subcommand;
import org.rollcall.output.report.JsonOutput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rollcall revive}. */
@Command(
    name = "revive",
    description = "Restart dead sensors in the live cluster, with blank state.",
    footer = {"", "Examples:", "  rollcall revive 15", "  rollcall revive --all"})
public final class ReviveCommand extends Subcommand implements Runnable {
  @Option(names = "--all", description = "Every dead sensor.")
  private boolean all;

  @Mixin private TargetOptions target = new TargetOptions();

  @Override
  public void run() {
    ObjectNode order = JsonOutput.MAPPER.createObjectNode();
    List<String> revived = target.send("api/revive", all ? order.put("all", true) : order, "--all");
    println(TargetOptions.sentence("Revived", revived, "Revived no one: none of those was dead."));
  }
}
