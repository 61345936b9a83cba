package org.rollcall.study.compare;

/** What a trial measures. The oracle has no radio, so it gives only the first two. */
public enum Measure {
  SEARCH_ROUNDS("searchRounds", "search rounds", 2),
  ESTIMATE_ROUNDS("estimateRounds", "estimate rounds", 1),
  TOTAL_ROUNDS("totalRounds", "all rounds", 1),
  BYTES("bytes", "bytes", 0),
  SECONDS("seconds", "seconds", 2),
  JOULES("joules", "joules", 3);

  /** Its name in JSON and CSV. */
  final String key;

  final String heading;
  final int decimals;

  Measure(String key, String heading, int decimals) {
    this.key = key;
    this.heading = heading;
    this.decimals = decimals;
  }
}
