package org.rollcall.diagnosis.station.confirmation;

import org.rollcall.protocol.ReplyHeader;

/**
 * How many replies arrived at the first try, and how many on a later one. It is all the evidence of
 * loss that the station has.
 *
 * @param volunteers how many of them count only because they arrived at all. The others came from
 *     the very sensors who answered the round before, so their arriving is evidence too.
 */
public record ObservedRetries(double clean, double retried, double volunteers) {
  public static final ObservedRetries NONE = new ObservedRetries(0, 0, 0);

  /** The most replies that a later diagnosis remembers, since the air may have changed. */
  private static final double REMEMBERED = 1000;

  /** What the head of one round's reply shows. */
  static ObservedRetries of(long head, LinkSurvey survey) {
    int sensors = survey.field().sensors();
    double reporting =
        Math.max(0, ReplyHeader.attendance(sensors, head).count() - survey.rates().poorSensors());
    if (!ReplyHeader.anyRetry(head)) {
      return new ObservedRetries(reporting, 0, 0);
    }
    double retried = Math.max(1, ReplyHeader.retries(sensors, head));
    return new ObservedRetries(
        Math.max(0, reporting * ReplyHeader.witnesses(sensors) / sensors - retried), retried, 0);
  }

  ObservedRetries plus(ObservedRetries other) {
    return new ObservedRetries(
        clean + other.clean, retried + other.retried, volunteers + other.volunteers);
  }

  ObservedRetries volunteered() {
    return new ObservedRetries(clean, retried, total());
  }

  ObservedRetries faded() {
    double share = Math.min(1, REMEMBERED / Math.max(1, total()));
    return new ObservedRetries(clean * share, retried * share, 0).volunteered();
  }

  double total() {
    return clean + retried;
  }

  /** The share of first tries that failed. */
  double failedShare() {
    return retried == 0 ? 0 : retried / total();
  }

  /** The logarithm of the chance of all this, if each try fails with a chance. */
  double logLikelihood(double failure, int tries) {
    double lost = StrictMath.pow(failure, tries);
    // A radio may try more often than the station counts on, so a retry is never impossible.
    double late = failure - Math.min(lost, failure * failure);
    return clean * StrictMath.log1p(-failure)
        + (retried == 0 ? 0 : retried * StrictMath.log(late))
        - volunteers * StrictMath.log1p(-(retried == 0 ? lost : failure - late));
  }
}
