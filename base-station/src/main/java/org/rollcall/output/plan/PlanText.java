package org.rollcall.output.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rollcall.output.table.TableWriter;
import org.rollcall.output.table.TextTable;
import org.rollcall.plan.PlanReport;
import org.rollcall.plan.search.Placement;
import org.rollcall.text.HumanReadable;

/** A plan in words and tables, for a terminal and for the page. */
public final class PlanText {
  private static final String HEURISTIC = "The search is a heuristic, so a better plan may exist.";

  public static final List<String> PROPOSAL_HEADING =
      List.of("Add", "At", "What it buys, after those above");
  public static final List<String> FIGURES_HEADING = List.of("", "Before", "After");

  private static final int MOST_ROWS = 40;
  private static final int MOST_BYPASSED = 4;

  private PlanText() {}

  public static String of(PlanReport plan) {
    var text = new StringBuilder();
    plan.notes().forEach(note -> text.append(HumanReadable.printable(note) + "\n"));
    text.append(plan.notes().isEmpty() ? "" : "\n").append(headline(plan) + ".\n\n");
    List<List<String>> proposals = proposals(plan);
    if (!proposals.isEmpty()) {
      var table = new TextTable(PROPOSAL_HEADING.size(), PROPOSAL_HEADING);
      proposals.stream().limit(MOST_ROWS).forEach(table::add);
      text.append(table.toString().indent(2));
      text.append(
          proposals.size() > MOST_ROWS
              ? "  and %s more, which --json and --out list\n\n"
                  .formatted(HumanReadable.whole(proposals.size() - MOST_ROWS))
              : "\n");
    }
    var table = new TextTable(1, FIGURES_HEADING);
    figures(plan).forEach(table::add);
    text.append(table.toString().indent(2)).append('\n');
    remarks(plan).forEach(remark -> text.append(remark + "\n"));
    return text.toString();
  }

  public static String headline(PlanReport plan) {
    List<String> added = new ArrayList<>();
    if (!plan.gateways().isEmpty()) {
      added.add(HumanReadable.count(plan.gateways().size(), "gateway"));
    }
    if (!plan.relays().isEmpty()) {
      added.add(HumanReadable.count(plan.relays().size(), "relay"));
    }
    PlanReport.Figures after = plan.after();
    List<String> left = new ArrayList<>();
    if (after.unreachable() > 0) {
      left.add(HumanReadable.count(after.unreachable(), "unreachable sensor"));
    }
    if (after.weakPoints() > 0) {
      left.add(HumanReadable.count(after.weakPoints(), "weak point"));
    }
    String outcome =
        after.sound()
            ? "every sensor is reached, and no sensor's death cuts off another"
            : "the field still has " + String.join(" and ", left);
    return (added.isEmpty() ? "Nothing is added: " : "With " + String.join(" and ", added) + ", ")
        + outcome;
  }

  /** A row for each radio. */
  public static List<List<String>> proposals(PlanReport plan) {
    return Stream.concat(plan.gateways().stream(), plan.relays().stream())
        .map(one -> List.of(one.id(), place(one), gain(one)))
        .toList();
  }

  public static List<List<String>> figures(PlanReport plan) {
    Map<String, Function<PlanReport.Figures, String>> rows = new LinkedHashMap<>();
    rows.put("Unreachable sensors", field -> HumanReadable.whole(field.unreachable()));
    rows.put("Weak points", field -> HumanReadable.whole(field.weakPoints()));
    rows.put("Most that one death cuts off", field -> HumanReadable.whole(field.mostCutOff()));
    rows.put("Depth in hops", field -> HumanReadable.whole(field.depth()));
    rows.put("Mean depth", field -> String.format(Locale.ROOT, "%.1f", field.meanDepth()));
    rows.put(
        "Cut off when 5% die at random",
        field -> String.format(Locale.ROOT, "%.2f%%", 100 * field.cutOffShare()));
    return rows.entrySet().stream()
        .map(
            row ->
                List.of(
                    row.getKey(),
                    row.getValue().apply(plan.before()),
                    row.getValue().apply(plan.after())))
        .toList();
  }

  /** What a reader should know before trusting the plan. */
  public static List<String> remarks(PlanReport plan) {
    List<String> remarks = new ArrayList<>();
    Optional.ofNullable(plan.shortfall()).ifPresent(remarks::add);
    if (plan.after().sound() && plan.after().cutOffShare() > Placement.DYING_SHARE) {
      remarks.add(
          "A few deaths together can still cut off many. Another gateway, or a longer range, would lower that.");
    }
    remarks.add(
        "New links are up to %s m long. %s"
            .formatted(HumanReadable.rounded(plan.reachMetres()), HEURISTIC));
    return remarks;
  }

  private static String place(PlanReport.Proposal one) {
    Double latitude = one.latitude();
    String at =
        latitude == null
            ? metres(one.x()) + ", " + metres(one.y())
            : String.format(Locale.ROOT, "%.7f, %.7f", latitude, one.longitude());
    String whole = at + (one.z() == 0 ? "" : ", " + metres(one.z()));
    String site = one.site();
    return site == null ? whole : HumanReadable.printable(site) + " (" + whole + ")";
  }

  private static String metres(double value) {
    return TableWriter.plain(Math.rint(1000 * value) / 1000);
  }

  private static String gain(PlanReport.Proposal one) {
    Integer shortens = one.shortens();
    List<String> gains = new ArrayList<>();
    if (one.reaches() > 0) {
      gains.add("reaches " + HumanReadable.count(one.reaches(), "sensor"));
    }
    if (one.protects() > 0) {
      gains.add(
          "a way round %s for %s"
              .formatted(
                  HumanReadable.ids(one.bypasses(), MOST_BYPASSED),
                  HumanReadable.count(one.protects(), "sensor")));
    }
    if (shortens != null && shortens > 0) {
      gains.add("fewer hops for " + HumanReadable.count(shortens, "sensor"));
    }
    return gains.isEmpty()
        ? (shortens != null
            ? "nothing that the others do not"
            : "a link in a path that other relays complete")
        : String.join("; ", gains);
  }
}
