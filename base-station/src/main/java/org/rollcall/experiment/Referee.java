package org.rollcall.experiment;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rollcall.radio.Lives;
import org.rollcall.radio.Medium;
import org.rollcall.report.Report;

/**
 * Scores the station's list against the truth, by a plain graph search that owes the run nothing.
 */
final class Referee {
  private Referee() {}

  static Report.Truth score(Deployment deployment, Medium medium, BitSet silent) {
    Lives lives = medium.lives();
    int[] hops = medium.links().hops(medium::works);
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
