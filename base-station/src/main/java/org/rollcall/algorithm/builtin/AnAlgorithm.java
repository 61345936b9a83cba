package org.rollcall.algorithm.builtin;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.AnonymousSearch;
import org.rollcall.algorithm.AnonymousSearch.Verdict;
import org.rollcall.algorithm.Group;

/**
 * Section 5: cuts the roster into groups of one silent sensor each, then narrows up to three of
 * them with every test. Deterministic, on plain ranges of numbers.
 */
public final class AnAlgorithm extends NamedAlgorithm implements Algorithm.Anonymous {
  /** The roots of p = (1 - p)^k for k = 3 and 4, which make the costliest outcomes cost alike. */
  private static final double PAIR_SPLIT = 0.3176722;

  private static final double TRIPLE_SPLIT = 0.27550804;

  private static final Comparator<Group> LARGEST_FIRST =
      Comparator.comparingLong(Group::size).reversed().thenComparingInt(Group::firstSensor);

  public AnAlgorithm() {
    super("an", "deterministic, on tests that name no one; about 0.72 d lg n rounds at worst");
  }

  @Override
  public void run(AnonymousSearch search) {
    new Narrowing(search).run();
  }

  private static final class Narrowing {
    private final AnonymousSearch search;

    /** The paper's list L: disjoint groups of several sensors, exactly one of them silent. */
    private final Queue<Group> tainted = new PriorityQueue<>(LARGEST_FIRST);

    Narrowing(AnonymousSearch search) {
      this.search = search;
    }

    void run() {
      classify(search.roster());
      while (tainted.size() >= 3) {
        final3(tainted.remove(), tainted.remove(), tainted.remove());
      }
      while (tainted.size() == 2) {
        final2(tainted.remove(), tainted.remove());
      }
      while (tainted.size() == 1) {
        var halves = tainted.remove().split(0.5);
        keep(isPure(halves.first()) ? halves.second() : halves.first());
      }
    }

    /** Tests a group, and reduces it to tainted groups. */
    private Verdict classify(Group group) {
      Verdict verdict = search.test(group);
      if (verdict == Verdict.TAINTED) {
        keep(group);
      } else if (verdict == Verdict.IMPURE) {
        reduce(group);
      }
      return verdict;
    }

    private void reduce(Group impure) {
      var halves = impure.split(BinaryTreeAlgorithm.SPLIT);
      if (classify(halves.first()) == Verdict.PURE) {
        reduce(halves.second());
      } else {
        classify(halves.second());
      }
    }

    /** One step of Final2: learns which half of each group is the tainted one. */
    private void final2(Group groupA, Group groupB) {
      var a = groupA.split(PAIR_SPLIT);
      var b = groupB.split(PAIR_SPLIT);
      switch (search.test(a.first(), b.first())) {
        case PURE -> keep(a.second(), b.second());
        case IMPURE -> keep(a.first(), b.first());
        case TAINTED -> {
          if (isPure(a.first())) {
            keep(a.second(), b.first());
          } else {
            keep(a.first(), b.second());
          }
        }
      }
    }

    /** One step of Final3: the same for three groups. */
    private void final3(Group groupA, Group groupB, Group groupC) {
      var a = groupA.split(TRIPLE_SPLIT);
      var b = groupB.split(TRIPLE_SPLIT);
      var c = groupC.split(TRIPLE_SPLIT);
      switch (search.test(a.first(), b.first(), c.first())) {
        case PURE -> keep(a.second(), b.second(), c.second());
        case TAINTED -> { // Lemma 2.
          switch (search.test(a.first(), b.second())) {
            case PURE -> keep(a.second(), b.first(), c.second());
            case TAINTED -> keep(a.second(), b.second(), c.first());
            case IMPURE -> keep(a.first(), b.second(), c.second());
          }
        }
        case IMPURE -> { // Lemma 3.
          switch (search.test(a.first(), b.second())) {
            case PURE -> keep(a.second(), b.first(), c.first());
            case TAINTED -> keep(a.first(), b.first(), isPure(c.first()) ? c.second() : c.first());
            case IMPURE -> keep(a.first(), b.second(), c.first());
          }
        }
      }
    }

    private boolean isPure(Group group) {
      return search.test(group) == Verdict.PURE;
    }

    private void keep(Group... groups) {
      for (Group group : groups) {
        if (group.size() == 1) {
          search.found(group.firstSensor());
        } else {
          tainted.add(group);
        }
      }
    }
  }
}
