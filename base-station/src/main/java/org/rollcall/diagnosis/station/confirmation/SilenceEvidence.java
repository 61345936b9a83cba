package org.rollcall.diagnosis.station.confirmation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.protocol.ReplyHeader;

/**
 * Follows the streak, which is the latest rounds that the very same sensors answered. It bounds the
 * chance that loss alone kept a live sensor out of all of them, and sizes rounds by that bound.
 */
public final class SilenceEvidence {
  public static final int MAX_COPIES = 64;

  /** The most for the whole streak, summed over the hops of a path. */
  private static final double STREAK_RISK = 3e-6;

  /** The most for its last two rounds, for a sensor that came back only just before them. */
  private static final double LATEST_RISK = 2e-5;

  /** Under loss the next round's evidence may come out worse, so it is sized with room to spare. */
  private static final double MARGIN = 3;

  /** When nobody answers there is no evidence, and the loss is taken to be no more than this. */
  private static final double ASSUMED_LOSS = 0.9;

  /**
   * What the station noted of one round.
   *
   * @param steady whether the same sensors answered as in the round before
   * @param overheard whether the station heard a sensor pass the query on
   */
  public record Round(
      long head, int copies, boolean steady, boolean overheard, long startMicros, long endMicros) {
    /** A sensor with stale flags hears and is not counted, so such a round proves nothing. */
    int provingCopies() {
      return ReplyHeader.anyStale(head) ? 0 : copies;
    }
  }

  private final Supplier<LinkSurvey> survey;
  private final ConfirmationSettings confirmation;

  /** By number of copies: how many rounds of the streak had it. */
  private final long[] streak = new long[MAX_COPIES + 1];

  private ObservedRetries evidence;
  private ObservedRetries latestEvidence = ObservedRetries.NONE;
  private @Nullable Round previous;
  private @Nullable Round last;
  private long streakSinceMicros;

  public SilenceEvidence(
      Supplier<LinkSurvey> survey, ConfirmationSettings confirmation, ObservedRetries remembered) {
    this.survey = survey;
    this.confirmation = confirmation;
    this.evidence = remembered.faded();
  }

  public void note(Round round) {
    latestEvidence = ObservedRetries.of(round.head(), survey.get());
    evidence = evidence.plus(latestEvidence);
    if (!round.steady()) {
      evidence = evidence.volunteered();
      Arrays.fill(streak, 0);
      streakSinceMicros = round.endMicros();
    }
    streak[round.provingCopies()]++;
    previous = round.steady() ? last : null;
    last = round;
  }

  public ObservedRetries evidence() {
    return evidence;
  }

  /** The loss that the station goes by: the one it was told, or else the likeliest. */
  public double loss() {
    return Objects.requireNonNullElseGet(confirmation.expectedLoss(), this::lossSeen);
  }

  /** The loss that the retries suggest, on top of the surveyed links' own. */
  public double lossSeen() {
    return Math.max(0, 1 - (1 - evidence.failedShare()) / survey.get().rates().typical());
  }

  /**
   * The chance that a frame is lost on the weakest link that a sensor cannot do without. It sizes a
   * search and no proof, so it leaves out the usual collisions, which the flood itself makes good.
   */
  public double failure() {
    return 1 - (1 - lossBesideCollisions()) * survey.get().needed();
  }

  public double lossBesideCollisions() {
    boolean collides = confirmation.expectedLoss() == null && survey.get().runsFirmware();
    return collides ? Math.max(0, 1 - (1 - loss()) / (1 - survey.get().usualCollisions())) : loss();
  }

  /** Whether the streak shows that those who did not answer it could not. */
  public boolean holds(BitSet suspects) {
    Round before = previous;
    Round latest = last;
    if (before == null
        || latest == null
        || latest.provingCopies() == 0
        || latest.startMicros() - streakSinceMicros < confirmation.patienceMicros()) {
      return false;
    }
    if (suspects.cardinality() == survey.get().field().sensors()) {
      if (before.overheard() || latest.overheard()) {
        return false;
      }
      if (confirmation.expectedLoss() == null
          && loss() <= ASSUMED_LOSS
          && Math.min(before.copies(), latest.copies()) == MAX_COPIES) {
        return true;
      }
    }
    LinkSurvey.Crossing step = survey.get().to(suspects);
    LossRateWeights likelihoods = likelihoods(evidence);
    return survey.get().hops() * afterStreak(likelihoods, step).worst() <= STREAK_RISK
        && missing(missing(likelihoods, step, before.provingCopies()), step, latest.copies())
                .worst()
            <= LATEST_RISK;
  }

  /**
   * Whether the streak holds with no evidence of the loss at all. Sensors on the poorest links give
   * none, and they may be the only ones who answer.
   */
  public boolean holdsWithoutEvidence(BitSet suspects) {
    return confirmation.expectedLoss() == null
        && evidence.retried() == 0
        && last != null
        && last.startMicros() - streakSinceMicros >= confirmation.patienceMicros()
        && survey.get().hops()
                * afterStreak(LossRateWeights.trusting(ASSUMED_LOSS), survey.get().to(suspects))
                    .worst()
            <= STREAK_RISK;
  }

