package org.rollcall.diagnosis.station;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.station.confirmation.RoundEffort;
import org.rollcall.diagnosis.station.confirmation.SilenceEvidence;
import org.rollcall.protocol.Attendance;
import org.rollcall.protocol.ReplyAggregate;

/**
 * Repeats a driver's round that lost replies, and stops a driver whose field has changed too much
 * for it to go on cheaply.
 */
final class RoundRepeater {
  private static final int MAX_REPEATS = 3;

  /** How far attendance may drift, or repeats outnumber tests, before a repair is cheaper. */
  private static final int SLACK = 8;

  private final int sensors;
  private final QuerySender querySender;
  private final SilenceEvidence evidence;
  private final RoundEffort effort;
  private @Nullable Attendance first;
  private @Nullable Attendance baseline;
  private long spareRepeats = SLACK;

  RoundRepeater(
      int sensors, QuerySender querySender, SilenceEvidence evidence, RoundEffort effort) {
    this.sensors = sensors;
    this.querySender = querySender;
    this.evidence = evidence;
    this.effort = effort;
  }

  /** A count that loss has spoiled only makes the next reply longer, so it is not repeated. */
  int countAnswers(RoundReason reason) {
    baseline =
        querySender.ask(QuerySender.Question.attendance(), reason, effort.copies()).attendance();
    return baseline.count();
  }

  /** Asks until the usual sensors answer, or more, or the same fewer twice, which is a change. */
  long[] ask(QuerySender.Question question, RoundReason reason) {
    spareRepeats += reason == RoundReason.FLAGS ? 0 : 1;
    boolean lists = question.aggregate() instanceof ReplyAggregate.Listing;
    // A list that follows a count may well be the last round, so it is sent as a check would be.
    int copies = lists && baseline != null ? effort.toClose(new BitSet()) : effort.copies();
    QuerySender.Heard heard = querySender.ask(question, reason, copies);
    if (baseline == null
        && !lists
        && evidence.failure() > 0
        && heard.attendance().count() < sensors) {
      // All later rounds are judged by the first, which was sent before the loss was known.
      baseline = heard.attendance();
      heard = querySender.ask(question, RoundReason.LOSS_SEEN, effort.sureCopies());
    }
    int mostRepeats = lists && !effort.repeatsLists() ? 0 : MAX_REPEATS;
    for (int repeat = 0; repeat < mostRepeats && fellShort(heard); repeat++) {
      spareRepeats--;
      heard = querySender.ask(question, RoundReason.FELL_SHORT, effort.sureCopies());
      if (!heard.steady()) {
        effort.raise();
      }
    }
    baseline = heard.attendance();
    if (first == null) {
      first = baseline;
    }
    if (Math.abs(baseline.count() - first.count()) > SLACK + (sensors - first.count()) / 2) {
      throw new RadioTestbed.Stopped("the field has changed too much");
    }
    if (spareRepeats < 0) {
      throw new RadioTestbed.Stopped("too many rounds were spoiled");
    }
    return heard.silentLanes();
  }

  private boolean fellShort(QuerySender.Heard heard) {
    return baseline != null
        && !heard.steady()
        && !heard.attendance().equals(baseline)
        && heard.attendance().count() <= baseline.count();
  }
}
