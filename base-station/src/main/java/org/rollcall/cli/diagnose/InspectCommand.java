package org.rollcall.cli.diagnose;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rollcall.cli.console.Subcommand;
import org.rollcall.cli.options.ScenarioOptions;
import org.rollcall.error.BadInputException;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.output.inspect.Inspection;
import org.rollcall.output.inspect.InspectionPage;
import org.rollcall.output.inspect.InspectionText;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.settings.Setting;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rollcall inspect}. */
@Command(
    name = "inspect",
    description = "Show what was read from a layout, and the weak points of the healthy field.",
    footer = {
      "",
      "Examples:",
      "  rollcall inspect --layout site.csv --range 8",
      "  rollcall inspect --layout survey.csv --columns id=serial,x=3,y=2",
      "  rollcall inspect --links trace.k7.gz --base-id 0 --min-link 0.7 --json",
      "  rollcall inspect --links zigbee-map.json --out map.html"
    })
public final class InspectCommand extends Subcommand implements Runnable {
  @Mixin
  private ScenarioOptions options =
      new ScenarioOptions(
          setting ->
              setting.topic() == Setting.Topic.FIELD || setting.topic() == Setting.Topic.AIR);

  @Option(names = "--json", description = "Print the findings as JSON, with every ID.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "FILE.html",
      description = "Also draw the links by quality, the unreachable sensors and the weak points.")
  private @Nullable Path out;

  @Option(names = "--force", description = "Let --out replace a file that is no such drawing.")
  private boolean force;

  @Override
  public void run() {
    Deployment deployment = Deployment.of(options.scenario());
    Inspection inspection = Inspection.of(deployment);
    if (out != null) {
      save(out, InspectionPage.of(inspection, deployment));
    }
    stdout().print(json ? JsonOutput.pretty(inspection) + "\n" : InspectionText.of(inspection));
  }

  private void save(Path file, String page) {
    if (!OutFile.isPage(file) || Files.isDirectory(file)) {
      throw new BadInputException("--out is \"" + file + "\"; expected a file that ends in .html");
    }
    if (!force) {
      OutFile.requireFree(file, "inspection");
    }
    OutFile.write(file, page);
  }
}
