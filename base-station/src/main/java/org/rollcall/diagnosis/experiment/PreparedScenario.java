package org.rollcall.diagnosis.experiment;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.station.StationInput;
import org.rollcall.field.Field;
import org.rollcall.field.Mobility;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.input.deployment.FaultParser;
import org.rollcall.input.deployment.HeapCheck;
import org.rollcall.input.layout.IdListReader;
import org.rollcall.input.layout.MobilityTraceReader;
import org.rollcall.input.layout.text.SheetChoice;
import org.rollcall.input.scenario.AlgorithmChoice;
import org.rollcall.protocol.SeededRandom;
import org.rollcall.radio.StepOutcome;
import org.rollcall.radio.csma.MacFrame;
import org.rollcall.settings.MobilitySource;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.SettingValue;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldAction;
import org.rollcall.state.FieldSettings;
import org.rollcall.state.FieldState;
import org.rollcall.state.TimedFault;
import org.rollcall.text.HumanReadable;
import org.rollcall.worker.motes.FirmwareSource;

/**
 * A scenario made ready to run. Making one checks all of the input and starts nothing.
 *
 * @param dead the nodes that are dead from the start
 * @param startNanos when the making began, from which the set-up time counts
 */
public record PreparedScenario(
    Scenario scenario,
    Deployment deployment,
    FieldSettings conditions,
    int[] dead,
    List<TimedFault> faults,
    StationInput stationInput,
    long startNanos) {

  public static PreparedScenario of(Scenario scenario) {
    if (scenario.value(Settings.RADIO).runsFirmware()
        && !scenario.value(Settings.FIRMWARE).equals(Scenario.EMPTY.value(Settings.FIRMWARE))) {
      scenario.refuse(
          Settings.FIRMWARE,
          "only the firmware rollcall answers a diagnosis; use \"rollcall run\" for another");
    }
    return of(scenario, false);
  }

  /** The same, for a field that may be monitored, and then sleeps between checks. */
  public static PreparedScenario of(Scenario scenario, boolean monitored) {
    return of(scenario, monitored, true);
  }

  /** The same, for a firmware that is given no settings but the user's. */
  public static PreparedScenario ofFirmware(Scenario scenario) {
    return of(scenario, false, false);
  }

  private static PreparedScenario of(Scenario scenario, boolean monitored, boolean ourProtocol) {
    long startNanos = System.nanoTime();
    // The quick checks come first, so that a slip of the hand is not found after a long read.
    scenario.without(Setting.Topic.MONITOR).settings().forEach(scenario::find);
    AlgorithmChoice.algorithm(scenario);
    AlgorithmChoice.tuning(scenario);
    FirmwareSource.check(scenario, 0);
    Deployment deployment = Deployment.of(scenario);
    FirmwareSource.check(scenario, deployment.roster().size());

    deployment.requireStationInRange();
    HeapCheck.requireRoomForActors(deployment.roster().size(), scenario.value(Settings.WORKERS));
    StationInput input =
        StationInputBuilder.of(scenario, deployment.roster(), deployment.field(), monitored);
    var conditions =
        new FieldSettings(
            ourProtocol ? installed(scenario, input, monitored) : scenario,
            mobility(scenario, deployment));
    checkRadio(scenario, deployment.field());
    List<TimedFault> faults =
        scenario.all(Settings.FAULT).stream()
            .map(text -> FaultParser.parse(text, deployment))
            .toList();
    return new PreparedScenario(
        scenario, deployment, conditions, dead(scenario, deployment), faults, input, startNanos);
  }

  /** The sensors among the nodes that are dead from the start. */
  public int[] deadSensors() {
    return Arrays.stream(dead).filter(node -> !deployment.field().links().wired(node)).toArray();
  }

  /** The state that the run starts from. */
  FieldState state() {
    var state = new FieldState(deployment.field(), conditions, faults);
    StepOutcome.ofActions(List.of(new FieldAction.Kill(new FieldAction.Listed(dead))), state);
    return state;
  }

  /** The scenario with the firmware's settings, of which the user's own come last and so count. */
  private static Scenario installed(Scenario scenario, StationInput input, boolean monitored) {
    Stream<String> given =
        StationInputBuilder.firmwareSettings(scenario, input.survey(), monitored)
            .entrySet()
            .stream()
            .map(Map.Entry::toString);
    return scenario.with(
        Settings.SET,
        Stream.concat(given, scenario.texts(Settings.SET).stream()).toArray(String[]::new));
  }

  /** The named sensors, and then the count from among the others. */
  private static int[] dead(Scenario scenario, Deployment deployment) {
    var dead = new BitSet();
    scenario.all(Settings.DEAD).forEach(ids -> deployment.nodes(ids).forEach(dead::set));
    Path file = scenario.file(Settings.DEAD_FILE).orElse(null);
    if (file != null) {
      IdListReader.read(file, deployment.spellings(), firstSheet(scenario))
          .forEach(id -> dead.set(deployment.node(SettingValue.of(id, file.toString()))));
    }
    SettingValue count = scenario.get(Settings.DEAD_COUNT).orElse(null);
    if (count != null) {
      int[] others =
          Arrays.stream(deployment.field().nodeOf())
              .filter(node -> !deployment.field().links().wired(node) && !dead.get(node))
              .toArray();
      long seed = SeededRandom.stream(scenario.value(Settings.SEED), "dead");
      Arrays.stream(SeededRandom.sample(seed, others, (int) count.whole(0, others.length)))
          .forEach(dead::set);
    }
    return dead.stream().toArray();
  }

  private static void checkRadio(Scenario scenario, Field field) {
    if (!scenario.value(Settings.RADIO).runsFirmware()) {
      scenario.refuse(Settings.NOISE, "the ideal radio has no bursts of noise; add --radio csma");
      if (field.trace() != null) {
        scenario.refuse(
            Settings.PLAY_LINKS, "the ideal radio takes a trace's average; add --radio csma");
      }
    }
    Double range = field.rangeMetres();
    for (SettingValue given : scenario.all(Settings.INTERFERENCE_RANGE)) {
      if (range == null) {
        throw given.problem(
            "measured links have no distances; a frame disturbs those who can hear it");
      }
      if (given.distance() < range) {
        throw given.expected(
            "no less than the range, which is " + HumanReadable.rounded(range) + " m");
      }
    }
    if (scenario.value(Settings.RADIO).runsFirmware()
        && scenario.value(Settings.PAYLOAD) > MacFrame.maxPayload(field.links().nodes() - 1)) {
      SettingValue payload = scenario.get(Settings.PAYLOAD).orElseThrow();
      throw payload.expected(
          "at most %s, since so many sensors need extended addresses"
              .formatted(MacFrame.maxPayload(field.links().nodes() - 1)));
    }
  }

  private static @Nullable Mobility mobility(Scenario scenario, Deployment deployment) {
    if (!scenario.has(Settings.MOBILITY)) {
      return deployment.motion();
    }
    if (deployment.field().rangeMetres() == null) {
      scenario.refuse(
          Settings.MOBILITY,
          "measured links do not follow moving sensors; use --layout with --range");
    }
    if (scenario.value(Settings.MOBILITY) instanceof MobilitySource.Waypoint waypoint) {
      return new Mobility.Waypoint(waypoint.metresPerSecond());
    }
    int[] nodeOf = deployment.field().nodeOf();
    int[] nodes = Arrays.stream(deployment.fileOrder()).map(number -> nodeOf[number]).toArray();
    return MobilityTraceReader.read(
        scenario.file(Settings.MOBILITY).orElseThrow(), nodes, firstSheet(scenario));
  }

  private static SheetChoice firstSheet(Scenario scenario) {
    return new SheetChoice(null, scenario.value(Settings.FILE_RULES) == 1);
  }
}
