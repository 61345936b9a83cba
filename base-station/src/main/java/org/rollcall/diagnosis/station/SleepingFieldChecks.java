package org.rollcall.diagnosis.station;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.station.confirmation.SilenceEvidence;
import org.rollcall.protocol.ReplyHeader;
import org.rollcall.protocol.packet.CheckTimers;
import org.rollcall.protocol.packet.FloodExtension;
import org.rollcall.protocol.packet.Packet;

/**
 * The station's side of a field that sleeps: it has a tree kept, and checks the attendance on it.
 */
final class SleepingFieldChecks {
  private final CheckTimers timers;
  private final StationMemory memory;
  private final QuerySender sender;
  private final PacketRoundSizer rounds;
  private final SuspectTracker tracker;

  /** A sensor that the check has woken goes back to sleep then, if no flood has reached it. */
  private long awakeUntilMicros;

  SleepingFieldChecks(
      CheckTimers timers,
      StationMemory memory,
      QuerySender sender,
      PacketRoundSizer rounds,
      SuspectTracker tracker) {
    this.tracker = tracker;
    this.timers = timers;
    this.memory = memory;
    this.sender = sender;
    this.rounds = rounds;
    this.awakeUntilMicros = timers.listeningAfterBoot();
  }

  /**
   * Runs the check that is due, and gives whether exactly these sensors were absent. If not, or if
   * there is no list to expect, the field is now awake for a diagnosis.
   */
  boolean finds(@Nullable BitSet absent, int sensors) {
    if (memory.schedule < 0) {
      return false;
    }
    long expected =
        absent == null
            ? Packet.Report.KNOCKED
            : IntStream.rangeClosed(1, sensors)
                .filter(number -> !absent.get(number))
                .mapToLong(number -> ReplyHeader.of(memory.schedule, number))
                .sum();
    long head = sender.checkKeptTree(new Packet.Report(memory.schedule, true, expected));
    awakeUntilMicros = sender.nowMicros() + timers.wakefulness();
    return head == expected && absent != null;
  }

  /**
   * How many rounds the listed sensors missed while they must have been awake. Later rounds and
   * calls prove nothing, since a live sensor may have slept through them.
   */
  int roundsMissedAwake() {
    return tracker.roundsMissed(awakeUntilMicros);
  }

  /** Floods the round whose tree is kept, and gives the time of the first check on it. */
  long sendToSleep() {
    SilenceEvidence.Round last = sender.lastRound();
    long over = last.endMicros() + 2 * (last.endMicros() - last.startMicros());
    int firstCheck = (int) (over / timers.every()) + 1;
    var schedule = new FloodExtension.Schedule(0, firstCheck, rounds.beaconCopies());
    sender.ask(
        QuerySender.Question.attendance().with(schedule, 0),
        RoundReason.SCHEDULE,
        rounds.sureCopies());
    memory.schedule = memory.round;
    return firstCheck * timers.every();
  }
}
