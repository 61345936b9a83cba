package org.rollcall.firmware.rollcall;

import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendResult;
import org.rollcall.protocol.packet.CheckTimers;
import org.rollcall.protocol.packet.Packet;

/**
 * How a sensor outside the kept tree gets back in. It listens at two checks in a row. In the first
 * it knocks at any relay that it hears, which brings about a diagnosis in the second. All lost
 * sensors listen at the same checks, so that one flood brings back even the deepest of them.
 */
final class RejoinProcedure implements TimedTask {
  /** Without the time, a sensor must listen through whole intervals, so it does that seldom. */
  private static final int PERIOD_WITHOUT_TIME = 512;

  /**
   * Many lost sensors may hear one relay, so each knocks ever less eagerly, and then starts over.
   */
  private static final int EAGERNESS_STEPS = 8;

  private final CheckTimers timers;
  private final StationClock clock;
  private final int sensors;
  private boolean knowsTime;
  private long lostAtCheck;
  private long check;
  private boolean listening;

  /** A diagnosis is going on, so another round may come until then. */
  private long alertUntil;

  private boolean alert;
  private long knockedAtCheck = -1;
  private int failedKnocks;
  private int knockAt = Mote.BROADCAST;

  /** For a sensor that has just booted. */
  RejoinProcedure(Mote mote, CheckTimers timers, StationClock clock) {
    this.timers = timers;
    this.clock = clock;
    this.sensors = mote.sensors();
    clock.guess(mote, 0, timers.every() / 2);
  }

  boolean listens() {
    return listening || alert;
  }

  /** The station has just counted the sensor in, and will expect it at the next check. */
  void restart(Mote mote) {
    resume(mote);
    lostAtCheck = check;
  }

  /** The sensor has been given the time, but has no place in the tree yet. */
  void onTime(Mote mote) {
    long lostFor = knowsTime ? check - lostAtCheck : 0;
    knowsTime = true;
    resume(mote);
    lostAtCheck = check - lostFor;
  }

  void onRound(AnnouncedRound round) {
    alert = true;
    // On bad air rounds are long, and it may miss the next two before it is called.
    long twoMore = 2 * (round.endMicros() - round.heardMicros());
    alertUntil = Math.max(round.endMicros(), round.restMicros()) + twoMore + timers.wakefulness();
  }

  /** The sensor has a place in the tree, and waits for no more rounds. */
  void onFound() {
    alert = false;
    failedKnocks = 0;
  }

  /** A relay of the kept tree has just sent, and is listening. */
  void onRelay(Mote mote, int relay) {
    if (!knowsTime) {
      long halfCheck = timers.diagnosisStart(0) / 2;
      clock.guess(mote, halfCheck, halfCheck);
      onTime(mote);
    }
    if (check % period(check) == 0
        && knockedAtCheck != check
        && mote.random(1L << (failedKnocks % EAGERNESS_STEPS)) == 0) {
      knockAt = relay;
    }
  }

  @Override
  public long dueMicros() {
    if (knockAt != Mote.BROADCAST) {
      return 0;
    }
    long change =
        listening
            ? clock.after(timers, timers.diagnosisStart(check) + timers.wakefulness())
            : clock.before(timers, timers.searchStart(check, sensors));
    return alert ? Math.min(change, alertUntil) : change;
  }

  @Override
  public @Nullable Send act(Mote mote, boolean radioIsOn) {
    if (knockAt != Mote.BROADCAST) {
      var knock = new Send(knockAt, Packet.Bare.KNOCK, ON_TIME);
      knockAt = Mote.BROADCAST;
      return knock;
    }
    if (alert && mote.micros() >= alertUntil) {
      alert = false;
    } else {
      if (!knowsTime) {
        // Any whole interval is as good as another, so its guard need not grow.
        clock.guess(mote, clock.stationTime(mote.micros()), timers.every() / 2);
      }
      check = listening ? nextCheck() : check;
      listening = !listening;
    }
    return null;
  }

  @Override
  public void onSent(Mote mote, SendResult result) {
    knockedAtCheck = result.succeeded() ? check : knockedAtCheck;
    failedKnocks += result.succeeded() ? 0 : 1;
  }

  private void resume(Mote mote) {
    check = clock.stationTime(mote.micros()) / timers.every();
    listening = true;
  }

  private long nextCheck() {
    long next = check + 1;
    long period = period(next);
    return next % period < 2 ? next : (next / period + 1) * period;
  }

  private long period(long number) {
    long checksLost = number - lostAtCheck;
    boolean alarmIsDue = (checksLost - 2) * timers.every() > timers.patience();
    return knowsTime ? timers.searchPeriod(checksLost) : alarmIsDue ? PERIOD_WITHOUT_TIME : 1;
  }
}
