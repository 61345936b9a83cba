package org.rollcall.firmware.heartbeat;

import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendResult;
import org.rollcall.firmware.heartbeat.Message.Beacon;

/** The root of the tree. It always listens, decides after each climb, and starts the beacons. */
final class StationProgram implements Program {
  private final PassTimetable timers;
  private final StationClock clock;
  private final Children children = new Children(Mote.STATION, Integer.MAX_VALUE);
  private final Alarms alarms;
  private long pass;
  private boolean repair;

  /** Of this pass's beacon. There are none until the station has decided. */
  private int copiesLeft;

  StationProgram(Mote mote) {
    timers = PassTimetable.of(mote);
    clock = new StationClock(timers);
    alarms = new Alarms(timers, mote.sensors());
    begin(mote, 0);
  }

  @Override
  public void onMessage(Mote mote, Frame frame, Message message) {
    if (message instanceof Message.KeepAlive keepAlive) {
      children.take(frame.from(), keepAlive);
      takeChanges();
    }
    children.wantRepair |= message instanceof Message.Knock;
  }

  @Override
  public void onTimer(Mote mote) {
    if (copiesLeft == 0) {
      if (timers.isCheck(pass)) {
        children.dropSilent(pass);
        takeChanges();
      }
      repair = alarms.decide(mote, pass, children.wantRepair);
      children.wantRepair = false;
      copiesLeft = COPIES;
    }
    int flags =
        Beacon.EXACT | (repair ? Beacon.REPAIR : 0) | (alarms.missesAnyone() ? Beacon.MISSING : 0);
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
      begin(mote, repair ? pass + 1 : timers.nextCheck(pass));
    }
  }

  private void begin(Mote mote, long number) {
    pass = number;
    copiesLeft = 0;
    children.beginPass();
    // The sensors' times allow for a sender whose radio has yet to start.
    clock.wakeAt(mote, timers.beacon(pass, Mote.STATION, 0) + mote.startUpMicros());
  }

  private void takeChanges() {
    children.changes.forEach(change -> alarms.take(change, pass));
    children.changes.clear();
  }
}
