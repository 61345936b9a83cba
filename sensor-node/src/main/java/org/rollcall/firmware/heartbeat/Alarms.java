package org.rollcall.firmware.heartbeat;

import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import org.rollcall.firmware.Mote;

/**
 * The station's decisions: when to repair, and whom to report. A sensor that falls silent brings a
 * repair at once, and another when the patience is over. Its alarm comes at the end of that one.
 */
final class Alarms {
  /** A repair goes on for so many passes after the last news, since more may be on the way. */
  private static final int PASSES_AFTER_NEWS = 2;

  /** The pass in which a sensor fell silent, and the one in which the patience was over. */
  private record Suspect(long since, long due) {}

  private static final long NOT_YET = Long.MAX_VALUE;

  private final PassTimetable timers;
  private final ReportedTree tree;
  private final Map<Integer, Suspect> suspects = new TreeMap<>();
  private final BitSet raised = new BitSet();

  /** News cannot put an alarm off for more passes than the whole field could need to join. */
  private final long longestRepair;

  private boolean news = true;
  private boolean joins;
  private long repairUntil;

  Alarms(PassTimetable timers, int sensors, int gateways) {
    this.timers = timers;
    this.tree = new ReportedTree(sensors, gateways);
    this.longestRepair = timers.repairPasses() + 8 + sensors / Message.MOST_CHANGES;
  }

  void take(Change change, long pass) {
    boolean isNews = tree.apply(change, pass);
    news |= isNews;
    joins |= isNews && !change.lost();
  }

  /** A dead gateway cannot report that it has lost its children. */
  void loseChildrenOf(int gateway) {
    news |= tree.loseChildrenOf(gateway);
  }

  boolean missesAnyone() {
    return !suspects.isEmpty() || !raised.isEmpty();
  }

  /** Raises and clears alarms after the climb of a pass, and says whether another must follow. */
  boolean decide(Mote mote, long pass, boolean wanted) {
    if (wanted || joins) {
      repairUntil = Math.max(repairUntil, pass + PASSES_AFTER_NEWS);
    }
    if (news) {
      review(mote, pass);
    }
    news = false;
    joins = false;
    suspects.replaceAll(
        (sensor, suspect) ->
            suspect.due == NOT_YET
                    && timers.start(pass) - timers.start(suspect.since) >= timers.patience()
                ? new Suspect(suspect.since, pass)
                : suspect);
    long wait = pass < repairUntil ? longestRepair : timers.repairPasses();
    int[] overdue =
        suspects.entrySet().stream()
            .filter(entry -> entry.getValue().due <= pass - wait)
            .mapToInt(Map.Entry::getKey)
            .toArray();
    for (int sensor : overdue) {
      suspects.remove(sensor);
      raised.set(sensor);
    }
    if (overdue.length > 0) {
      mote.alarm(overdue);
    }
    return pass < repairUntil
        || suspects.values().stream()
            .anyMatch(s -> s.due != NOT_YET || pass < s.since + timers.repairPasses());
  }

  private void review(Mote mote, long pass) {
    BitSet silent = tree.silent();
    int[] back = raised.stream().filter(sensor -> !silent.get(sensor)).toArray();
    if (back.length > 0) {
      mote.clear(back);
    }
    raised.and(silent);
    suspects.keySet().removeIf(sensor -> !silent.get(sensor));
    silent.andNot(raised);
    silent.stream().forEach(sensor -> suspects.putIfAbsent(sensor, new Suspect(pass, NOT_YET)));
  }
}
