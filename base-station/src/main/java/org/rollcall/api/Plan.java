package org.rollcall.api;

import java.util.List;
import org.rollcall.output.plan.PlanText;
import org.rollcall.output.plan.PlannedLayoutCsv;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.plan.FieldPlan;
import org.rollcall.plan.PlanReport;

/** Where to add relays and gateways to a field. The search is a heuristic. */
public final class Plan {
  /** A radio to put up, at a place in metres. */
  public record Place(String id, double x, double y, double z) {}

  private final FieldPlan plan;

  Plan(FieldPlan plan) {
    this.plan = plan;
  }

  /** In order of gain. */
  public List<Place> relays() {
    return places(plan.report().relays());
  }

  /** In order of gain. */
  public List<Place> gateways() {
    return places(plan.report().gateways());
  }

  /** Whether every sensor is then reached, and no sensor's death cuts off another. */
  public boolean sound() {
    return plan.report().after().sound();
  }

  /** The whole new layout, as {@code plan --out FILE.csv} writes it. */
  public String csv() {
    return PlannedLayoutCsv.of(plan);
  }

  /** The whole report, as {@code plan --json} prints it. */
  public String json() {
    return JsonOutput.pretty(plan.report());
  }

  /** The report as {@code plan} prints it. */
  @Override
  public String toString() {
    return PlanText.of(plan.report());
  }

  private static List<Place> places(List<PlanReport.Proposal> proposals) {
    return proposals.stream().map(one -> new Place(one.id(), one.x(), one.y(), one.z())).toList();
  }
}
