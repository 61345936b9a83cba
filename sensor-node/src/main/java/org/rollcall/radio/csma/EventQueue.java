package org.rollcall.radio.csma;

import java.util.Arrays;
import java.util.BitSet;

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

  /** A chunk is a cache line: where the chunk before it ends, and then its events. */
  private static final int CHUNK = 8;

  private static final int NO_CHUNK = 0;

  /** The events for the open slot, and those beyond the wheel. */
  private final EventHeap heap = new EventHeap();

  /** The chunks of all slots. An event is its time within the slot, and then its code. */
  private long[] chunks = new long[8 * CHUNK];

  private int chunksEnd = CHUNK;
  private int freeChunk = NO_CHUNK;

  // By slot: where its latest chunk ends, and the time within it of its first event.
  private final int[] ends = new int[SLOTS];
  private final byte[] firsts = new byte[SLOTS];

  /** Its last bit stays set, which ends a search and keeps a clear from looking for the top. */
  private final BitSet filled = new BitSet();

  private long wheelMicros = Long.MAX_VALUE;

  /** The slot of the latest event taken, counted from time 0. */
  private long presentSlot;

  private long[] open = new long[CHUNK];
  private long openMicros;
  private int openAt;
  private int openEnd;
  private long nextMicros = Long.MAX_VALUE;

  EventQueue() {
    filled.set(SLOTS);
    Arrays.fill(firsts, Byte.MAX_VALUE);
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
    int end = ends[at];
    if (end % CHUNK == 0) {
      filled.set(at);
      end = chunkAfter(end);
    }
    long within = micros - (slot << SLOT_BITS);
    chunks[end] = (within << Integer.SIZE) | code;
    ends[at] = end + 1;
    firsts[at] = (byte) Math.min(firsts[at], within);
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

  /** Gives the place of the first event in a new chunk. */
  private int chunkAfter(int end) {
    int chunk = freeChunk;
    if (chunk == NO_CHUNK) {
      chunk = chunksEnd;
      chunksEnd += CHUNK;
      chunks = chunksEnd > chunks.length ? Arrays.copyOf(chunks, 2 * chunks.length) : chunks;
    } else {
      freeChunk = (int) chunks[chunk];
    }
    chunks[chunk] = end;
    return chunk + 1;
  }

  private void openSlot() {
    int at = (int) presentSlot & (SLOTS - 1);
    openMicros = presentSlot << SLOT_BITS;
    openAt = 0;
    openEnd = 0;
    for (int end = ends[at]; end != NO_CHUNK; ) {
      int chunk = (end - 1) & -CHUNK;
      open = openEnd + CHUNK > open.length ? Arrays.copyOf(open, 2 * open.length) : open;
      System.arraycopy(chunks, chunk + 1, open, openEnd, CHUNK - 1);
      openEnd += end - chunk - 1;
      end = (int) chunks[chunk];
      chunks[chunk] = freeChunk;
      freeChunk = chunk;
    }
    Arrays.sort(open, 0, openEnd);
    ends[at] = NO_CHUNK;
    firsts[at] = Byte.MAX_VALUE;
    filled.clear(at);

    int next = filled.nextSetBit(at);
    next = next == SLOTS ? filled.nextSetBit(0) : next;
    long slot = presentSlot + ((next - at) & (SLOTS - 1));
    wheelMicros = next == SLOTS ? Long.MAX_VALUE : (slot << SLOT_BITS) + firsts[next];
  }
}
