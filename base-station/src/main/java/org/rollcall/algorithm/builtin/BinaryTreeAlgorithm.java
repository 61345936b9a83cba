package org.rollcall.algorithm.builtin;

import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.Group;
import org.rollcall.algorithm.TernarySearch;
import org.rollcall.algorithm.TernarySearch.Impure;
import org.rollcall.algorithm.TernarySearch.Pure;
import org.rollcall.algorithm.TernarySearch.Result;
import org.rollcall.algorithm.TernarySearch.Tainted;

/** Section 3: splits every impure group in two. */
public final class BinaryTreeAlgorithm extends NamedAlgorithm implements Algorithm.Ternary {
  /** The root of p = (1 - p)^2, which makes the worst case smallest. */
  public static final double SPLIT = (3 - Math.sqrt(5)) / 2;

  public BinaryTreeAlgorithm() {
    super("binary-tree", "splits every group with two or more silent sensors; 2.63 d rounds");
  }

  @Override
  public void run(TernarySearch search) {
    resolve(search, search.shuffled(), search.splitOr(SPLIT));
  }

  /** Tests a group and finds all of its silent sensors. */
  static Result resolve(TernarySearch search, Group group, double split) {
    Result result = search.test(group);
    if (result instanceof Tainted tainted) {
      search.found(tainted.sensor());
    } else if (result instanceof Impure) {
      identify(search, group, split);
    }
    return result;
  }

  /** Searches a group known to hold two or more silent sensors. */
  private static void identify(TernarySearch search, Group group, double split) {
    var halves = group.split(split);
    if (resolve(search, halves.first(), split) instanceof Pure) {
      identify(search, halves.second(), split); // It must be impure, so its test is saved.
    } else {
      resolve(search, halves.second(), split);
    }
  }
}
