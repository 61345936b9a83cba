package org.rollcall.firmware.heartbeat;

import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;

/**
 * What a node knows of the station's time. It learns its crystal's rate, so its guard need only
 * cover the errors that it has lately seen.
 */
final class StationClock {
  /** The channel assessment and the turnaround, before a frame starts. */
  private static final long ACCESS_MICROS = 320;

  /** The preamble, the MAC header with short addresses, and the checksum. */
  private static final int OVERHEAD_BYTES = 17;

  private static final long MICROS_PER_BYTE = 32;

  private final PassTimetable timers;
  private long setOwn;
  private long setStation;

  /** How much faster the station's clock runs. */
  private double rate;

  /** The exact reading from which the rate is next measured. */
  private long markOwn = -1;

  private long markStation;

  /** The largest error of late. It fades by an eighth at each check. */
  private long error;

  StationClock(PassTimetable timers) {
    this.timers = timers;
    this.error = timers.strayed(timers.every()) / 2;
  }

  long now(Mote mote) {
    long since = mote.micros() - setOwn;
    return setStation + since + (long) (since * rate);
  }

  /** The station's time at the start of a frame that is sent now. */
  long stamp(Mote mote, boolean radioIsOn) {
    return now(mote)
        + Mote.REACTION_MICROS
        + (radioIsOn ? 0 : mote.startUpMicros())
        + ACCESS_MICROS;
  }

  /** Sets the node's one timer, for a time of the station's or as soon after as can be. */
  void wakeAt(Mote mote, long micros) {
    long wait = (long) ((micros - now(mote)) / (1 + rate));
    mote.setTimer(0, Math.max(0, wait - Mote.REACTION_MICROS));
  }

  /** Takes the time from the stamp of a frame that has just ended. */
  void set(Mote mote, Frame frame, long stamp) {
    setOwn = mote.micros();
    setStation = stamp + (OVERHEAD_BYTES + frame.payload().length) * MICROS_PER_BYTE;
  }

  /**
   * Takes the time from the parent, and learns from it. Only an exact time tells the rate: rates
   * that were learnt from other sensors' guesses would swing ever wider down the tree.
   */
  void follow(Mote mote, Frame frame, Message.Beacon beacon) {
    long expected = now(mote);
    boolean slept = mote.micros() - setOwn > timers.every() / 2;
    set(mote, frame, beacon.micros());
    error = Math.max(Math.abs(setStation - expected), slept ? error * 7 / 8 : error);
    if (beacon.has(Message.Beacon.EXACT)
        && (markOwn < 0 || setOwn - markOwn > timers.every() / 2)) {
      rate = markOwn < 0 ? 0 : (double) (setStation - markStation) / (setOwn - markOwn) - 1;
      rate = Math.max(-timers.drift(), Math.min(timers.drift(), rate));
      markOwn = setOwn;
      markStation = setStation;
    }
  }

  /** How early to listen for a frame, as a rule. */
  long guard() {
    return 2 * error;
  }

  /** How far off the clock can be at worst, at a time. */
  long doubt(long micros) {
    return guard() + timers.strayed(2 * Math.max(0, micros - setStation));
  }
}
