package org.rollcall.firmware.rollcall;

import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.protocol.packet.CheckTimers;

/** What a node knows of the station's time. The station's own needs no setting. */
final class StationClock {
  /** The channel assessment and the turnaround. */
  private static final long ACCESS_MICROS = 320;

  /** The preamble, the MAC header with short addresses, and the checksum. */
  private static final int FRAME_OVERHEAD_BYTES = 17;

  private static final long MICROS_PER_BYTE = 32;

  /** The station's time less the mote's own. */
  private long offset;

  private long setMicros;
  private long doubtMicros;

  /** Takes the time stamp of a frame that has just ended. */
  void set(Mote mote, Frame frame, long stamp) {
    long airMicros = (FRAME_OVERHEAD_BYTES + frame.payload().length) * MICROS_PER_BYTE;
    guess(mote, stamp + airMicros, 0);
  }

  /** Takes the station's time to be this now, give or take so much. */
  void guess(Mote mote, long stationMicros, long doubt) {
    setMicros = mote.micros();
    offset = stationMicros - setMicros;
    doubtMicros = doubt;
  }

  /** The station's time at the start of a frame that is sent now without a backoff. */
  long stamp(Mote mote, boolean radioIsOn) {
    long wait = Mote.REACTION_MICROS + (radioIsOn ? 0 : mote.startUpMicros()) + ACCESS_MICROS;
    return stationTime(mote.micros() + wait);
  }

  long stationTime(long ownMicros) {
    return ownMicros + offset;
  }

  /** The mote's own time at which the station's clock most likely shows a time. */
  long at(long stationMicros) {
    return stationMicros - offset;
  }

  /** The earliest own time at which it may show that. */
  long before(CheckTimers timers, long stationMicros) {
    return at(stationMicros) - guard(timers, stationMicros);
  }

  /** The latest. */
  long after(CheckTimers timers, long stationMicros) {
    return at(stationMicros) + guard(timers, stationMicros);
  }

  private long guard(CheckTimers timers, long stationMicros) {
    return doubtMicros + timers.guard(Math.abs(at(stationMicros) - setMicros));
  }
}
