package org.rollcall.diagnosis.station;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rollcall.input.roster.Roster;
import org.rollcall.protocol.KeyedPermutation;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.SensorSelection;

/** Keeps the list of suspects, counts the rounds, and gives an account of each. */
final class RoundLog {
  private record Entry(
      RoundReason reason,
      BitSet tested,
      String asked,
      String result,
      int answered,
      @Nullable Double limitSeconds) {}

  /** By sensor number. Whatever changes in it is put down to the latest round. */
  final BitSet suspects = new BitSet();

  private final Roster roster;
  private final Consumer<RoundRecord> reader;
  private final BitSet told = new BitSet();
  private final List<String> remarks = new ArrayList<>();
  private @Nullable Entry open;
  int rounds;
  int estimateRounds;
  int searchRounds;

  RoundLog(Roster roster, Consumer<RoundRecord> reader) {
    this.roster = roster;
    this.reader = reader;
  }

  void enter(
      RoundReason reason,
      Query query,
      BitSet tested,
      long[] silentLanes,
      int answered,
      @Nullable Double limitSeconds) {
    RoundPurpose purpose = reason.purpose();
    rounds++;
    estimateRounds += purpose == RoundPurpose.ESTIMATE ? 1 : 0;
    searchRounds += purpose == RoundPurpose.SEARCH ? 1 : 0;
    String asked = "attendance";
    String result = answered + " of " + roster.size() + " answered";
    if (purpose == RoundPurpose.CONFIRM || query.selection().places() > roster.size()) {
      // It takes the attendance, even where it asks for names or for marks beyond the roster.
      tested.clear();
    } else if (!query.selection().ranges().isEmpty()) {
      asked = asked(query.selection(), tested);
      result = result(query, silentLanes);
    } else if (purpose == RoundPurpose.SEARCH) {
      // A driver's count of everyone needs no more than the attendance.
      tested.set(1, roster.size() + 1);
      asked = asked(SensorSelection.NOBODY, tested);
      result = result(query, new long[] {(long) roster.size() - answered});
    }
    open = new Entry(reason, tested, asked, result, answered, limitSeconds);
  }

  void remark(String remark) {
    remarks.add(remark);
  }

  /** Hands out the latest round, once the driver has drawn its conclusions from it. */
  void close() {
    if (open != null) {
      BitSet found = less(suspects, told);
      BitSet cleared = less(told, suspects);
      told.or(found);
      told.andNot(cleared);
      reader.accept(
          new RoundRecord(
              rounds,
              open.reason(),
              open.tested(),
              open.asked(),
              open.result(),
              open.answered(),
              open.limitSeconds(),
              found,
              cleared,
              String.join("; ", remarks)));
      open = null;
      remarks.clear();
    }
  }

  private String asked(SensorSelection selection, BitSet tested) {
    int size = tested.cardinality();
    if (size == 1) {
      return "sensor " + roster.id(tested.nextSetBit(0));
    }
    if (size == roster.size()) {
      return "all " + size + " sensors";
    }
    boolean plain = selection.salt() == KeyedPermutation.PLAIN && selection.bucket() == null;
    if (!plain || size == 0) {
      return size + " sensors at random";
    }
    return selection.ranges().stream()
        .filter(keys -> keys.size() > 0)
        .map(
            keys ->
                roster.id((int) keys.from() + 1)
                    + (keys.size() == 1 ? "" : " to " + roster.id((int) keys.to())))
        .collect(Collectors.joining(", ", "sensors ", ""));
  }

  private static String result(Query query, long[] lanes) {
    if (query.aggregate() instanceof ReplyAggregate.LargeIdSum) {
      return lanes[0] == 0
          ? "none silent"
          : lanes[0] <= 3L * query.sensors() ? "1 silent" : "2 or more silent";
    }
    ReplyAggregate folded =
        query.aggregate() instanceof ReplyAggregate.Listing listing
            ? listing.folded()
            : query.aggregate();
    long silent =
        folded instanceof ReplyAggregate.Bitmap
            ? Arrays.stream(lanes).map(Long::bitCount).sum()
            : lanes[0];
    return silent == 0 ? "none silent" : silent + " silent";
  }

  private static BitSet less(BitSet whole, BitSet part) {
    BitSet rest = (BitSet) whole.clone();
    rest.andNot(part);
    return rest;
  }
}
