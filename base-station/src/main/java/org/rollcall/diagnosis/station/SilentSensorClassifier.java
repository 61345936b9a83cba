package org.rollcall.diagnosis.station;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rollcall.field.Field;
import org.rollcall.field.Links;

/** Tells a technician where to go first, from the surveyed layout alone. */
public final class SilentSensorClassifier {
  private SilentSensorClassifier() {}

  /**
   * The silent sensors with a usable link to the station or to a relay that answered. They had a
   * way to be heard. The other silent ones may only be cut off.
   */
  public static BitSet likelyDead(Field survey, BitSet silent) {
    var likelyDead = new BitSet();
    IntPredicate answeringRelay =
        node -> survey.links().relays(node) && !silent.get(survey.numberAt()[node]);
    silent.stream()
        .filter(
            number -> survey.links().neighbours(survey.nodeOf()[number]).anyMatch(answeringRelay))
        .forEach(likelyDead::set);
    return likelyDead;
  }

  /**
   * By node: the nearest of the front nodes, by hops through silent relays, or -1 if there is none.
   */
  public static int[] nearest(Links links, IntStream front, IntPredicate silent) {
    int[] nearest = new int[links.nodes()];
    Arrays.fill(nearest, -1);
    Deque<Integer> open = new ArrayDeque<>(front.boxed().toList());
    open.forEach(node -> nearest[node] = node);
    while (!open.isEmpty()) {
      int node = open.remove();
      if (links.relays(node)) {
        for (int next : links.neighbours(node).filter(silent).toArray()) {
          if (nearest[next] < 0) {
            nearest[next] = nearest[node];
            open.add(next);
          }
        }
      }
    }
    return nearest;
  }
}
