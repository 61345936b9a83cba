package org.rollcall.firmware.heartbeat;

import java.nio.ByteBuffer;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendResult;
import org.rollcall.firmware.heartbeat.Message.Beacon;

/**
 * A root of the tree. It always listens, and starts the beacons after each climb. The station's own
 * node decides what they say. A gateway sends it the changes over the wire, and is told the
 * verdict.
 */
final class StationProgram implements Program {
  /**
   * So long before the end of the climb a gateway sends its changes, and half as long the station
   * its verdict.
   */
  private static final long WIRE_LEAD_MICROS = 3 * Mote.REACTION_MICROS;

  private static final int UNDECIDED = -1;

  private final PassTimetable timers;
  private final StationClock clock;
  private final Children children;

  /** Null at a gateway. */
  private final @Nullable Alarms alarms;

  /** The gateways that have sent their changes in this pass. */
  private final BitSet reported = new BitSet();

  private long pass;
  private boolean climbing;

  /** Of this pass's beacon. */
  private int flags;

  private int copiesLeft;

  StationProgram(Mote mote) {
    timers = PassTimetable.of(mote);
    clock = new StationClock(timers);
    children = new Children(mote.address(), Integer.MAX_VALUE);
    alarms =
        mote.address() == Mote.STATION ? new Alarms(timers, mote.sensors(), mote.gateways()) : null;
    if (alarms != null && mote.micros() > 0) {
      throw stationDied();
    }
    begin(mote, mote.micros() == 0 ? 0 : timers.nextCheck(timers.passAt(mote.micros())));
  }

  @Override
  public void onMessage(Mote mote, Frame frame, Message message) {
    if (message instanceof Message.KeepAlive keepAlive) {
      children.take(frame.from(), keepAlive);
      takeChanges();
    }
    children.wantRepair |= message instanceof Message.Knock;
  }

  /**
   * The first byte is the station's flags, or whether a gateway wants a repair. A gateway's changes
   * follow.
   */
  void onWire(int from, byte[] message) {
    ByteBuffer bytes = ByteBuffer.wrap(message);
    if (from == Mote.STATION) {
      flags = bytes.get();
    } else if (alarms != null) {
      reported.set(from);
      children.wantRepair |= bytes.get() != 0;
      while (bytes.hasRemaining()) {
        alarms.take(Change.unpack(bytes.getLong()), pass);
      }
    }
  }

  @Override
  public void onTimer(Mote mote) {
    if (climbing) {
      endClimb(mote);
      if (mote.gateways() > 0) {
        wakeForBeacon(mote);
        return;
      }
    }
    if (flags == UNDECIDED) {
      throw stationDied();
    }
    Beacon beacon = children.beacon(flags, clock.stamp(mote, true), 0, (byte) mote.seed());
    mote.send(Mote.BROADCAST, beacon.encode(), ON_TIME);
  }

  @Override
  public void onSent(Mote mote, SendResult result) {
    copiesLeft -= result.succeeded() ? 1 : 0;
    long next = clock.now(mote) + mote.random(timers.copyGap());
    if (copiesLeft > 0 && next < timers.beaconsStart(pass, 1)) {
      clock.wakeAt(mote, next);
    } else {
      begin(mote, (flags & Beacon.REPAIR) != 0 ? pass + 1 : timers.nextCheck(pass));
    }
  }

  private void begin(Mote mote, long number) {
    pass = number;
    climbing = true;
    flags = UNDECIDED;
    copiesLeft = COPIES;
    reported.clear();
    children.beginPass();
    if (mote.gateways() == 0) {
      wakeForBeacon(mote);
    } else {
      clock.wakeAt(mote, timers.gatherEnd(pass, 0) - WIRE_LEAD_MICROS / (alarms == null ? 1 : 2));
    }
  }

  private void endClimb(Mote mote) {
    climbing = false;
    if (timers.isCheck(pass)) {
      children.dropSilent(pass);
    }
    if (alarms == null) {
      ByteBuffer bytes = ByteBuffer.allocate(1 + Long.BYTES * children.changes.size());
      bytes.put((byte) (children.wantRepair ? 1 : 0));
      children.changes.forEach(change -> bytes.putLong(change.pack()));
      children.changes.clear();
      mote.wire(bytes.array());
    } else {
      takeChanges();
      for (int gateway = mote.sensors() + 1;
          gateway <= mote.sensors() + mote.gateways();
          gateway++) {
        if (!reported.get(gateway)) {
          alarms.loseChildrenOf(gateway);
        }
      }
      boolean repair = alarms.decide(mote, pass, children.wantRepair);
      flags =
          Beacon.EXACT
              | (repair ? Beacon.REPAIR : 0)
              | (alarms.missesAnyone() ? Beacon.MISSING : 0);
      if (mote.gateways() > 0) {
        mote.wire(new byte[] {(byte) flags});
      }
    }
    children.wantRepair = false;
  }

  /** The sensors' times allow for a sender whose radio has yet to start. */
  private void wakeForBeacon(Mote mote) {
    clock.wakeAt(mote, timers.beacon(pass, mote.address(), 0) + mote.startUpMicros());
  }

  private void takeChanges() {
    if (alarms != null) {
      for (Change change : children.changes) {
        alarms.take(change, pass);
      }
      children.changes.clear();
    }
  }

  private static IllegalStateException stationDied() {
    return new IllegalStateException(
        "heartbeat-tree keeps its tree in the station's own node, so only the other gateways may die");
  }
}
