package org.rollcall.cli.diagnose;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.rollcall.cli.console.Subcommand;
import org.rollcall.cli.options.ScenarioOptions;
import org.rollcall.error.BadInputException;
import org.rollcall.output.plan.PlanPage;
import org.rollcall.output.plan.PlanText;
import org.rollcall.output.plan.PlannedLayoutCsv;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.plan.FieldPlan;
import org.rollcall.plan.Planner;
import org.rollcall.settings.Setting;
import org.rollcall.settings.Settings;
import org.rollcall.text.HumanReadable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rollcall plan}. */
@Command(
    name = "plan",
    description = "Propose relays and gateways, so that no single death cuts off a sensor.",
    footer = {
      "",
      "Examples:",
      "  rollcall plan --layout site.csv --range 26 --base 0,0 --out planned.csv --out plan.html",
      "  rollcall plan site.conf --relays 3",
      "  rollcall plan site.conf --gateways 1 --sites poles.csv --json"
    })
public final class PlanCommand extends Subcommand implements Runnable {
  /** They are about measured links or noise, which cannot be planned. */
  private static final Set<Setting<?>> UNUSED =
      Set.of(
          Settings.NOISE,
          Settings.NOISE_AREA,
          Settings.PLAY_LINKS,
          Settings.CHANNEL,
          Settings.START,
          Settings.CCA_THRESHOLD);

  @Mixin
  private ScenarioOptions options =
      ScenarioOptions.ofPlan(
          setting ->
              setting.topic() == Setting.Topic.FIELD
                  || (setting.topic() == Setting.Topic.AIR && !UNUSED.contains(setting)));

  @Option(names = "--json", description = "Print the plan as JSON.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Also write the whole new layout to a .csv, or draw before and after in an .html. Repeatable.")
  private List<Path> out = new ArrayList<>();

  @Option(names = "--force", description = "Let --out replace a file that is no such drawing.")
  private boolean force;

  @Override
  public void run() {
    for (Path file : out) {
      if (Files.isDirectory(file)
          || !(OutFile.isPage(file) || file.toString().matches("(?is).*\\.csv"))) {
        throw new BadInputException(
            "--out is \"" + file + "\"; expected a file that ends in .csv or .html");
      }
      if (!force) {
        OutFile.requireFree(file, "plan");
      }
    }
    FieldPlan plan = Planner.plan(options.scenario());
    stdout().print(json ? JsonOutput.pretty(plan.report()) + "\n" : PlanText.of(plan.report()));
    for (Path file : out) {
      OutFile.write(file, OutFile.isPage(file) ? PlanPage.of(plan) : PlannedLayoutCsv.of(plan));
      if (!json && !OutFile.isPage(file)) {
        stdout()
            .println(
                "Any command reads the new layout with: "
                    + HumanReadable.printable(PlannedLayoutCsv.options(plan, file)));
      }
    }
  }
}
