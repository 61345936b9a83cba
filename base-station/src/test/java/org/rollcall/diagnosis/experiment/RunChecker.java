package org.rollcall.diagnosis.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.rollcall.diagnosis.result.RunEvent;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.radio.StepOutcome;
import org.rollcall.settings.MobilitySource;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldChange;

/**
 * Says who could and who could not have answered a run's last two rounds. It takes the times and
 * places of the rounds and the log of deaths, and works out links, jams and paths by itself. It
 * also times each round against the deadline that the station stated for it.
 */
final class RunChecker {
  /** A jam that is due before a round, or if that is 0, at a time. */
  record Jam(int round, long micros, double x, double y, double radius, long lastsMicros) {}

  /** Whether two sensors, by ID, have a usable link throughout a time. */
  interface MeasuredLinks {
    boolean usable(String one, String other, long fromMicros, long toMicros);
  }

  /**
   * The packet radio must outlast a jam that is shorter than this, so such a jam excuses nothing.
   */
  private static final long BURST_MICROS = 800_000;

  private record Round(long startMicros, long endMicros, double[] x, double[] y) {}

  private record Death(long micros, int node, boolean dead) {}

  private final List<Round> rounds = new ArrayList<>();
  private final List<Death> deaths = new ArrayList<>();
  private final Map<Integer, Integer> latestHeard = new HashMap<>();
  private final List<Jam> jams;
  private final List<RunEvent.Asked> accounts = new ArrayList<>();
  private final Deployment deployment;
  private final ChaosField field;
  private final boolean packets;
  private final double range;
  private final double speedWithinRounds;

  RunChecker(DiagnosisRunner diagnosisRunner, ChaosField field, List<Jam> jams) {
    this.deployment = diagnosisRunner.prepared().deployment();
    this.field = field;
    this.packets = diagnosisRunner.prepared().scenario().value(Settings.RADIO).runsFirmware();
    this.jams = jams.stream().filter(jam -> !packets || jam.lastsMicros() >= BURST_MICROS).toList();
    this.range = field.links() == null ? deployment.field().rangeMetres() : 0;
    diagnosisRunner.listen(
        event -> {
          if (event instanceof RunEvent.Asked asked) {
            accounts.add(asked);
          }
        });
    var scenario = diagnosisRunner.prepared().scenario();
    this.speedWithinRounds =
        packets
                && scenario.find(Settings.MOBILITY).orElse(null)
                    instanceof MobilitySource.Waypoint waypoint
            ? waypoint.metresPerSecond()
            : 0;
    Arrays.stream(diagnosisRunner.prepared().dead())
        .forEach(node -> deaths.add(new Death(0, node, true)));
    diagnosisRunner.emulation().watch(this::note);
  }

  private void note(StepOutcome step) {
    if (step.tree() != null) {
      Arrays.stream(step.tree().node()).forEach(node -> latestHeard.put(node, rounds.size()));
      rounds.add(
          new Round(
              step.startMicros(), step.endMicros(), step.positions().x(), step.positions().y()));
    }

    for (FieldChange incident : step.incidents()) {
      for (int node : incident.kind() == FieldChange.Kind.JAMMED ? new int[0] : incident.nodes()) {
        deaths.add(new Death(incident.micros(), node, incident.kind() != FieldChange.Kind.REVIVED));
      }
    }
  }

  /** The rounds that outlasted their deadline. */
  List<Integer> overruns() {
    assertThat(accounts)
        .hasSameSizeAs(rounds)
        .allMatch(round -> !packets || round.limitSeconds() != null || round.round() == 1);
    return IntStream.range(0, rounds.size())
        .filter(
            at ->
                accounts.get(at).limitSeconds() != null
                    && rounds.get(at).endMicros() - rounds.get(at).startMicros()
                        > 1e6 * accounts.get(at).limitSeconds())
        .boxed()
        .toList();
  }

  /** The sensors that were dead throughout the last round. */
  List<String> deadThroughout() {
    return deadSince(rounds.get(rounds.size() - 1).startMicros());
  }

