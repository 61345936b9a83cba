package org.rollcall.algorithm.builtin;

/** The plain way, and the rival to beat: every sensor sends its ID up the tree. */
public final class CollectAlgorithm extends NamedAlgorithm implements MultiFrameSearch.Driver {
  private final boolean packed;

  private CollectAlgorithm(boolean packed, String name, String description) {
    super(name, description);
    this.packed = packed;
  }

  /** A relay packs the IDs that reach it into full frames. */
  public static CollectAlgorithm packed() {
    return new CollectAlgorithm(
        true,
        "collect",
        "every sensor sends its ID, and relays pack the IDs into full frames; 1 round");
  }

  /** Each ID is forwarded in a frame of its own, as by a collection protocol. */
  public static CollectAlgorithm each() {
    return new CollectAlgorithm(
        false,
        "collect-each",
        "every sensor sends its ID in a frame of its own, hop by hop; 1 round");
  }

  @Override
  public void list(MultiFrameSearch search) {
    search.collect(packed).forEach(search::found);
  }
}
