package org.rollcall.input.layout.text;

/** Counts what the readers keep, so that a file too large is refused before the heap runs out. */
public final class HeapBudget {
  private final long heapBytes;
  private long spentBytes;

  public HeapBudget() {
    this(Runtime.getRuntime().maxMemory());
  }

  public HeapBudget(long heapBytes) {
    this.heapBytes = heapBytes;
  }

  public void spend(long bytes, FileLine place) {
    spentBytes += bytes;
    // The rest is for the collector and for the program itself.
    if (spentBytes > heapBytes / 4 * 3) {
      throw place.problem(
          "the file does not fit the Java heap of %d MiB; give it more, as in JAVA_OPTS=-Xmx%dg",
          heapBytes >> 20, Math.max(1, (4 * heapBytes) >> 30));
    }
  }
}