  List<String> deadSince(long micros) {
    Round last = rounds.get(rounds.size() - 1);
    var time = new Round(micros, Math.max(micros, last.endMicros()), last.x(), last.y());
    return deployment.ids(
        IntStream.range(1, last.x().length).filter(node -> throughout(node, true, time)));
  }

  /**
   * The sensors that were alive, unjammed and linked to the station throughout the last two. A
   * round that sends the field to sleep is no part of the evidence.
   */
  List<String> withinReach() {
    int last = rounds.size() - 1;
    Set<Integer> both = withinReach(rounds.get(last));
    both.retainAll(withinReach(rounds.get(Math.max(0, last - 1))));
    return deployment.ids(both.stream().mapToInt(node -> node).filter(node -> node > 0));
  }

  /**
   * The same throughout the latest check of a monitor. A sensor that it has waited for in vain goes
   * back to sleep. An alarm may be held back from the check before, so a sensor that had no path in
   * that one, and has heard no query since, is left out too.
   */
  List<String> withinReachThroughoutCheck() {
    int first = rounds.size() - accounts.get(accounts.size() - 1).round();
    Set<Integer> all = withinReach(rounds.get(first));
    rounds.subList(first, rounds.size()).forEach(round -> all.retainAll(withinReach(round)));
    int before = first == 0 ? 0 : first - accounts.get(first - 1).round();
    for (int at = before; at < first; at++) {
      Set<Integer> reached = withinReach(rounds.get(at));
      int then = at;
      all.removeIf(node -> !reached.contains(node) && latestHeard.getOrDefault(node, -1) < then);
    }
    return deployment.ids(all.stream().mapToInt(node -> node).filter(node -> node > 0));
  }

  private String id(int node) {
    return node == 0 ? "0" : deployment.ids(IntStream.of(node)).get(0);
  }

  private Set<Integer> withinReach(Round round) {
    List<Integer> working =
        IntStream.range(0, round.x().length)
            .filter(node -> throughout(node, false, round) && !jammed(node, round))
            .boxed()
            .toList();
    List<Integer> found = new ArrayList<>(working.contains(0) ? List.of(0) : List.of());
    String[] ids = IntStream.range(0, round.x().length).mapToObj(this::id).toArray(String[]::new);
    Set<Integer> reached = new HashSet<>(found);
    for (int next = 0; next < found.size(); next++) {
      int from = found.get(next);
      for (int to : field.endDevices().contains(id(from)) ? List.<Integer>of() : working) {
        boolean linked =
            field.links() == null
                ? near(
                    round,
                    to,
                    round.x()[from],
                    round.y()[from],
                    Math.max(0, range - 2 * drift(round)))
                : field.links().usable(ids[from], ids[to], round.startMicros(), round.endMicros());
        if (linked && reached.add(to)) {
          found.add(to);
        }
      }
    }
    return reached;
  }

  private boolean throughout(int node, boolean dead, Round round) {
    boolean deadAtStart = false;
    for (Death death : deaths) {
      if (death.node() == node && death.micros() <= round.startMicros()) {
        deadAtStart = death.dead();
      } else if (death.node() == node && death.micros() <= round.endMicros()) {
        return false;
      }
    }
    return deadAtStart == dead;
  }

  private boolean jammed(int node, Round round) {
    return jams.stream()
        .filter(
            jam ->
                jam.round() <= rounds.size()
                    && near(round, node, jam.x(), jam.y(), jam.radius() + 1e-6 + drift(round)))
        .anyMatch(
            jam -> {
              long from =
                  jam.round() == 0 ? jam.micros() : rounds.get(jam.round() - 1).startMicros();
              return from <= round.endMicros() && from + jam.lastsMicros() > round.startMicros();
            });
  }

  /** How far a sensor may have been, during a round, from where it was at the end. */
  private double drift(Round round) {
    return speedWithinRounds == 0
        ? 0
        : speedWithinRounds * (round.endMicros() - round.startMicros()) / 1e6 + range / 100;
  }

  private static boolean near(Round round, int node, double x, double y, double metres) {
    double east = round.x()[node] - x;
    double north = round.y()[node] - y;
    return east * east + north * north <= metres * metres;
  }
}
