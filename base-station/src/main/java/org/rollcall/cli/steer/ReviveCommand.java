package org.rollcall.cli.steer;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.rollcall.output.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code rollcall revive}. */
@Command(
    name = "revive",
    description = "Restart dead sensors in the live cluster, with blank state.",
    footer = {"", "Examples:", "  rollcall revive 15", "  rollcall revive --all"})
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class ReviveCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(names = "--all", description = "Every dead sensor.")
  private boolean all;

  @Mixin private TargetOptions target;

  @Override
  public void run() {
    ObjectNode order = Json.MAPPER.createObjectNode();
    List<String> revived = target.send("api/revive", all ? order.put("all", true) : order, "--all");
    spec.commandLine()
        .getOut()
        .println(
            TargetOptions.sentence("Revived", revived, "Revived no one: none of those was dead."));
  }
}
