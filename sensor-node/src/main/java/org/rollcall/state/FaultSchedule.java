package org.rollcall.state;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Stream;

/** The timed faults that are still to come. Finding the next costs no time for the others. */
final class FaultSchedule {
  /** Faults of one instant strike by round, and then in the order given. */
  private record Entry(TimedFault fault, int given) {}

  private static final Comparator<Entry> BY_ROUND =
      Comparator.<Entry>comparingInt(entry -> entry.fault().round()).thenComparingInt(Entry::given);

  private final Queue<Entry> waiting = new PriorityQueue<>(BY_ROUND);
  private final Queue<Entry> armed =
      new PriorityQueue<>(
          Comparator.<Entry>comparingLong(entry -> entry.fault().micros()).thenComparing(BY_ROUND));

  /** How far the faults' calendar is ahead of the field's clock. */
  long skippedMicros;

  private int given;

  FaultSchedule(List<TimedFault> faults) {
    faults.forEach(fault -> waiting.add(new Entry(fault, given++)));
    arm(0);
  }

  /** Lets the faults of the rounds up to this one fall due when their time comes. */
  void arm(int round) {
    while (!waiting.isEmpty() && waiting.element().fault().round() <= round) {
      armed.add(waiting.remove());
    }
  }

  void add(long micros, FieldAction action) {
    armed.add(new Entry(TimedFault.at(micros, action), given++));
  }

  boolean anyAwaitsARound() {
    return !waiting.isEmpty();
  }

  long nextMicros() {
    return armed.isEmpty() ? Long.MAX_VALUE : armed.element().fault().micros() - skippedMicros;
  }

  FieldAction takeNext() {
    return armed.remove().fault().action();
  }

  /** In the order given. */
  List<TimedFault> pending() {
    return Stream.concat(armed.stream(), waiting.stream())
        .sorted(Comparator.comparingInt(Entry::given))
        .map(Entry::fault)
        .toList();
  }
}