  /** Whether no number of copies could make a proof, at the loss that the station goes by. */
  public boolean hopeless(BitSet suspects) {
    double miss = miss(loss(), survey.get().to(suspects), MAX_COPIES);
    return miss * miss > LATEST_RISK;
  }

  /** The share of frames that cross the hardest step to a suspect. */
  public double delivery(BitSet suspects) {
    LinkSurvey.Crossing step = survey.get().to(suspects);
    return (1 - loss()) * Math.min(step.query(), step.reply());
  }

  /**
   * The fewest tries, within bounds, of which one is all but sure to get through at any loss that
   * the replies leave open.
   *
   * @param surveyed the survey's chance for one try
   * @param frames how many frames must arrive in one try
   */
  public int triesToReach(double surveyed, int frames, int least, int most) {
    LossRateWeights likelihoods = likelihoods(evidence);
    int tries = least;
    while (tries < most) {
      int now = tries;
      if (likelihoods.times(loss -> missAll(loss, surveyed, frames, now)).worst() <= STREAK_RISK) {
        break;
      }
      tries += least;
    }
    return Math.min(most, tries);
  }

  /**
   * The chance that so many such tries all fail. A few replies that all came late show no great
   * loss.
   */
  public double chanceToMiss(double surveyed, int frames, int tries) {
    double shown =
        confirmation.expectedLoss() == null ? evidence.total() / (evidence.total() + 1) : 1;
    return missAll(Math.min(loss(), shown), surveyed, frames, tries);
  }

  private static double missAll(double loss, double surveyed, int frames, int tries) {
    return StrictMath.pow(1 - surveyed * StrictMath.pow(1 - loss, frames), tries);
  }

  /** How long to wait, so that the next round lies far enough from the streak's first. */
  public long patienceLeftMicros() {
    return last == null
        ? 0
        : Math.max(0, streakSinceMicros + confirmation.patienceMicros() - last.endMicros());
  }

  /** So many copies that two such rounds make a proof by themselves. */
  public int sureCopies() {
    LinkSurvey.Crossing step = survey.get().toAnyone();
    LossRateWeights likelihoods = likelihoods(evidence.plus(latestEvidence).plus(latestEvidence));
    return fewestCopies(
        copies ->
            margin()
                    * survey.get().hops()
                    * missing(missing(likelihoods, step, copies), step, copies).worst()
                <= STREAK_RISK);
  }

  /** So many that one more round, if the same sensors answer it, completes the proof. */
  int closingCopies(BitSet suspects) {
    LinkSurvey.Crossing step =
        suspects.isEmpty() ? survey.get().toAnyone() : survey.get().to(suspects);
    LossRateWeights likelihoods = likelihoods(evidence.plus(latestEvidence));
    LossRateWeights sinceStart = afterStreak(likelihoods, step);
    LossRateWeights sinceLast = missing(likelihoods, step, last == null ? 0 : last.provingCopies());
    return fewestCopies(
        copies ->
            margin() * survey.get().hops() * missing(sinceStart, step, copies).worst()
                    <= STREAK_RISK
                && margin() * missing(sinceLast, step, copies).worst() <= LATEST_RISK);
  }

  private double margin() {
    return confirmation.expectedLoss() == null && evidence.retried() > 0 ? MARGIN : 1;
  }

  private LossRateWeights likelihoods(ObservedRetries retries) {
    Double trusted = confirmation.expectedLoss();
    return trusted != null
        ? LossRateWeights.trusting(trusted)
        : LossRateWeights.from(retries, survey.get().rates().typical(), confirmation.replyTries());
  }

  private LossRateWeights afterStreak(LossRateWeights likelihoods, LinkSurvey.Crossing step) {
    LossRateWeights after = likelihoods;
    for (int copies :
        IntStream.rangeClosed(1, MAX_COPIES).filter(used -> streak[used] > 0).toArray()) {
      after =
          after.times(loss -> StrictMath.pow(miss(loss, step, copies), (double) streak[copies]));
    }
    return after;
  }

  private LossRateWeights missing(
      LossRateWeights likelihoods, LinkSurvey.Crossing step, int copies) {
    return likelihoods.times(loss -> miss(loss, step, copies));
  }

  /** The chance that every copy of a query is lost on one step, or else every try of its reply. */
  private double miss(double loss, LinkSurvey.Crossing step, int copies) {
    double query = StrictMath.pow(1 - (1 - loss) * step.query(), copies);
    return query
        + (1 - query) * StrictMath.pow(1 - (1 - loss) * step.reply(), confirmation.replyTries());
  }

  private static int fewestCopies(IntPredicate enough) {
    int low = 1;
    for (int high = MAX_COPIES; low < high; ) {
      int middle = (low + high) / 2;
      if (enough.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
