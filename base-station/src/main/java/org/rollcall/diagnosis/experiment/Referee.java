package org.rollcall.diagnosis.experiment;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.diagnosis.result.SilenceCause;
import org.rollcall.diagnosis.result.SilenceCause.Kind;
import org.rollcall.diagnosis.station.SilentSensorClassifier;
import org.rollcall.field.Area;
import org.rollcall.field.Field;
import org.rollcall.field.Links;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.state.FieldChange;
import org.rollcall.state.FieldState;
import org.rollcall.state.NodeLiveness;
import org.rollcall.state.hardware.FrameTiming;

/**
 * Scores the station's list against the field as it is at the end, by a walk of the links that owes
 * the run nothing.
 */
public final class Referee {
  private Referee() {}

  static DiagnosisReport.Truth score(
      Deployment deployment, FieldState state, BitSet linked, BitSet silent) {
    NodeLiveness lives = state.lives();
    IntPredicate accused = node -> silent.get(deployment.field().numberAt()[node]);
    Function<IntPredicate, List<String>> those =
        test -> deployment.ids(IntStream.range(1, state.links().nodes()).filter(test));
    return new DiagnosisReport.Truth(
        those.apply(node -> !lives.alive(node)),
        those.apply(node -> lives.alive(node) && !linked.get(node)),
        those.apply(node -> !lives.alive(node) && !accused.test(node)),
        those.apply(node -> linked.get(node) && accused.test(node)));
  }

  /** Why each sensor that is dead or cut off is so. Sensors with the same cause are grouped. */
  static List<SilenceCause> causes(
      Deployment deployment, FieldState state, BitSet linked, FaultHistory faults) {
    Links links = state.links();
    NodeLiveness lives = state.lives();
    int[] unlinked = IntStream.range(0, links.nodes()).filter(node -> !linked.get(node)).toArray();
    // A gateway that is dead or jammed blocks the sensors behind it too.
    IntStream blockers =
        IntStream.concat(
            Arrays.stream(unlinked)
                .filter(
                    node ->
                        !links.wired(node)
                            && links
                                .neighbours(node)
                                .anyMatch(next -> linked.get(next) && links.relays(next))),
            Arrays.stream(unlinked).filter(node -> links.gateways() > 0 && links.wired(node)));
    int[] behind = SilentSensorClassifier.nearest(links, blockers, node -> !linked.get(node));
    List<Area> jams = state.jammedAreas();
    Optional<Area> jamOfStation =
        links.gateways() > 0 ? Optional.empty() : jamOver(Field.STATION, jams, state);
    Map<SilenceCause, IntStream.Builder> groups = new LinkedHashMap<>();
    for (int node : Arrays.stream(unlinked).filter(one -> !links.wired(one)).toArray()) {
      Optional<Area> jam = jamOver(node, jams, state);
      SilenceCause cause;
      if (!lives.alive(node)) {
        cause = death(faults.death(node));
      } else if (jam.isPresent() || jamOfStation.isPresent()) {
        Area area = jam.or(() -> jamOfStation).orElseThrow();
        Kind kind = jam.isPresent() ? Kind.JAMMED : Kind.STATION_JAMMED;
        cause = new SilenceCause(kind, seconds(faults.jamOf(area)), area, null, List.of());
      } else if (behind[node] < 0) {
        cause = new SilenceCause(Kind.OUT_OF_REACH, null, null, null, List.of());
      } else {
        String blocker = deployment.id(behind[node]);
        cause = new SilenceCause(Kind.CUT_OFF, null, null, blocker, List.of());
      }
      groups.computeIfAbsent(cause, first -> IntStream.builder()).add(node);
    }
    return groups.entrySet().stream()
        .map(group -> group.getKey().of(deployment.ids(group.getValue().build())))
        .sorted(
            Comparator.comparing(SilenceCause::cause)
                .thenComparing(
                    SilenceCause::seconds, Comparator.nullsFirst(Comparator.naturalOrder())))
        .toList();
  }

  /** The wired nodes that are dead, which is all that a wire shows. */
  static BitSet deadGateways(Field field, NodeLiveness lives) {
    var dead = new BitSet();
    field.links().wiredNodes().filter(node -> !lives.alive(node)).forEach(dead::set);
    return dead;
  }

  private static Optional<Area> jamOver(int node, List<Area> jams, FieldState state) {
    return jams.stream().filter(area -> area.contains(state.positions(), node)).findFirst();
  }

  private static SilenceCause death(@Nullable FieldChange change) {
    Kind kind =
        change == null
            ? Kind.DEAD_FROM_START
            : change.kind() == FieldChange.Kind.DRAINED ? Kind.BATTERY_EMPTY : Kind.KILLED;
    return new SilenceCause(kind, seconds(change), null, null, List.of());
  }

  private static @Nullable Double seconds(@Nullable FieldChange change) {
    return change == null ? null : change.micros() / FrameTiming.MICROS_PER_SECOND;
  }

  /** The nodes that a path of live, unjammed relays joins to the station. */
  public static BitSet linked(FieldState state) {
    NodeLiveness lives = state.lives();
    List<Area> jammed = state.jammedAreas();
    var linked = new BitSet();
    Deque<Integer> open = new ArrayDeque<>();
    IntConsumer visit =
        node -> {
          if (!linked.get(node)
              && lives.alive(node)
              && jammed.stream().noneMatch(area -> area.contains(state.positions(), node))) {
            linked.set(node);
            open.add(node);
          }
        };
    state.links().wiredNodes().forEach(visit);
    while (!open.isEmpty()) {
      int node = open.remove();
      if (state.links().relays(node)) {
        state.links().neighbours(node).forEach(visit);
      }
    }
    return linked;
  }
}
