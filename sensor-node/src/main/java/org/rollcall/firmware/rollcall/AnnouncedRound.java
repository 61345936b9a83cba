package org.rollcall.firmware.rollcall;

import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Mote;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.packet.FloodExtension;
import org.rollcall.protocol.packet.Packet;
import org.rollcall.protocol.packet.PacketCodec;
import org.rollcall.protocol.packet.RoundTimers;

/**
 * What a flood has told a node of its round. The times are by the node's own clock.
 *
 * @param endMicros the deadline, from which the node sends nothing more of this round
 * @param restMicros no other round will start before this
 * @param tries how many sends in a row may fail before the node gives up
 */
record AnnouncedRound(
    int number,
    RoundTimers timers,
    long heardMicros,
    long endMicros,
    long restMicros,
    int cutOffDb,
    FloodExtension extension,
    byte[] queryBytes,
    Query query,
    int tries) {

  /** Gives null if the query is malformed. */
  static @Nullable AnnouncedRound of(Mote mote, Packet.Flood flood) {
    long now = mote.micros();
    var timers = new RoundTimers(1000L * flood.windowMillis());
    Query query = Query.decodeChecked(flood.query(), mote.sensors());
    return query == null || flood.windowMillis() == 0
        ? null
        : new AnnouncedRound(
            flood.round(),
            timers,
            now,
            now + 1000 * flood.leftMillis() - timers.deadlineStep(),
            // A slow clock must not sleep through the next round.
            now + (long) (1000 * flood.restMillis() * (1 - 2 * mote.clockTolerancePpm() / 1e6)),
            flood.cutOffDb(),
            flood.extension(),
            flood.query(),
            query,
            setting(mote, "retries", 32));
  }

  static int setting(Mote mote, String key, int otherwise) {
    String text = mote.settings().get(key);
    return text == null ? otherwise : Integer.parseInt(text);
  }

  /** The flood as a node so many hops from the station passes it on now. */
  Packet.Flood flood(long now, int hops, FloodExtension stamped) {
    return new Packet.Flood(
        number,
        hops,
        (int) (timers.window() / 1000),
        (endMicros - now) / 1000,
        Math.max(0, restMicros - now) / 1000,
        cutOffDb,
        stamped,
        queryBytes);
  }

  /** Further copies of the flood are no news, and they are most of what a node hears. */
  void ignoreCopies(Mote mote) {
    mote.ignoreBroadcasts(PacketCodec.floodPrefix(number, extension));
  }

  /** Whether a copy with this margin over the sensitivity counts as an offer. */
  boolean admits(int marginDb) {
    return cutOffDb == 0 || marginDb > -cutOffDb;
  }

  long age(long now) {
    return now - heardMicros;
  }

  /** When to try a send again after so many failures in a row, if at all. */
  long retryMicros(Mote mote, int failures) {
    long now = mote.micros();
    return failures >= tries
        ? TimedTask.NEVER
        : now + mote.random(timers.retryPause(failures, age(now)));
  }
}
