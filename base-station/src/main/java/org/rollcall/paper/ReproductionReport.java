package org.rollcall.paper;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.output.table.TableWriter;
import org.rollcall.output.table.TextTable;
import org.rollcall.paper.analysis.ExpectedTestCount;
import org.rollcall.statistics.SampleStatistics;

/** The paper's claims with their verdicts, and the best parameters that its analysis allows. */
public record ReproductionReport(List<PaperClaim> claims) {
  private static final int FORMAT = 1;

  public boolean holds() {
    return claims.stream().allMatch(PaperClaim::holds);
  }

  public String text() {
    var table =
        new TextTable(2, List.of("section", "figure", "paper", "computed", "measured", "verdict"));
    for (PaperClaim claim : claims) {
      Double computed = claim.computed();
      SampleStatistics measured = claim.measured();
      table.add(
          List.of(
              claim.section(),
              claim.what(),
              claim.paper(),
              computed == null ? "" : decimal(computed, Math.max(6, claim.printedDecimals())),
              measured == null ? "" : measured.format(measured.mean() < 10 ? 3 : 2),
              claim.holds() ? "ok" : "OFF"));
    }
    var best = new TextTable(1, List.of("best for large d", "spread", "split", "tests / d"));
    for (ExpectedTestCount cost : ExpectedTestCount.values()) {
      ExpectedTestCount.Choice choice = cost.best();
      best.add(
          List.of(
              nameOf(cost),
              decimal(choice.spread(), 4),
              decimal(choice.split(), 4),
              decimal(choice.testsPerSilent(), 4)));
    }
    long held = claims.stream().filter(PaperClaim::holds).count();
    return table + "\n" + best + "\n" + held + " of " + claims.size() + " figures hold.\n";
  }

  public String json() {
    ObjectNode root = JsonOutput.MAPPER.createObjectNode().put("format", FORMAT);
    var figures = root.put("holds", holds()).putArray("figures");
    for (PaperClaim claim : claims) {
      ObjectNode figure =
          figures
              .addObject()
              .put("section", claim.section())
              .put("figure", claim.what())
              .put("paper", claim.paper())
              .put("holds", claim.holds())
              .put("computed", claim.computed());
      SampleStatistics measured = claim.measured();
      if (measured == null) {
        figure.putNull("measured");
      } else {
        TableWriter.put(figure, "measured", measured);
      }
    }
    var best = root.putArray("best");
    for (ExpectedTestCount cost : ExpectedTestCount.values()) {
      ExpectedTestCount.Choice choice = cost.best();
      best.addObject()
          .put("algorithm", nameOf(cost))
          .put("spread", choice.spread())
          .put("split", choice.split())
          .put("testsPerDead", choice.testsPerSilent());
    }
    return JsonOutput.pretty(root) + "\n";
  }

  private static String nameOf(ExpectedTestCount cost) {
    return cost.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static String decimal(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }
}
