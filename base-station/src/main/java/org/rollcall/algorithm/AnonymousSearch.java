package org.rollcall.algorithm;

/** A search whose tests are ternary and name no one. */
public interface AnonymousSearch extends Search {
  /** Tests the union of one to three disjoint groups that were cut from one order. */
  Verdict test(Group... groups);

  /** How many of the tested sensors are silent. */
  enum Verdict {
    /** None. */
    PURE,
    /** Exactly one. */
    TAINTED,
    /** Two or more. */
    IMPURE
  }
}
