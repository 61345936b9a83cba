package org.rollcall.diagnosis.experiment;

import java.util.BitSet;
import org.rollcall.diagnosis.result.Report;
import org.rollcall.diagnosis.station.Brief;
import org.rollcall.diagnosis.station.Finding;
import org.rollcall.diagnosis.station.Triage;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.input.roster.Roster;
import org.rollcall.state.FieldState;

/** Puts the station's finding, the field's costs and the referee's score into one report. */
final class Reporter {
  private Reporter() {}

  static Report report(Plan plan, Brief brief, Finding finding, FieldState state, Report.Run run) {
    Deployment deployment = plan.deployment();
    Roster roster = deployment.roster();
    BitSet silent = finding.silent();
    BitSet likelyDead = Triage.likelyDead(deployment.field(), silent);
    return new Report(
        Report.FORMAT,
        brief.algorithm().name(),
        brief.seed(),
        roster.size(),
        deployment.field().rangeMetres(),
        finding.doubt() == null ? Report.CONFIRMED : Report.UNSETTLED,
        finding.doubt(),
        roster.ids(silent.stream()),
        roster.ids(likelyDead.stream()),
        roster.ids(silent.stream().filter(number -> !likelyDead.get(number))),
        Report.RoundCounts.of(finding),
        state.cost(),
        Referee.score(deployment, state, silent),
        run);
  }
}
