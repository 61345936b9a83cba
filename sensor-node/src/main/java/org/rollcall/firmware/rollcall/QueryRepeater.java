package org.rollcall.firmware.rollcall;

import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendResult;
import org.rollcall.protocol.packet.FloodExtension;

/** Broadcasts a node's copies of the query, spread in time, and says when it may stop listening. */
final class QueryRepeater implements TimedTask {
  private final AnnouncedRound round;
  private final int hops;
  private final StationClock clock;
  private int copiesLeft;
  private int failures;
  private long dueMicros;
  private long listensUntil = NEVER;

  QueryRepeater(Mote mote, AnnouncedRound round, int hops, StationClock clock) {
    this.round = round;
    this.hops = hops;
    this.clock = clock;
    copiesLeft = round.query().copies();
    if (!mote.relays()) {
      finish(0);
    }
  }

  /** Until then a child may still join in good time. */
  long listensUntil() {
    return listensUntil;
  }

  @Override
  public long dueMicros() {
    return dueMicros;
  }

  @Override
  public Send act(Mote mote, boolean radioIsOn) {
    if (round.extension() instanceof FloodExtension.Schedule schedule) {
      var stamped =
          new FloodExtension.Schedule(
              clock.stamp(mote, radioIsOn), schedule.firstCheck(), schedule.beaconCopies());
      return new Send(Mote.BROADCAST, round.flood(mote.micros(), hops, stamped), ON_TIME);
    }
    return new Send(Mote.BROADCAST, round.flood(mote.micros(), hops, round.extension()), TWO_TRIES);
  }

  @Override
  public void onSent(Mote mote, SendResult result) {
    if (result.succeeded()) {
      failures = 0;
      copiesLeft--;
      dueMicros = mote.micros() + mote.random(round.timers().copyGap());
    } else {
      dueMicros = round.retryMicros(mote, ++failures);
    }
    if (copiesLeft == 0 || dueMicros == NEVER) {
      finish(mote.micros() + round.timers().listening());
    }
  }

  private void finish(long listeningEnd) {
    dueMicros = NEVER;
    listensUntil = listeningEnd;
  }
}
