package org.rollcall.diagnosis.station;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.station.confirmation.RoundEffort;
import org.rollcall.diagnosis.station.confirmation.SilenceEvidence;

/**
 * Confirms a list on the ideal radio, where each frame is lost by itself. It asks again until loss
 * alone can hardly have kept a live sensor out of the latest rounds.
 */
final class LossBoundConfirmation implements Confirmation {
  private final ListCheck list;
  private final SilenceEvidence evidence;
  private final RoundEffort effort;
  private final int replyTries;
  private StationResult.@Nullable Evidence found;

  LossBoundConfirmation(
      ListCheck list, SilenceEvidence evidence, RoundEffort effort, int replyTries) {
    this.list = list;
    this.evidence = evidence;
    this.effort = effort;
    this.replyTries = replyTries;
  }

  @Override
  public @Nullable String settle(BitSet earlier) {
    BitSet suspects = list.suspects;
    for (int check = 0; ; check++) {
      boolean matches = list.matches();
      if (matches && suspects.stream().allMatch(earlier::get)) {
        return null;
      }
      boolean isLast = check == ListCheck.MAX_CHECKS;
      if (matches
          && (evidence.holds(suspects) || (isLast && evidence.holdsWithoutEvidence(suspects)))) {
        List<SilenceEvidence.Round> streak = list.sender.streak();
        long micros = list.sender.lastRound().endMicros() - streak.get(0).startMicros();
        found = new StationResult.Evidence(micros / 1e6, streak.size(), 0);
        return null;
      }
      boolean still = matches && list.sender.last().orElseThrow().steady();
      if (isLast || (still && check > 0 && evidence.hopeless(suspects))) {
        return doubt(still);
      }
      if (matches) {
        list.takeAttendance(
            RoundReason.MORE_EVIDENCE, evidence.patienceLeftMicros(), effort.toClose(suspects));
      }
      // Under loss, a check that comes up short is likelier spoiled than right.
      if (!matches || (!list.matches() && (evidence.loss() > 0 || evidence.failure() > 0))) {
        list.takeAttendance(RoundReason.MISMATCH, 0, effort.sureCopies());
      }
      if (!list.matches()) {
        list.repair(effort.sureCopies());
      }
    }
  }

  @Override
  public StationResult.@Nullable Evidence evidence() {
    return found;
  }

  private String doubt(boolean still) {
    if (evidence.hopeless(list.suspects)) {
      return String.format(
          Locale.ROOT,
          "the weakest link delivers about %.2g%% of frames, too few to tell a dead sensor from an unheard one in %d tries of a reply",
          100 * evidence.delivery(list.suspects),
          replyTries);
    }
    return still
        ? "the replies are too few to tell a dead sensor from an unheard one, unless --expected-loss gives the loss"
        : ListCheck.KEPT_CHANGING;
  }
}
