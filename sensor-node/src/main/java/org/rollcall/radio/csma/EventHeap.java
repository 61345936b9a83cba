package org.rollcall.radio.csma;

import java.util.Arrays;

/** Events in the order of their times and then their codes, as a heap on flat arrays. */
final class EventHeap {

  private static final int BRANCHES = 4;

  private long[] times = new long[64];
  private int[] codes = new int[64];
  private int size;

  void add(long micros, int code) {
    if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
      codes = Arrays.copyOf(codes, 2 * size);
    }

    int at = size++;
    for (int above = (at - 1) / BRANCHES;
        at > 0 && before(micros, code, above);
        above = (at - 1) / BRANCHES) {
      put(at, times[above], codes[above]);
      at = above;
    }
    put(at, micros, code);
  }

  /** The time of the first event, or the end of time. */
  long nextMicros() {
    return size == 0 ? Long.MAX_VALUE : times[0];
  }

  int nextCode() {
    return codes[0];
  }

  /** Removes the first event, and gives its code. */
  int take() {
    int taken = codes[0];
    long micros = times[--size];
    int code = codes[size];
    int at = 0;
    for (int first = 1; first < size; first = BRANCHES * at + 1) {
      int least = first;
      for (int other = first + 1; other < Math.min(size, first + BRANCHES); other++) {
        least = before(times[other], codes[other], least) ? other : least;
      }
      if (before(micros, code, least)) {
        break;
      }
      put(at, times[least], codes[least]);
      at = least;
    }
    put(at, micros, code);
    return taken;
  }

  private boolean before(long micros, int code, int at) {
    return micros < times[at] || (micros == times[at] && code < codes[at]);
  }

  private void put(int at, long micros, int code) {
    times[at] = micros;
    codes[at] = code;
  }
}
