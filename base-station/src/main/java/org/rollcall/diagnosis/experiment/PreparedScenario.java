package org.rollcall.diagnosis.experiment;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.station.StationInput;
import org.rollcall.field.Field;
import org.rollcall.field.Mobility;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.input.deployment.FaultParser;
import org.rollcall.input.deployment.HeapCheck;
import org.rollcall.input.layout.IdListReader;
import org.rollcall.input.layout.MobilityTraceReader;
import org.rollcall.input.scenario.Scenario;
import org.rollcall.input.scenario.Setting;
import org.rollcall.input.scenario.SettingValue;
import org.rollcall.mote.sleep.DutyCycle;
import org.rollcall.protocol.SeededRandom;
import org.rollcall.radio.StepOutcome;
import org.rollcall.radio.csma.MacFrame;
import org.rollcall.state.FieldAction;
import org.rollcall.state.FieldConditions;
import org.rollcall.state.FieldState;
import org.rollcall.state.TimedFault;
import org.rollcall.state.hardware.RadioModel;
import org.rollcall.state.hardware.RadioSpec;
import org.rollcall.text.HumanReadable;

/**
 * A scenario made ready to run. Making one checks all of the input and starts nothing.
 *
 * @param dead the nodes that are dead from the start
 * @param startNanos when the making began, from which the set-up time counts
 */
public record PreparedScenario(
    Scenario scenario,
    Deployment deployment,
    FieldConditions conditions,
    int[] dead,
    List<TimedFault> faults,
    StationInput stationInput,
    boolean lostSensorsDie,
    long startNanos) {

  public static PreparedScenario of(Scenario scenario) {
    return of(scenario, null);
  }

  /** The same, for motes of the packet radio that sleep between checks. */
  public static PreparedScenario of(Scenario scenario, @Nullable DutyCycle cycle) {
    long startNanos = System.nanoTime();
    // The quick checks come first, so that a slip of the hand is not found after a long read.
    scenario.resolved();
    double loss = scenario.loss();
    int workers = scenario.workers();

    Deployment deployment = Deployment.of(scenario);
    deployment.requireStationInRange();
    HeapCheck.requireRoomForActors(deployment.roster().size(), workers);
    Mobility mobility = mobility(scenario, deployment);
    var conditions =
        new FieldConditions(
            scenario.seed(),
            loss,
            scenario.batteryJoules(),
            mobility,
            scenario.replyTries(),
            radio(scenario, deployment.field()).sleeping(cycle));
    List<TimedFault> faults =
        scenario.all(Setting.FAULT).stream()
            .map(text -> FaultParser.parse(text, deployment))
            .toList();
    return new PreparedScenario(
        scenario,
        deployment,
        conditions,
        dead(scenario, deployment),
        faults,
        StationInputBuilder.of(scenario, deployment.roster(), deployment.field(), cycle != null),
        scenario.lostSensorsDie(),
        startNanos);
  }

  /** The state that the run starts from. */
  FieldState state() {
    var state = new FieldState(deployment.field(), conditions, faults);
    StepOutcome.ofActions(List.of(new FieldAction.Kill(new FieldAction.Listed(dead))), state);
    return state;
  }

  /** The named sensors, and then the count from among the others. */
  private static int[] dead(Scenario scenario, Deployment deployment) {
    var dead = new BitSet();
    scenario.all(Setting.DEAD).forEach(ids -> deployment.nodes(ids).forEach(dead::set));
    Path file = scenario.file(Setting.DEAD_FILE).orElse(null);
    if (file != null) {
      IdListReader.read(file, deployment.roster().spellings())
          .forEach(id -> dead.set(deployment.node(SettingValue.of(id, file.toString()))));
    }
    SettingValue count = scenario.get(Setting.DEAD_COUNT).orElse(null);
    if (count != null) {
      int[] others =
          Arrays.stream(deployment.field().nodeOf())
              .skip(1)
              .filter(node -> !dead.get(node))
              .toArray();
      long seed = SeededRandom.stream(scenario.seed(), "dead");
      Arrays.stream(SeededRandom.sample(seed, others, (int) count.whole(0, others.length)))
          .forEach(dead::set);
    }
    return dead.stream().toArray();
  }

  private static RadioSpec radio(Scenario scenario, Field field) {
    RadioSpec radio = scenario.radio();
    Double range = field.rangeMetres();
    for (SettingValue given : scenario.all(Setting.INTERFERENCE_RANGE)) {
      if (range == null) {
        throw given.problem(
            "measured links have no distances; a frame disturbs those who can hear it");
      }
      if (radio.interferenceMetres() < range) {
        throw given.expected(
            "no less than the range, which is " + HumanReadable.rounded(range) + " m");
      }
    }
    if (radio.model() == RadioModel.CSMA
        && field.sensors() > MacFrame.MAX_SHORT_ADDRESS
        && scenario.payloadBytes() > MacFrame.MAX_EXTENDED_PAYLOAD) {
      SettingValue payload = scenario.get(Setting.PAYLOAD).orElseThrow();
      throw payload.expected(
          "at most %s, since so many sensors need extended addresses"
              .formatted(MacFrame.MAX_EXTENDED_PAYLOAD));
    }
    return radio;
  }

  private static @Nullable Mobility mobility(Scenario scenario, Deployment deployment) {
    if (!scenario.has(Setting.MOBILITY)) {
      return deployment.motion();
    }
    if (deployment.field().radio() == null) {
      scenario.refuse(
          Setting.MOBILITY,
          "measured links do not follow moving sensors; use --layout with --range");
    }
    Optional<Double> speed = scenario.waypointSpeed();
    if (speed.isPresent()) {
      return new Mobility.Waypoint(speed.get());
    }
    int[] nodeOf = deployment.field().nodeOf();
    int[] nodes = Arrays.stream(deployment.fileOrder()).map(number -> nodeOf[number]).toArray();
    return MobilityTraceReader.read(scenario.file(Setting.MOBILITY).orElseThrow(), nodes);
  }
}
