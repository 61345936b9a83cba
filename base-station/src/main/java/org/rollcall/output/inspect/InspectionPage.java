package org.rollcall.output.inspect;

import gg.jte.generated.precompiled.JteinspectionGenerated;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.output.page.HtmlPage;

/** An inspection as one page with a map. It has no script and fetches nothing. */
public final class InspectionPage {
  private InspectionPage() {}

  public static String of(Inspection inspection, Deployment deployment) {
    return HtmlPage.render(out -> JteinspectionGenerated.render(out, null, inspection, deployment));
  }
}
