package org.rollcall.diagnosis.station;

import java.util.BitSet;
import org.rollcall.algorithm.engine.GroupTester;
import org.rollcall.algorithm.engine.SuspectListCorrector;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.SensorSelection;

/** The rounds that check the list of suspects against who answers, and mend it. */
final class ListCheck {
  /** A field that changes under this many checks in a row is not going to hold still. */
  static final int MAX_CHECKS = 12;

  static final String KEPT_CHANGING =
      "who answers kept changing through " + MAX_CHECKS + " checks of the list";

  /** Carries out a repair's tests, whatever the sensors' flags may be. */
  private record RepairTester(int sensors, int payloadBytes, QuerySender sender, int copies)
      implements GroupTester {
    @Override
    public long[] test(SensorSelection selection, ReplyAggregate aggregate) {
      return sender
          .ask(QuerySender.Question.flagFree(selection, aggregate), RoundReason.REPAIR, copies)
          .silentLanes();
    }
  }

  /** By sensor number. */
  final BitSet suspects;

  final QuerySender sender;
  boolean repaired;

  private final StationInput input;

  ListCheck(StationInput input, QuerySender sender, BitSet suspects) {
    this.input = input;
    this.sender = sender;
    this.suspects = suspects;
  }

  /** Whether exactly the suspects were silent in the last round. */
  boolean matches() {
    return sender.lastMissed(suspects);
  }

  /** Makes these the suspects if exactly they were silent in the last round, and says so. */
  boolean adopt(BitSet silent) {
    if (!sender.lastMissed(silent)) {
      return false;
    }
    suspects.clear();
    suspects.or(silent);
    return true;
  }

  void takeAttendance(RoundReason reason, long pauseMicros, int copies) {
    sender.askAfter(pauseMicros, QuerySender.Question.attendance(), reason, copies);
  }

  void repair(int copies) {
    repaired = true;
    SuspectListCorrector.reconcile(
        new RepairTester(input.roster().size(), input.payloadBytes(), sender, copies), suspects);
  }
}
