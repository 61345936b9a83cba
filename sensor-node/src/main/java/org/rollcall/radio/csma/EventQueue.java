package org.rollcall.radio.csma;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Future events, earliest first, and at one instant by kind and then by node. Those of the coming
 * second wait unsorted in a timing wheel, which spares a large field a heap's cache misses. An
 * event is never taken back: whoever takes one checks that it still holds.
 */
final class EventQueue {
  private static final int NODE_BITS = 24;

  /** A slot is no longer than an assessment, so few events fall into the slot that is open. */
  private static final int SLOT_BITS = 7;

  private static final int SLOTS = 1 << 13;

  /** The events for the open slot, and those beyond the wheel. */
  private final EventHeap heap = new EventHeap();

  /** Each slot has its count first. An event is its time within the slot, and then its code. */
  private final long[] @Nullable [] wheel = new long[SLOTS][];

  /** Its last bit stays set, which ends a search and keeps a clear from looking for the top. */
  private final BitSet filled = new BitSet();

  private long wheelMicros = Long.MAX_VALUE;

  /** The slot of the latest event taken, counted from time 0. */
  private long presentSlot;

  private long[] open = {};
  private long openMicros;
  private int openAt;
  private int openEnd;
  private long nextMicros = Long.MAX_VALUE;

  EventQueue() {
    filled.set(SLOTS);
  }

  static int kind(int code) {
    return code >>> NODE_BITS;
  }

  static int node(int code) {
    return code & ((1 << NODE_BITS) - 1);
  }

  void add(long micros, int kind, int node) {
    int code = (kind << NODE_BITS) | node;
    long slot = micros >> SLOT_BITS;
    nextMicros = Math.min(nextMicros, micros);
    if (slot <= presentSlot || slot - presentSlot >= SLOTS) {
      heap.add(micros, code);
      return;
    }
    int at = (int) slot & (SLOTS - 1);
    long[] events = wheel[at];
    if (events == null) {
      events = new long[6];
      wheel[at] = events;
      filled.set(at);
    } else if (events[0] + 1 == events.length) {
      events = Arrays.copyOf(events, 3 * events.length);
      wheel[at] = events;
    }
    events[(int) ++events[0]] = ((micros - (slot << SLOT_BITS)) << Integer.SIZE) | code;
    wheelMicros = Math.min(wheelMicros, micros);
  }

  /** The time of the first event, or the end of time. */
  long nextMicros() {
    return nextMicros;
  }

  /** Removes the first event, and gives its code. */
  int take() {
    long now = nextMicros;
    presentSlot = now >> SLOT_BITS;
    if (wheelMicros >> SLOT_BITS == presentSlot) {
      openSlot();
    }
    boolean fromSlot =
        nextInOpenSlot() == now
            && (heap.nextMicros() > now || (int) open[openAt] <= heap.nextCode());
    int code = fromSlot ? (int) open[openAt++] : heap.take();
    nextMicros = Math.min(Math.min(nextInOpenSlot(), wheelMicros), heap.nextMicros());
    return code;
  }

  private long nextInOpenSlot() {
    return openAt < openEnd ? openMicros + (open[openAt] >> Integer.SIZE) : Long.MAX_VALUE;
  }

  private void openSlot() {
    int at = (int) presentSlot & (SLOTS - 1);
    open = Objects.requireNonNull(wheel[at]);
    openMicros = presentSlot << SLOT_BITS;
    openAt = 1;
    openEnd = 1 + (int) open[0];
    Arrays.sort(open, openAt, openEnd);
    wheel[at] = null;
    filled.clear(at);

    int next = filled.nextSetBit(at);
    next = next == SLOTS ? filled.nextSetBit(0) : next;
    wheelMicros = Long.MAX_VALUE;
    if (next < SLOTS) {
      long[] events = Objects.requireNonNull(wheel[next]);
      long first = events[1];
      for (int event = 2; event <= events[0]; event++) {
        first = Math.min(first, events[event]);
      }
      long slot = presentSlot + ((next - at) & (SLOTS - 1));
      wheelMicros = (slot << SLOT_BITS) + (first >> Integer.SIZE);
    }
  }
}
