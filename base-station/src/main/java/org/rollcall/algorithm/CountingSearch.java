package org.rollcall.algorithm;

import java.util.OptionalInt;

/** A search whose tests count the silent sensors and name a lone one. */
public interface CountingSearch extends Search {
  Count test(Group group);

  /** How many are silent, and which if there is exactly one. */
  record Count(int silent, OptionalInt lone) {}
}
