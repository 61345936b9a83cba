package org.rollcall.algorithm;

/** A search whose tests are ternary and name a lone silent sensor. */
public interface TernarySearch extends Search {
  Result test(Group group);

  /** What a test says of its group. */
  sealed interface Result {}

  /** No sensor is silent. */
  record Pure() implements Result {}

  /** This sensor alone is silent. */
  record Tainted(int sensor) implements Result {}

  /** Two or more are silent. */
  record Impure() implements Result {}
}
