package org.rollcall.output.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.diagnosis.result.SilenceCause;
import org.rollcall.diagnosis.station.SilentSensorClassifier;
import org.rollcall.field.Links;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.text.HumanReadable;

/** A report's shadowed sensors under the likely dead, with what is known of each sensor. */
public final class ShadowedSensorGroups {

  private final DiagnosisReport report;
  private final Deployment deployment;
  private final BitSet silent = new BitSet();
  private final Map<String, SilenceCause> causes = new HashMap<>();
  private final Map<String, List<String>> shadows = new HashMap<>();
  private final List<String> behindNoOne = new ArrayList<>();

  public ShadowedSensorGroups(DiagnosisReport report, Deployment deployment) {
    this.report = report;
    this.deployment = deployment;
    report.silent().forEach(id -> silent.set(node(id)));
    report.causes().forEach(cause -> cause.sensors().forEach(id -> causes.put(id, cause)));
    int[] nearest =
        SilentSensorClassifier.nearest(
            deployment.field().links(),
            report.likelyDead().stream().mapToInt(this::node).sorted(),
            silent::get);
    for (String id : report.shadowed()) {
      int front = nearest[node(id)];
      (front < 0 ? behindNoOne : shadows.computeIfAbsent(id(front), first -> new ArrayList<>()))
          .add(id);
    }
  }

  /** The likely dead: first those who are alive in truth, and then those who shadow the most. */
  public List<String> likelyDead() {
    return report.likelyDead().stream()
        .sorted(
            Comparator.<String, Boolean>comparing(
                    id -> causes.containsKey(id) && causes.get(id).cause().isDeath())
                .thenComparingInt(id -> -shadowedBy(id).size()))
        .toList();
  }

  /** The shadowed sensors to which, by the survey, this is the nearest of the likely dead. */
  public List<String> shadowedBy(String likelyDead) {
    return shadows.getOrDefault(likelyDead, List.of());
  }

  /** The shadowed sensors that the survey does not link to the station at all. */
  public List<String> behindNoOne() {
    return behindNoOne;
  }

  /** The station and the answering relays that the survey links to a sensor. */
  public String couldBeHeardBy(String id) {
    Links links = deployment.field().links();
    IntPredicate answered = node -> links.relays(node) && !silent.get(node);
    List<String> hearers = new ArrayList<>();
    links
        .neighbours(node(id))
        .filter(links::wired)
        .filter(
            node ->
                report.deadGateways() == null
                    || !report.deadGateways().contains(deployment.id(node)))
        .forEach(
            node ->
                hearers.add(links.gateways() == 0 ? "the station" : named(deployment.id(node))));
    deployment
        .ids(links.neighbours(node(id)).filter(answered))
        .forEach(other -> hearers.add(named(other)));
    return HumanReadable.ids(hearers, HumanReadable.IDS_IN_A_LINE);
  }

  /** What the referee says of a sensor that is listed or missed. */
  public String truth(String id) {
    SilenceCause cause = causes.get(id);
    return cause == null
        ? "alive and linked at the end, so falsely accused"
        : TextReport.cause(cause, report);
  }

  public String named(String id) {
    return deployment.roster().named(id);
  }

  /** Where the survey has a sensor, in metres. */
  public String place(String id) {
    return HumanReadable.point(deployment.field().positions().at(node(id)));
  }

  private int node(String id) {
    return deployment.field().nodeOf()[deployment.roster().number(id).orElseThrow()];
  }

  private String id(int node) {
    return deployment.roster().id(deployment.field().numberAt()[node]);
  }
}
