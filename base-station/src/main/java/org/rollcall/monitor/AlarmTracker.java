package org.rollcall.monitor;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rollcall.diagnosis.result.PeriodicCheck;
import org.rollcall.diagnosis.station.confirmation.SilenceRecord;

/** Turns a series of checks into alarms. It goes by the station's lists alone. */
public final class AlarmTracker {

  /** The IDs for which a check has raised an alarm, and those for which it has cleared one. */
  public record Change(List<String> fellSilent, List<String> returned) {
    public static final Change NONE = new Change(List.of(), List.of());

    public boolean any() {
      return !fellSilent.isEmpty() || !returned.isEmpty();
    }
  }

  private final long patienceMicros;
  private final long persistenceMicros;
  private final int leastRoundsAwake;

  /** For each sensor on the last confirmed list, when the first check that listed it began. */
  private final Map<String, Long> silentSince = new HashMap<>();

  /** For the same sensors, the rounds that they have missed since then while awake. */
  private final Map<String, Integer> missedAwake = new HashMap<>();

  private final Set<String> raised = new LinkedHashSet<>();

  private AlarmTracker(long patienceMicros, long persistenceMicros, int leastRoundsAwake) {
    this.leastRoundsAwake = leastRoundsAwake;
    this.patienceMicros = patienceMicros;
    this.persistenceMicros = persistenceMicros;
  }

  /** For sensors that hear every round. A check itself persists when nobody answers it. */
  public static AlarmTracker forListeners(long patienceMicros) {
    return new AlarmTracker(patienceMicros, 0, 0);
  }

  /** For sensors that sleep, and would miss a check that persists. */
  static AlarmTracker forSleepers(long patienceMicros, long persistenceMicros) {
    return new AlarmTracker(patienceMicros, persistenceMicros, SilenceRecord.LEAST_ROUNDS);
  }

  /** Takes the next check. Suspects alone change nothing. */
  public Change take(PeriodicCheck check, long startMicros) {
    if (!check.report().confirmed()) {
      return Change.NONE;
    }
    Set<String> silent = new LinkedHashSet<>(check.report().silent());
    List<String> returned = raised.stream().filter(id -> !silent.contains(id)).toList();
    raised.retainAll(silent);
    silentSince.keySet().retainAll(silent);
    silentSince.keySet().removeAll(check.intermittent());
    silent.forEach(id -> silentSince.putIfAbsent(id, startMicros));
    missedAwake.keySet().retainAll(silent);
    silent.forEach(id -> missedAwake.merge(id, check.roundsMissedAwake(), Integer::sum));
    missedAwake.keySet().removeAll(check.intermittent());

    boolean blackout =
        silent.size() == check.report().sensors() && silent.size() > raised.size() + 1;
    long wait = Math.max(patienceMicros, blackout ? persistenceMicros : 0);
    List<String> fellSilent =
        silent.stream()
            .filter(id -> !raised.contains(id))
            .filter(id -> startMicros - silentSince.getOrDefault(id, startMicros) >= wait)
            .filter(id -> missedAwake.getOrDefault(id, 0) >= leastRoundsAwake)
            .toList();
    raised.addAll(fellSilent);
    return new Change(fellSilent, returned);
  }

  /** Whether a sensor is on the station's list, with an alarm or not yet. */
  boolean lists(String id) {
    return silentSince.containsKey(id);
  }

  /** Whether a check that starts now may raise an alarm that has been held back. */
  boolean anyFallsDue(long startMicros) {
    return holdsAnyBack()
        && silentSince.entrySet().stream()
            .anyMatch(
                since ->
                    !raised.contains(since.getKey())
                        && startMicros - since.getValue() >= patienceMicros);
  }

  boolean holdsAnyBack() {
    return silentSince.size() > raised.size();
  }
}
