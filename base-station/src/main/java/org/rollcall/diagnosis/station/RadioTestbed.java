package org.rollcall.diagnosis.station;

import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rollcall.algorithm.engine.SearchTestbed;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.SensorSelection;

/** Carries out a driver's tests on the air, with its flag changes riding on them. */
final class RadioTestbed implements SearchTestbed {
  /** Ends the driver's work. What it has found so far is kept. */
  static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stopped(String reason) {
      super(reason);
    }
  }

  private final StationInput stationInput;
  private final RoundRepeater repeater;
  private final RoundLog roundLog;
  private final SensorFlagTracker flags;
  private final @Nullable BitSet earlier;
  private boolean estimating;
  private long fruitlessTests;

  RadioTestbed(
      StationInput stationInput,
      RoundRepeater repeater,
      RoundLog roundLog,
      @Nullable BitSet earlier) {
    this.earlier = earlier;
    this.stationInput = stationInput;
    this.repeater = repeater;
    this.roundLog = roundLog;
    this.flags = new SensorFlagTracker(stationInput.roster().size());
  }

  @Override
  public int sensors() {
    return stationInput.roster().size();
  }

  @Override
  public int payloadBytes() {
    return stationInput.payloadBytes();
  }

  @Override
  public long[] test(SensorSelection selection, ReplyAggregate aggregate) {
    // However slow a search is, it has only so many sensors to find, so this ends an endless one.
    if (++fruitlessTests > 500 + 20L * sensors()) {
      throw new Stopped(
          "it made " + (fruitlessTests - 1) + " tests without finishing or finding anyone");
    }
    sendFlagsUnless(flags.canRideOn(selection));
    RoundReason reason =
        aggregate instanceof ReplyAggregate.Listing ? RoundReason.LIST : RoundReason.TEST;
    return repeater.ask(
        flags.question(selection, aggregate), estimating ? RoundReason.ESTIMATE : reason);
  }

  /** Who answers at all is in every reply's head, so the query need name no one. */
  @Override
  public long countSilent() {
    return (long) sensors()
        - repeater.countAnswers(estimating ? RoundReason.ESTIMATE : RoundReason.COUNT);
  }

  @Override
  public Optional<BitSet> earlierList() {
    return Optional.ofNullable(earlier);
  }

  @Override
  public void defer(SensorSelection selection) {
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
    roundLog.suspects.set(number);
  }

  @Override
  public void estimating(boolean estimating) {
    this.estimating = estimating;
  }

  private void sendFlagsUnless(boolean canWait) {
    if (!canWait) {
      SensorSelection nobody = flags.carrier(SensorSelection.NOBODY);
      repeater.ask(flags.question(nobody, new ReplyAggregate.Count()), RoundReason.FLAGS);
    }
  }
}
