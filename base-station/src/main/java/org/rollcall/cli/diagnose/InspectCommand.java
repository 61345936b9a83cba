package org.rollcall.cli.diagnose;

import org.rollcall.cli.options.ScenarioOptions;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.output.inspect.Inspection;
import org.rollcall.output.inspect.InspectionText;
import org.rollcall.output.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code rollcall inspect}. */
@Command(
    name = "inspect",
    description = "Show what was read from a layout, and the weak points of the healthy field.",
    footer = {
      "",
      "Examples:",
      "  rollcall inspect --layout site.csv --range 8",
      "  rollcall inspect --layout survey.csv --columns id=serial,x=3,y=2",
      "  rollcall inspect --links trace.k7.gz --base-id 0 --min-link 0.7 --json"
    })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class InspectCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private ScenarioOptions.FieldOnly options;

  @Option(names = "--json", description = "Print the findings as JSON, with every ID.")
  private boolean json;

  @Override
  public void run() {
    Inspection inspection = Inspection.of(Deployment.of(options.scenario()));
    spec.commandLine()
        .getOut()
        .print(json ? Json.pretty(inspection) + "\n" : InspectionText.of(inspection));
  }
}
