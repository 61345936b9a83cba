package org.rollcall.algorithm.engine;

import java.util.Objects;
import java.util.function.Supplier;
import org.rollcall.protocol.FlagChange;
import org.rollcall.protocol.KeyRange;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.Reply;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.SensorSelection;

/** Fails a search that runs too long, overfills a frame or would need a round to change flags. */
public class StrictTestbed implements SearchTestbed {
  private final Supplier<SearchTestbed> field;
  private final int sensors;
  private final int payloadBytes;
  private SensorSelection pendingDefer;
  private int rounds;

  public StrictTestbed(Supplier<SearchTestbed> field) {
    this.field = field;
    sensors = field.get().sensors();
    payloadBytes = field.get().payloadBytes();
  }

  int rounds() {
    return rounds;
  }

  @Override
  public int sensors() {
    return sensors;
  }

  @Override
  public int payloadBytes() {
    return payloadBytes;
  }

  @Override
  public long[] test(SensorSelection selection, ReplyAggregate aggregate) {
    require(++rounds <= 500 + 20 * sensors, "too many rounds");
    KeyRange deferred = null;
    if (pendingDefer != null) {
      require(pendingDefer.salt() == selection.salt(), "a defer under another salt");
      require(Objects.equals(pendingDefer.bucket(), selection.bucket()), "another bucket");
      deferred = pendingDefer.ranges().get(0);
      pendingDefer = null;
    }
    var flags = new FlagChange(rounds, true, deferred);
    var query = new Query(1, sensors, 1, selection, true, aggregate, flags);
    require(query.encode().length <= payloadBytes, "the query overfills a frame");
    int frameBytes =
        aggregate instanceof ReplyAggregate.Listing listing
            ? listing.frameBytes()
            : Reply.empty(query).length;
    require(frameBytes <= payloadBytes, "the reply overfills a frame");
    return field.get().test(selection, aggregate);
  }

  @Override
  public void defer(SensorSelection selection) {
    require(pendingDefer == null, "two defers on one query");
    pendingDefer = selection;
    field.get().defer(selection);
  }

  @Override
  public void nextPass() {
    require(pendingDefer == null, "a defer at the end of a pass");
    field.get().nextPass();
  }

  @Override
  public void found(int number) {
    require(1 <= number && number <= sensors, "a sensor that is not on the roster");
    field.get().found(number);
  }

  @Override
  public void estimating(boolean estimating) {
    field.get().estimating(estimating);
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise);
    }
  }
}
