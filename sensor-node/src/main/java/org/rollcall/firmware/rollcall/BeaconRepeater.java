package org.rollcall.firmware.rollcall;

import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendResult;
import org.rollcall.protocol.packet.CheckTimers;
import org.rollcall.protocol.packet.Packet;

/** Broadcasts a parent's copies of the beacon. A busy channel delays a copy a few times. */
final class BeaconRepeater implements TimedTask {
  private static final int TRIES_PER_COPY = 4;

  private final KeptTree tree;
  private final StationClock clock;
  private int copiesLeft;
  private int triesLeft;
  private long dueMicros = NEVER;

  BeaconRepeater(KeptTree tree, StationClock clock) {
    this.tree = tree;
    this.clock = clock;
  }

  void startAt(long micros) {
    copiesLeft = tree.beaconCopies();
    triesLeft = TRIES_PER_COPY * copiesLeft;
    dueMicros = copiesLeft == 0 ? NEVER : micros;
  }

  @Override
  public long dueMicros() {
    return dueMicros;
  }

  @Override
  public Send act(Mote mote, boolean radioIsOn) {
    var beacon = new Packet.Beacon(tree.schedule, tree.children, clock.stamp(mote, radioIsOn));
    return new Send(Mote.BROADCAST, beacon, ON_TIME);
  }

  @Override
  public void onSent(Mote mote, SendResult result) {
    copiesLeft -= result.succeeded() ? 1 : 0;
    boolean more = copiesLeft > 0 && --triesLeft > 0;
    dueMicros = more ? mote.micros() + mote.random(CheckTimers.BEACON_GAP) : NEVER;
  }
}
