package org.rollcall.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the station broadcasts in one round.
 *
 * @param diagnosis names the run of an algorithm; a new value clears all flags and keys the
 *     fingerprints
 * @param sensors the size of the roster
 * @param copies how many times each sensor repeats the broadcast
 * @param activeOnly whether removed sensors are left out of the tested set
 */
public record Query(
    int diagnosis,
    int sensors,
    int copies,
    SensorSelection selection,
    boolean activeOnly,
    ReplyAggregate aggregate,
    FlagChange flags) {

  /** The sensors whom this query defers. */
  public SensorSelection deferred() {
    KeyRange keys = flags.deferred();
    return keys == null
        ? SensorSelection.NOBODY
        : new SensorSelection(selection.salt(), List.of(keys), selection.bucket());
  }

  public byte[] encode() {
    return QueryCodec.encode(this);
  }

  /** Decodes bytes from the air. Gives null if they are malformed, or meant for another roster. */
  public static @Nullable Query decodeChecked(byte[] frame, int sensors) {
    try {
      Query query = decode(frame);
      return query.sensors() == sensors && query.copies() > 0 ? query : null;
    } catch (IndexOutOfBoundsException | IllegalArgumentException malformed) {
      return null;
    }
  }

  public static Query decode(byte[] frame) {
    return new QueryCodec(frame).decode();
  }
}
