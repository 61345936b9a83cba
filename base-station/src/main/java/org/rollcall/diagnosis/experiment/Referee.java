package org.rollcall.diagnosis.experiment;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.field.Area;
import org.rollcall.field.Field;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.state.FieldState;
import org.rollcall.state.NodeLiveness;

/**
 * Scores the station's list against the field as it is at the end, by a walk of the links that owes
 * the run nothing.
 */
public final class Referee {
  private Referee() {}

  static DiagnosisReport.Truth score(Deployment deployment, FieldState state, BitSet silent) {
    NodeLiveness lives = state.lives();
    BitSet linked = linked(state);
    IntPredicate accused = node -> silent.get(deployment.field().numberAt()[node]);
    Function<IntPredicate, List<String>> those =
        test -> deployment.ids(IntStream.range(1, state.links().nodes()).filter(test));
    return new DiagnosisReport.Truth(
        those.apply(node -> !lives.alive(node)),
        those.apply(node -> lives.alive(node) && !linked.get(node)),
        those.apply(node -> !lives.alive(node) && !accused.test(node)),
        those.apply(node -> linked.get(node) && accused.test(node)));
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
    for (visit.accept(Field.STATION); !open.isEmpty(); ) {
      int node = open.remove();
      if (state.links().relays(node)) {
        state.links().neighbours(node).forEach(visit);
      }
    }
    return linked;
  }
}
