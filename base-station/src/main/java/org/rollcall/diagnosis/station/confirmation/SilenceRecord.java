package org.rollcall.diagnosis.station.confirmation;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What each suspect has missed since it was last known to answer. */
public final class SilenceRecord {
  /**
   * Moving sensors and changing links leave the survey behind, so floods count as well as calls.
   */
  public static final int LEAST_ROUNDS = 3;

  /** What one suspect has missed. */
  public static final class Silence {
    private final long sinceMicros;
    private int rounds;
    private int copies;
    private int calls;

    private Silence(long sinceMicros) {
      this.sinceMicros = sinceMicros;
    }

    /** The end of the first round that it missed. */
    public long sinceMicros() {
      return sinceMicros;
    }

    public int rounds() {
      return rounds;
    }

    /** The copies of the query that each of its neighbours sent in those rounds. */
    public int copies() {
      return copies;
    }

    /** How many transmissions to its address got no acknowledgement. */
    public int calls() {
      return calls;
    }
  }

  private final Map<Integer, Silence> silences = new HashMap<>();

  /** Those that have missed every round so far, or null before the first. */
  private @Nullable BitSet neverHeard;

  /** Takes a round that exactly these sensors missed. */
  public void missedOnlyBy(BitSet silent, SilenceEvidence.Round round) {
    silences.keySet().removeIf(number -> !silent.get(number));
    if (neverHeard == null) {
      neverHeard = (BitSet) silent.clone();
    }
    neverHeard.and(silent);
    missed(silent, round);
  }

  /** These have acknowledged a call, so only the round after it counts against them. */
  public void acknowledged(BitSet alive, SilenceEvidence.Round after) {
    alive.stream().forEach(silences::remove);
    Objects.requireNonNull(neverHeard).andNot(alive);
    missed(alive, after);
  }

  private void missed(BitSet silent, SilenceEvidence.Round round) {
    silent.stream()
        .forEach(
            number -> {
              Silence silence =
                  silences.computeIfAbsent(number, unused -> new Silence(round.endMicros()));
              silence.rounds++;
              silence.copies += round.copies();
            });
  }

  public void unanswered(int number, int calls) {
    of(number).calls += calls;
  }

  /** The air has changed since the calls, so they may have failed for a reason that is gone. */
  public void forgetCalls() {
    silences.values().forEach(silence -> silence.calls = 0);
  }

  /** It is not known who answered a round, so any suspect may have. */
  public void heardFromSomeone() {
    silences.clear();
  }

  /** Whether a sensor has answered any of the rounds, or a call. */
  public boolean everHeard(int number) {
    return neverHeard != null && !neverHeard.get(number);
  }

  /** The record of a sensor that missed the latest round. */
  public Silence of(int number) {
    return Objects.requireNonNull(silences.get(number));
  }
}
