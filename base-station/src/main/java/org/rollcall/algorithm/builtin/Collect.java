package org.rollcall.algorithm.builtin;

/** The plain way, and the rival to beat: every sensor sends its ID up the tree. */
public final class Collect implements ListingSearch.Driver {
  private final boolean packed;

  private Collect(boolean packed) {
    this.packed = packed;
  }

  /** A relay packs the IDs that reach it into full frames. */
  public static Collect packed() {
    return new Collect(true);
  }

  /** Each ID is forwarded in a frame of its own, as by a collection protocol. */
  public static Collect each() {
    return new Collect(false);
  }

  @Override
  public String name() {
    return packed ? "collect" : "collect-each";
  }

  @Override
  public String description() {
    return packed
        ? "every sensor sends its ID, and relays pack the IDs into full frames; 1 round"
        : "every sensor sends its ID in a frame of its own, hop by hop; 1 round";
  }

  @Override
  public void list(ListingSearch search) {
    search.collect(packed).forEach(search::found);
  }
}
