package org.rollcall.diagnosis.station;

/** Why the station asks a round, in words for whoever reads the report. */
public enum RoundReason {
  ESTIMATE(RoundPurpose.ESTIMATE, "To estimate how many are silent, before the search."),
  COUNT(RoundPurpose.SEARCH, "To count the silent sensors, which sizes the next query."),
  LIST(RoundPurpose.SEARCH, "To learn which sensors are silent."),
  TEST(RoundPurpose.SEARCH, "To test the algorithm's next group for silent sensors."),
  FLAGS(RoundPurpose.FLAGS, "To tell sensors that they are set aside, or that a new pass begins."),
  LOSS_SEEN(
      RoundPurpose.REPEAT,
      "The first round showed loss, so its query is repeated with more copies."),
  FELL_SHORT(
      RoundPurpose.REPEAT,
      "The last round lost sensors that had answered. That may be chance, so the"
          + " query is repeated until the same sensors answer twice."),
  NOBODY_ANSWERED(RoundPurpose.REPEAT, "Nobody answered, so the query is repeated after a pause."),
  ROUTINE(RoundPurpose.CONFIRM, "To see whether anything has changed since the last list."),
  CHECK_LIST(RoundPurpose.CONFIRM, "To check the algorithm's list against who answers."),
  CHECK_STEADY(
      RoundPurpose.CONFIRM,
      "The search went wrong. If the same sensors answer again, the field is not to blame."),
  MISMATCH(
      RoundPurpose.CONFIRM,
      "The list did not match who answered the last round, which may have lost replies."),
  REPAIR(
      RoundPurpose.REPAIR,
      "The list did not match who answered, so this finds the sensors that differ."),
  MORE_EVIDENCE(
      RoundPurpose.CONFIRM,
      "The suspects have not yet missed enough to rule out loss, so they get another chance."),
  WAIT(
      RoundPurpose.CONFIRM,
      "The suspects have not been silent for long enough, so the field rests after this round."),
  NAME_CALLS(
      RoundPurpose.CONFIRM,
      "A live suspect may have missed every flood, so neighbours are told to call it directly."),
  CALL_RESULTS(RoundPurpose.CONFIRM, "To ask the callers whether a suspect acknowledged a call."),
  SCHEDULE(RoundPurpose.SCHEDULE, "To form the tree that the sleeping field keeps for its checks.");

  private final RoundPurpose purpose;
  private final String sentence;

  RoundReason(RoundPurpose purpose, String sentence) {
    this.purpose = purpose;
    this.sentence = sentence;
  }

  public RoundPurpose purpose() {
    return purpose;
  }

  public String sentence() {
    return sentence;
  }
}
