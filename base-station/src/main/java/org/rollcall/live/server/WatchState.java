package org.rollcall.live.server;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.input.roster.Roster;
import org.rollcall.monitor.AlarmTracker;

/** What a watch has to show: its standing alarms, and its latest changes and checks. */
public final class WatchState {

  private static final int KEPT_CHECKS = 500;
  private static final int KEPT_CHANGES = 200;

  /**
   * A watch at one moment, in the shape of its JSON.
   *
   * @param nextCheckSeconds the real time until the next check; null while one runs or waits its
   *     turn
   * @param alarms the newest of the standing ones
   */
  public record Status(
      long checks, @Nullable Double nextCheckSeconds, int standingAlarms, List<Alarm> alarms) {}

  /** A standing alarm, raised at a real time in ISO 8601. */
  public record Alarm(String id, @Nullable String name, String since, double ageSeconds) {}

  /** The latest changes and checks, oldest first. */
  public record History(List<Change> changes, List<Check> checks) {}

  /** A sensor that fell silent, or that returned after its alarm had stood for a time. */
  public record Change(String time, long check, String id, @Nullable Double returnedAfterSeconds) {}

  /** What one check found and cost. */
  public record Check(long number, String status, int silent, int rounds, double joules) {}

  private final Roster roster;
  private final Map<String, Instant> standing = new LinkedHashMap<>();
  private final Deque<Change> changes = new ArrayDeque<>();
  private final Deque<Check> checks = new ArrayDeque<>();
  private long count;
  private @Nullable Instant due;

  WatchState(Roster roster) {
    this.roster = roster;
  }

  /** Says when the next check is due, or with null that it has begun. */
  synchronized void expect(@Nullable Instant next) {
    due = next;
  }

  synchronized void add(DiagnosisReport report, AlarmTracker.Change change, Instant now) {
    var check =
        new Check(
            ++count,
            report.status(),
            report.silent().size(),
            report.rounds().total(),
            report.radio().joules());
    keep(checks, check, KEPT_CHECKS);
    for (String id : change.returned()) {
      double stood = seconds(standing.getOrDefault(id, now), now);
      standing.remove(id);
      keep(changes, new Change(now.toString(), count, id, stood), KEPT_CHANGES);
    }
    for (String id : change.fellSilent()) {
      standing.put(id, now);
      keep(changes, new Change(now.toString(), count, id, null), KEPT_CHANGES);
    }
  }

  /** With so many of the alarms at most. */
  public synchronized Status status(int mostAlarms) {
    Instant now = Instant.now();
    List<Alarm> alarms =
        standing.entrySet().stream()
            .skip(Math.max(0, standing.size() - mostAlarms))
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .map(
                alarm ->
                    new Alarm(
                        alarm.getKey(),
                        StringUtils.defaultIfEmpty(roster.name(alarm.getKey()), null),
                        alarm.getValue().toString(),
                        seconds(alarm.getValue(), now)))
            .toList();
    return new Status(count, due == null ? null : seconds(now, due), standing.size(), alarms);
  }

  public synchronized History history() {
    return new History(List.copyOf(changes), List.copyOf(checks));
  }

  private static double seconds(Instant from, Instant to) {
    return Math.max(0, Duration.between(from, to).toMillis()) / 1e3;
  }

  private static <T> void keep(Deque<T> latest, T entry, int most) {
    latest.add(entry);
    if (latest.size() > most) {
      latest.remove();
    }
  }
}
