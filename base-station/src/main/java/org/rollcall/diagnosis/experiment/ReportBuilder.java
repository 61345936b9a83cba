package org.rollcall.diagnosis.experiment;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.diagnosis.station.SilentSensorClassifier;
import org.rollcall.diagnosis.station.StationInput;
import org.rollcall.diagnosis.station.StationResult;
import org.rollcall.field.signal.LinkTrace;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.input.roster.Roster;
import org.rollcall.state.EnergyMeter;
import org.rollcall.state.FieldState;
import org.rollcall.state.RadioCost;
import org.rollcall.state.hardware.RadioState;
import org.rollcall.text.HumanReadable;

/** Puts the station's finding, the field's costs and the referee's score into one report. */
public final class ReportBuilder {
  /**
   * How far the loss may seem to exceed what the station was told, by chance, without a warning.
   */
  private static final double NOTABLE_LOSS = 0.1;

  private ReportBuilder() {}

  static DiagnosisReport report(
      PreparedScenario prepared,
      StationInput stationInput,
      StationResult finding,
      FieldState state,
      FaultHistory faults,
      DiagnosisReport.Run run) {
    Deployment deployment = prepared.deployment();
    Roster roster = deployment.roster();
    BitSet silent = finding.silent();
    BitSet likelyDead = SilentSensorClassifier.likelyDead(stationInput.survey().field(), silent);
    likelyDead.andNot(finding.intermittent());
    List<String> silentIds = roster.ids(silent.stream());
    BitSet linked = Referee.linked(state);
    DiagnosisReport.Truth truth = Referee.score(deployment, state, linked, silent);
    int overhead = finding.rounds() - finding.estimateRounds() - finding.searchRounds();
    return new DiagnosisReport(
        DiagnosisReport.FORMAT,
        stationInput.algorithm().name(),
        stationInput.seed(),
        roster.size(),
        deployment.field().rangeMetres(),
        finding.doubt() == null ? DiagnosisReport.CONFIRMED : DiagnosisReport.UNSETTLED,
        finding.doubt(),
        finding.repaired() ? DiagnosisReport.BY_REPAIR : DiagnosisReport.BY_ALGORITHM,
        warnings(prepared, finding, state),
        silentIds,
        roster.ids(likelyDead.stream()),
        roster.ids(silent.stream().filter(number -> !likelyDead.get(number))),
        deployment.field().gateways() == 0 ? null : deadGateways(deployment, state),
        roster.names(Stream.concat(silentIds.stream(), truth.missed().stream())),
        finding.evidence(),
        new DiagnosisReport.RoundCounts(
            finding.estimateRounds(), finding.searchRounds(), overhead, finding.rounds()),
        radio(state, roster),
        truth,
        Referee.causes(deployment, state, linked, faults),
        run);
  }

  /** What the radios have spent since the meter started. */
  public static DiagnosisReport.Radio radio(FieldState state, Roster roster) {
    RadioCost cost = state.cost();
    EnergyMeter meter = state.meter();
    return new DiagnosisReport.Radio(
        state.conditions().radio().label(),
        cost.frames(),
        cost.bytes(),
        cost.seconds(),
        cost.joules(),
        cost.busiestSensorJoules(),
        cost.maxDepth(),
        meter.collisions(),
        new DiagnosisReport.JoulesBy(
            meter.joules(RadioState.SENDING),
            meter.joules(RadioState.RECEIVING),
            meter.joules(RadioState.LISTENING),
            meter.joules(RadioState.SLEEPING)),
        roster.id(state.field().numberAt()[meter.busiestNode()]));
  }

  /** What a report of any kind must say of the air and the gateways. */
  public static List<String> fieldWarnings(Deployment deployment, FieldState state) {
    List<String> warnings = new ArrayList<>(airWarnings(state));
    List<String> dead = deadGateways(deployment, state);
    if (!dead.isEmpty()) {
      warnings.add(
          (dead.size() == 1 ? "The gateway %s is dead." : "The gateways %s are dead.")
              .formatted(HumanReadable.ids(dead, HumanReadable.IDS_IN_A_REPORT)));
    }
    return warnings;
  }

  private static List<String> deadGateways(Deployment deployment, FieldState state) {
    return deployment.gatewayIds(Referee.deadGateways(state.field(), state.lives()).stream());
  }

  private static List<String> airWarnings(FieldState state) {
    LinkTrace trace = state.field().trace();
    long loops = trace == null ? 0 : trace.loops(state.nowMicros());
    return loops == 0
        ? List.of()
        : List.of(
            "The trace of the links has looped: it ended and started again %s."
                .formatted(loops == 1 ? "once" : HumanReadable.count(loops, "time")));
  }

  private static List<String> warnings(
      PreparedScenario prepared, StationResult finding, FieldState state) {
    List<String> warnings = new ArrayList<>(fieldWarnings(prepared.deployment(), state));
    if (finding.silent().cardinality() == prepared.stationInput().roster().size()) {
      warnings.add("Nobody answered, so the station's own radio may be the cause.");
    }
    if (prepared.conditions().mobility() != null && !finding.silent().isEmpty()) {
      warnings.add(
          "The sensors move, and \"likely dead\" rests on the survey of where they started.");
    }
    if (finding.doubt() == null && !finding.intermittent().isEmpty()) {
      warnings.add(
          "The evidence leaves out those who answered shortly before, and have no usable path: %s."
              .formatted(
                  HumanReadable.ids(
                      prepared.deployment().roster().ids(finding.intermittent().stream()),
                      HumanReadable.IDS_IN_A_REPORT)));
    }
    Double told = prepared.stationInput().confirmation().expectedLoss();
    // Measured links and collisions lose frames of their own, which the replies do not tell apart.
    if (told != null
        && !prepared.conditions().radio().collides()
        && prepared.deployment().field().links().delivery() == null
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
