package org.rollcall.diagnosis.station;

import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rollcall.algorithm.engine.Testbed;
import org.rollcall.protocol.Aggregate;
import org.rollcall.protocol.Selection;

/** Carries out a driver's tests on the air, with its flag changes riding on them. */
final class AirTestbed implements Testbed {
  /** Ends the driver's work. What it has found so far is kept. */
  static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stopped(String reason) {
      super(reason);
    }
  }

  private final Brief brief;
  private final Repeater repeater;
  private final Logbook logbook;
  private final FlagMirror flags;
  private final @Nullable BitSet earlier;
  private Purpose purpose = Purpose.SEARCH;
  private long fruitlessTests;

  AirTestbed(Brief brief, Repeater repeater, Logbook logbook, @Nullable BitSet earlier) {
    this.earlier = earlier;
    this.brief = brief;
    this.repeater = repeater;
    this.logbook = logbook;
    this.flags = new FlagMirror(brief.roster().size());
  }

  @Override
  public int sensors() {
    return brief.roster().size();
  }

  @Override
  public int payloadBytes() {
    return brief.payloadBytes();
  }

  @Override
  public long[] test(Selection selection, Aggregate aggregate) {
    // However slow a search is, it has only so many sensors to find, so this ends an endless one.
    if (++fruitlessTests > 500 + 20L * sensors()) {
      throw new Stopped(
          "it made " + (fruitlessTests - 1) + " tests without finishing or finding anyone");
    }
    sendFlagsUnless(flags.canRideOn(selection));
    return repeater.ask(flags.question(selection, aggregate), purpose);
  }

  /** Who answers at all is in every reply's head, so the query need name no one. */
  @Override
  public long countSilent() {
    return (long) sensors() - repeater.countAnswers(purpose);
  }

  @Override
  public Optional<BitSet> earlierList() {
    return Optional.ofNullable(earlier);
  }

  @Override
  public void defer(Selection selection) {
    sendFlagsUnless(flags.canDefer());
    flags.defer(selection);
  }

  @Override
  public void nextPass() {
    sendFlagsUnless(flags.canEndPass());
    flags.endPass();
  }

  @Override
  public void found(int number) {
    fruitlessTests = 0;
    logbook.suspects.set(number);
  }

  @Override
  public void estimating(boolean estimating) {
    purpose = estimating ? Purpose.ESTIMATE : Purpose.SEARCH;
  }

  private void sendFlagsUnless(boolean canWait) {
    if (!canWait) {
      Selection nobody = flags.carrier(Selection.NOBODY);
      repeater.ask(flags.question(nobody, new Aggregate.Count()), Purpose.FLAGS);
    }
  }
}
