package org.rollcall.output.report;

import gg.jte.generated.precompiled.JtediagnosisGenerated;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.output.page.HtmlPage;
import org.rollcall.settings.Scenario;

/**
 * A report as one page with a map, the accused and the rounds. It has no script and fetches
 * nothing.
 */
public final class HtmlReport {
  private HtmlReport() {}

  /** A {@code live} cluster's field may have been changed by hand since its scenario set it up. */
  public static String of(
      DiagnosisReport report,
      DiagnosisHistory history,
      Deployment deployment,
      Scenario scenario,
      boolean live) {
    return HtmlPage.render(
        out ->
            JtediagnosisGenerated.render(out, null, report, history, deployment, scenario, live));
  }
}
