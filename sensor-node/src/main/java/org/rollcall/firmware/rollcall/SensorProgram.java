package org.rollcall.firmware.rollcall;

import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.protocol.buffer.ReplyBuffer;
import org.rollcall.protocol.packet.CheckTimers;
import org.rollcall.protocol.packet.FloodExtension;
import org.rollcall.protocol.packet.Packet;
import org.rollcall.protocol.packet.RoundTimers;
import org.rollcall.sensor.QueryResponder;

/**
 * A sensor. It is in a round, or resting until the next, or in the kept tree, or else searching for
 * the network. A new query puts it in a round, whatever it was doing. As a task it ends rounds and
 * rests.
 */
final class SensorProgram implements NodeProgram, TimedTask {
  /** A round whose number is up to this far behind the latest is over. Any other is new. */
  private static final int OLD_ROUNDS = 256;

  /** So long after its deadline, the numbers may have gone round, and any round is new. */
  private static final long REMEMBERED_MICROS = 3_600_000_000L;

  private static final int NO_ROUND = -1;

  private final QueryResponder responder;
  private final LinkEstimates links = new LinkEstimates();
  private final StationClock clock = new StationClock();
  private final SuspectCalls calls = new SuspectCalls();

  // Both are null for a sensor that is not monitored, and listens whenever it is not resting.
  private final @Nullable CheckTimers checks;
  private final @Nullable RejoinProcedure search;

  private int latestRound = NO_ROUND;
  private long forgetMicros;
  private @Nullable SensorRound current;
  private long restEnd = NEVER;
  private @Nullable SensorCheckCycle schedule;

  SensorProgram(Mote mote) {
    responder = new QueryResponder(mote.address());
    checks = CheckTimers.from(mote.settings(), mote.clockTolerancePpm()).orElse(null);
    search = checks == null ? null : new RejoinProcedure(mote, checks, clock);
  }

  @Override
  public void onPacket(Mote mote, Frame frame, Packet packet) {
    boolean toMe = frame.to() == mote.address();
    if (packet instanceof Packet.Flood flood) {
      onFlood(mote, frame, flood);
    } else if (current != null) {
      if (packet instanceof Packet.Uplink uplink && toMe) {
        current.onUplink(mote, frame, uplink);
      }
    } else if (schedule != null) {
      if (packet instanceof Packet.Beacon beacon) {
        schedule.onBeacon(mote, frame, beacon);
      } else if (packet instanceof Packet.Report report && toMe) {
        schedule.onReport(mote, frame.from(), report);
      } else if (packet == Packet.Bare.KNOCK && toMe) {
        schedule.tree.knocked();
      }
    } else if (search != null) {
      boolean fromStation = packet instanceof Packet.Beacon && mote.isWired(frame.from());
      if (fromStation || (packet instanceof Packet.Report report && report.relays() && !toMe)) {
        search.onRelay(mote, frame.from());
      }
    }
  }

  private void onFlood(Mote mote, Frame frame, Packet.Flood flood) {
    boolean isNew =
        mote.micros() >= forgetMicros || (char) (latestRound - flood.round()) > OLD_ROUNDS;
    AnnouncedRound round = isNew ? AnnouncedRound.of(mote, flood) : null;
    if (round != null) {
      latestRound = round.number();
      forgetMicros = round.endMicros() + REMEMBERED_MICROS;
      leave(mote);
      ReplyBuffer own = responder.answer(round.query());
      calls.follow(mote, round, own);
      current = new SensorRound(mote, round, own, links, clock);
      if (search != null) {
        search.onRound(round);
        if (round.extension() instanceof FloodExtension.Schedule extension) {
          clock.set(mote, frame, extension.stationMicros());
          search.onTime(mote);
        }
      }
    }
    if (current != null && flood.round() == latestRound) {
      current.onFlood(mote, frame, flood);
    }
  }

  @Override
  public NextTask nextTask(long now) {
    var next = new NextTask(this, dueMicros());
    if (current == null) {
      next.consider(calls, calls.dueMicros());
      if (schedule != null) {
        next.consider(schedule, schedule.dueMicros());
        next.consider(schedule.beacons, schedule.beacons.dueMicros());
      } else if (search != null) {
        next.consider(search, search.dueMicros());
      }
    } else if (now < current.round.endMicros()) {
      current.offerTasks(next);
      // Calls wait for the end of the sensor's part in the round, so as not to crowd it.
      long callMicros = calls.dueMicros();
      if (callMicros != NEVER && current.settledMicros() != NEVER) {
        next.consider(calls, callMicros);
      }
    }
    return next;
  }

  @Override
  public boolean listens(long now) {
    if (current != null) {
      return !current.isFull();
    }
    return schedule != null
        ? schedule.listens()
        : restEnd == NEVER && (search == null || search.listens());
  }

  @Override
  public boolean overhears() {
    return search != null && current == null && schedule == null;
  }

  @Override
  public long dueMicros() {
    if (current == null) {
      return schedule != null && schedule.isLost() ? 0 : restEnd;
    }
    AnnouncedRound round = current.round;
    SensorRound.Joined place = current.joined();
    long settled = current.settledMicros();
    boolean maySleep =
        round.extension() instanceof FloodExtension.Schedule
            || (place != null && settled < restEnd(round, place) && !calls.suspected());
    return maySleep ? Math.min(settled, round.endMicros()) : round.endMicros();
  }

  @Override
  public @Nullable Send act(Mote mote, boolean radioIsOn) {
    SensorRound ended = current;
    leave(mote);
    SensorRound.Joined place = ended == null ? null : ended.joined();
    if (ended == null || place == null || ended.settledMicros() > mote.micros()) {
      return null;
    }
    if (ended.round.extension() instanceof FloodExtension.Schedule extension
        && checks != null
        && search != null) {
      var tree =
          new KeptTree(
              mote, ended.round, extension, place.hops(), place.aggregation().children.closed());
      schedule =
          new SensorCheckCycle(
              mote, checks, clock, tree, links, place.parent(), extension.firstCheck());
      search.onFound();
    } else if (!calls.suspected()) {
      restEnd = restEnd(ended.round, place);
    }
    return null;
  }

  private static long restEnd(AnnouncedRound round, SensorRound.Joined place) {
    boolean hasRest = round.restMicros() > round.heardMicros();
    return hasRest ? round.restMicros() + place.hops() * RoundTimers.QUICKEST_HOP : 0;
  }

  /** Leaves the round, the rest or the kept tree. */
  private void leave(Mote mote) {
    if (search != null && (schedule != null || (current != null && current.joined() != null))) {
      search.restart(mote);
    }
    if (current != null) {
      current.round.ignoreCopies(mote);
    }
    current = null;
    restEnd = NEVER;
    schedule = null;
  }
}
