package org.rollcall.diagnosis.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.rollcall.radio.StepOutcome;
import org.rollcall.settings.MobilitySource;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldChange;

/**
 * Says who could and who could not have answered a run's last two rounds. It takes the times and
 * places of the rounds and the log of deaths, and works out links, jams and paths by itself.
 */
final class RunChecker {
  /** A jam that is due before a round, or if that is 0, at a time. */
  record Jam(int round, long micros, double x, double y, double radius, long lastsMicros) {}

  private record Round(long startMicros, long endMicros, double[] x, double[] y) {}

  private record Death(long micros, int node, boolean dead) {}

  private final List<Round> rounds = new ArrayList<>();
  private final List<Death> deaths = new ArrayList<>();
  private final List<Jam> jams;
  private final double range;
  private final double speedWithinRounds;
  private long clock;

  RunChecker(DiagnosisRunner diagnosisRunner, List<Jam> jams) {
    this.jams = jams;
    this.range = diagnosisRunner.prepared().deployment().field().rangeMetres();
    var scenario = diagnosisRunner.prepared().scenario();
    this.speedWithinRounds =
        scenario.value(Settings.RADIO).runsFirmware()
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
      rounds.add(new Round(clock, step.endMicros(), step.positions().x(), step.positions().y()));
    }
    clock = step.endMicros();
    for (FieldChange incident : step.incidents()) {
      for (int node : incident.kind() == FieldChange.Kind.JAMMED ? new int[0] : incident.nodes()) {
        deaths.add(new Death(incident.micros(), node, incident.kind() != FieldChange.Kind.REVIVED));
      }
    }
  }

  /** The nodes that were dead throughout the last round. */
  IntStream deadThroughout() {
    Round last = rounds.get(rounds.size() - 1);
    return IntStream.range(1, last.x().length).filter(node -> throughout(node, true, last));
  }

  /** The nodes that were alive, unjammed and linked to the station throughout the last two. */
  IntStream withinReach() {
    Set<Integer> both = withinReach(rounds.get(rounds.size() - 1));
    both.retainAll(withinReach(rounds.get(Math.max(0, rounds.size() - 2))));
    return both.stream().mapToInt(node -> node).filter(node -> node > 0);
  }

  private Set<Integer> withinReach(Round round) {
    List<Integer> working =
        IntStream.range(0, round.x().length)
            .filter(node -> throughout(node, false, round) && !jammed(node, round))
            .boxed()
            .toList();
    List<Integer> found = new ArrayList<>(working.contains(0) ? List.of(0) : List.of());
    Set<Integer> reached = new HashSet<>(found);
    for (int next = 0; next < found.size(); next++) {
      int from = found.get(next);
      for (int to : working) {
        if (near(round, to, round.x()[from], round.y()[from], Math.max(0, range - 2 * drift(round)))
            && reached.add(to)) {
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
