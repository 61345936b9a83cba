package org.rollcall.diagnosis.experiment;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rollcall.diagnosis.result.Report;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.state.FieldState;
import org.rollcall.state.Lives;

/**
 * Scores the station's list against the truth, by a plain walk of the links that owes the run
 * nothing.
 */
final class Referee {
  private Referee() {}

  static Report.Truth score(Deployment deployment, FieldState state, BitSet silent) {
    Lives lives = state.lives();
    int[] hops = state.links().hops(state::works);
    IntPredicate accused = node -> silent.get(deployment.field().numberAt()[node]);
    Function<IntPredicate, List<String>> those =
        test -> deployment.ids(IntStream.range(1, hops.length).filter(test));
    return new Report.Truth(
        those.apply(node -> !lives.alive(node)),
        those.apply(node -> lives.alive(node) && hops[node] < 0),
        those.apply(node -> !lives.alive(node) && !accused.test(node)),
        those.apply(node -> hops[node] > 0 && accused.test(node)));
  }
}
