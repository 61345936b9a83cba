package org.rollcall.protocol;

import java.util.Arrays;
import java.util.List;

/**
 * The bytes of a query. Two leading bytes say which parts follow. Keys and counts are varints, so a
 * query grows with lg n and never with the size of the tested set.
 */
final class QueryCodec {
  private static final int RANGE_COUNT = 0b11;
  private static final int SALTED = 1 << 2;
  private static final int HASHED = 1 << 3;
  private static final int ACTIVE_ONLY = 1 << 4;
  private static final int NEXT_PASS = 1 << 5;
  private static final int DEFERS = 1 << 6;

  private static final int COUNT = 0;
  private static final int LARGE_ID_SUM = 1;
  private static final int COUNT_AND_SUM = 2;
  private static final int BITMAP = 3;
  private static final int POWER_SUMS = 4;

  // A listing's kind also holds its style, in the lowest two bits.
  private static final int LISTING = 1 << 4;
  private static final int OF_ROSTER = 1 << 3;
  private static final int SKETCHED = 1 << 2;
  private static final List<ReplyAggregate.Listing.Style> STYLES =
      List.of(ReplyAggregate.Listing.Style.values());

  /** More than the longest query takes, whatever its fields hold. */
  private static final int ROOM_BYTES = 192;

  private final byte[] frame;
  private int at;

  QueryCodec(byte[] frame) {
    this.frame = frame;
  }

  static byte[] encode(Query query) {
    var codec = new QueryCodec(new byte[ROOM_BYTES]);
    codec.put(query);
    return Arrays.copyOf(codec.frame, codec.at);
  }

  Query decode() {
    int parts = varint();
    int kind = varint();
    ReplyAggregate fixed = kind < LISTING ? aggregate(kind) : null;
    int diagnosis = word();
    int sensors = varint();
    int copies = varint();
    int salt = (parts & SALTED) == 0 ? KeyedPermutation.PLAIN : word();
    HashBucket bucket =
        (parts & HASHED) == 0
            ? null
            : new HashBucket(varint(), varint(), varint(), varint(), varint(), varint(), varint());
    List<KeyRange> ranges =
        switch (parts & RANGE_COUNT) {
          case 0 -> List.of();
          case 1 -> List.of(range());
          case 2 -> List.of(range(), range());
          default -> List.of(range(), range(), range());
        };
    var flags =
        new FlagChange(varint(), (parts & NEXT_PASS) != 0, (parts & DEFERS) == 0 ? null : range());
    SensorSelection selection =
        (kind & OF_ROSTER) != 0
            ? SensorSelection.numbers(1, sensors)
            : new SensorSelection(salt, ranges, bucket);
    ReplyAggregate aggregate = fixed != null ? fixed : listing(kind, sensors, selection);
    return new Query(
        diagnosis, sensors, copies, selection, (parts & ACTIVE_ONLY) != 0, aggregate, flags);
  }

  private void put(Query query) {
    // Every byte of a query is heard a dozen times, so a listing of everyone spells out no range.
    boolean ofRoster =
        query.aggregate() instanceof ReplyAggregate.Listing
            && query.selection().isRoster(query.sensors());
    SensorSelection selection = ofRoster ? SensorSelection.NOBODY : query.selection();
    HashBucket bucket = selection.bucket();
    KeyRange deferred = query.flags().deferred();
    putVarints(
        selection.ranges().size()
            | (selection.salt() == KeyedPermutation.PLAIN ? 0 : SALTED)
            | (bucket == null ? 0 : HASHED)
            | (query.activeOnly() ? ACTIVE_ONLY : 0)
            | (query.flags().nextPass() ? NEXT_PASS : 0)
            | (deferred == null ? 0 : DEFERS));
    if (query.aggregate() instanceof ReplyAggregate.Listing listing) {
      boolean sketched = listing.folded() instanceof ReplyAggregate.PowerSums;
      putVarints(
          LISTING
              | (ofRoster ? OF_ROSTER : 0)
              | (sketched ? SKETCHED : 0)
              | STYLES.indexOf(listing.style()));
    } else {
      put(query.aggregate());
    }
    putWord(query.diagnosis());
    putVarints(query.sensors(), query.copies());
    if (selection.salt() != KeyedPermutation.PLAIN) {
      putWord(selection.salt());
    }
    if (bucket != null) {
      putVarints(bucket.a3(), bucket.a2(), bucket.a1(), bucket.b());
      putVarints(bucket.prime(), bucket.buckets(), bucket.index());
    }
    selection.ranges().forEach(this::put);
    putVarints(query.flags().step());
    if (deferred != null) {
      put(deferred);
    }
    if (query.aggregate() instanceof ReplyAggregate.Listing listing) {
      if (listing.folded() instanceof ReplyAggregate.PowerSums sums) {
        putVarints(sums.terms(), sums.prime() - query.sensors());
      }
      putVarints(listing.frameBytes());
    }
  }

  private void put(ReplyAggregate aggregate) {
    if (aggregate instanceof ReplyAggregate.Bitmap bitmap) {
      putVarints(BITMAP, bitmap.width());
    } else if (aggregate instanceof ReplyAggregate.PowerSums sums) {
      putVarints(POWER_SUMS, sums.terms(), sums.prime());
    } else if (aggregate instanceof ReplyAggregate.CountAndSum) {
      putVarints(COUNT_AND_SUM);
    } else {
      putVarints(aggregate instanceof ReplyAggregate.Count ? COUNT : LARGE_ID_SUM);
    }
  }

  private void put(KeyRange range) {
    putVarints(Math.toIntExact(range.from()), Math.toIntExact(range.size()));
  }

  private ReplyAggregate listing(int kind, int sensors, SensorSelection selection) {
    ReplyAggregate folded =
        (kind & SKETCHED) == 0
            ? new ReplyAggregate.Bitmap(selection.places())
            : new ReplyAggregate.PowerSums(varint(), sensors + varint());
    return new ReplyAggregate.Listing(folded, STYLES.get(kind & (SKETCHED - 1)), varint());
  }

  private ReplyAggregate aggregate(int kind) {
    return switch (kind) {
      case COUNT -> new ReplyAggregate.Count();
      case LARGE_ID_SUM -> new ReplyAggregate.LargeIdSum();
      case COUNT_AND_SUM -> new ReplyAggregate.CountAndSum();
      case BITMAP -> new ReplyAggregate.Bitmap(varint());
      case POWER_SUMS -> new ReplyAggregate.PowerSums(varint(), varint());
      default -> throw new IllegalArgumentException("unknown aggregate " + kind);
    };
  }

  private KeyRange range() {
    long from = varint();
    return new KeyRange(from, from + varint());
  }

  private int word() {
    at += Integer.BYTES;
    return (int) BitFields.get(frame, (at - Integer.BYTES) * Byte.SIZE, Integer.SIZE);
  }

  private void putWord(int value) {
    BitFields.put(frame, at * Byte.SIZE, Integer.SIZE, value);
    at += Integer.BYTES;
  }

  private int varint() {
    int value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = frame[at++];
      value |= (next & 0x7F) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  private void putVarints(int... values) {
    for (int value : values) {
      int rest = value;
      for (; (rest & ~0x7F) != 0; rest >>>= 7) {
        frame[at++] = (byte) (rest | 0x80);
      }
      frame[at++] = (byte) rest;
    }
  }
}
