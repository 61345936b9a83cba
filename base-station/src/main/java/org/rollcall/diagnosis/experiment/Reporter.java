package org.rollcall.diagnosis.experiment;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.rollcall.diagnosis.result.Report;
import org.rollcall.diagnosis.station.Brief;
import org.rollcall.diagnosis.station.Finding;
import org.rollcall.diagnosis.station.Triage;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.input.roster.Roster;
import org.rollcall.state.Cost;
import org.rollcall.state.FieldState;
import org.rollcall.state.Meter;
import org.rollcall.state.hardware.RadioModel;
import org.rollcall.state.hardware.RadioState;

/** Puts the station's finding, the field's costs and the referee's score into one report. */
final class Reporter {
  /**
   * How far the loss may seem to exceed what the station was told, by chance, without a warning.
   */
  private static final double NOTABLE_LOSS = 0.1;

  private Reporter() {}

  static Report report(Plan plan, Brief brief, Finding finding, FieldState state, Report.Run run) {
    Deployment deployment = plan.deployment();
    Roster roster = deployment.roster();
    BitSet silent = finding.silent();
    BitSet likelyDead = Triage.likelyDead(deployment.field(), silent);
    List<String> silentIds = roster.ids(silent.stream());
    Report.Truth truth = Referee.score(deployment, state, silent);
    int overhead = finding.rounds() - finding.estimateRounds() - finding.searchRounds();
    return new Report(
        Report.FORMAT,
        brief.algorithm().name(),
        brief.seed(),
        roster.size(),
        deployment.field().rangeMetres(),
        finding.doubt() == null ? Report.CONFIRMED : Report.UNSETTLED,
        finding.doubt(),
        finding.repaired() ? Report.BY_REPAIR : Report.BY_ALGORITHM,
        warnings(plan, finding),
        silentIds,
        roster.ids(likelyDead.stream()),
        roster.ids(silent.stream().filter(number -> !likelyDead.get(number))),
        roster.names(Stream.concat(silentIds.stream(), truth.missed().stream())),
        new Report.RoundCounts(
            finding.estimateRounds(), finding.searchRounds(), overhead, finding.rounds()),
        radio(state, roster),
        truth,
        run);
  }

  private static Report.Radio radio(FieldState state, Roster roster) {
    Cost cost = state.cost();
    Meter meter = state.meter();
    return new Report.Radio(
        state.conditions().radio().model().label(),
        cost.frames(),
        cost.bytes(),
        cost.seconds(),
        cost.joules(),
        cost.busiestSensorJoules(),
        cost.maxDepth(),
        meter.collisions(),
        new Report.JoulesBy(
            meter.joules(RadioState.SENDING),
            meter.joules(RadioState.RECEIVING),
            meter.joules(RadioState.LISTENING),
            meter.joules(RadioState.SLEEPING)),
        roster.id(state.field().numberAt()[meter.busiestNode()]));
  }

  private static List<String> warnings(Plan plan, Finding finding) {
    List<String> warnings = new ArrayList<>();
    if (finding.silent().cardinality() == plan.brief().roster().size()) {
      warnings.add("Nobody answered, so the station's own radio may be the cause.");
    }
    if (plan.conditions().mobility() != null && !finding.silent().isEmpty()) {
      warnings.add(
          "The sensors move, and \"likely dead\" rests on the survey of where they started.");
    }
    Double told = plan.brief().caution().expectedLoss();
    // Measured links and collisions lose frames of their own, which the replies do not tell apart.
    if (told != null
        && plan.conditions().radio().model() == RadioModel.IDEAL
        && plan.deployment().field().links().delivery() == null
        && finding.lossSeen() > told + NOTABLE_LOSS) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The replies suggest a loss of %.2f, above --expected-loss, so the list may accuse live sensors.",
              finding.lossSeen()));
    }
    return warnings;
  }
}
