package org.rollcall.diagnosis.station;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.station.proof.Effort;
import org.rollcall.diagnosis.station.proof.Proof;
import org.rollcall.protocol.Aggregate;
import org.rollcall.protocol.Attendance;

/**
 * Repeats a driver's round that lost replies, and stops a driver whose field has changed too much
 * for it to go on cheaply.
 */
final class Repeater {
  private static final int MAX_REPEATS = 3;

  /** How far attendance may drift, or repeats outnumber tests, before a repair is cheaper. */
  private static final int SLACK = 8;

  private final int sensors;
  private final Questioner questioner;
  private final Proof proof;
  private final Effort effort;
  private @Nullable Attendance first;
  private @Nullable Attendance baseline;
  private long spareRepeats = SLACK;

  Repeater(int sensors, Questioner questioner, Proof proof, Effort effort) {
    this.sensors = sensors;
    this.questioner = questioner;
    this.proof = proof;
    this.effort = effort;
  }

  /** A count that loss has spoiled only makes the next reply longer, so it is not repeated. */
  int countAnswers(Purpose purpose) {
    baseline =
        questioner.ask(Questioner.Question.attendance(), purpose, effort.copies()).attendance();
    return baseline.count();
  }

  /** Asks until the usual sensors answer, or more, or the same fewer twice, which is a change. */
  long[] ask(Questioner.Question question, Purpose purpose) {
    spareRepeats += purpose == Purpose.FLAGS ? 0 : 1;
    boolean lists = question.aggregate() instanceof Aggregate.Listing;
    // A list that follows a count may well be the last round, so it is sent as a check would be.
    int copies = lists && baseline != null ? effort.toClose(new BitSet()) : effort.copies();
    Questioner.Heard heard = questioner.ask(question, purpose, copies);
    if (baseline == null && !lists && proof.failure() > 0 && heard.attendance().count() < sensors) {
      // All later rounds are judged by the first, which was sent before the loss was known.
      baseline = heard.attendance();
      heard = questioner.ask(question, Purpose.REPEAT, proof.sureCopies());
    }
    for (int repeat = 0; repeat < MAX_REPEATS && fellShort(heard); repeat++) {
      spareRepeats--;
      heard = questioner.ask(question, Purpose.REPEAT, proof.sureCopies());
      if (!heard.steady()) {
        effort.raise();
      }
    }
    baseline = heard.attendance();
    if (first == null) {
      first = baseline;
    }
    if (Math.abs(baseline.count() - first.count()) > SLACK + (sensors - first.count()) / 2) {
      throw new AirTestbed.Stopped("the field has changed too much");
    }
    if (spareRepeats < 0) {
      throw new AirTestbed.Stopped("too many rounds were spoiled");
    }
    return heard.silentLanes();
  }

  private boolean fellShort(Questioner.Heard heard) {
    return baseline != null
        && !heard.steady()
        && !heard.attendance().equals(baseline)
        && heard.attendance().count() <= baseline.count();
  }
}
