package org.rollcall.output.plan;

import gg.jte.generated.precompiled.JteplanGenerated;
import org.rollcall.output.page.HtmlPage;
import org.rollcall.plan.FieldPlan;

/** A plan as one page with two maps. It has no script and fetches nothing. */
public final class PlanPage {
  private PlanPage() {}

  public static String of(FieldPlan plan) {
    return HtmlPage.render(out -> JteplanGenerated.render(out, null, plan));
  }
}
