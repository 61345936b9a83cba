package org.rollcall.protocol.buffer;

import org.rollcall.protocol.BitFields;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.ReplyHeader;

/**
 * How the reply to a listing is cut into frames. Their lengths follow from how much a sensor holds
 * and never from what, so the ideal radio can cost a round without looking into a reply.
 *
 * <p>A frame has a tag, then a {@link ReplyHeader} if it is a sensor's last and there is one, and
 * then either numbers or the index and lanes of one chunk. A listed number is its own attendance.
 */
public final class ReplyFraming {
  /** The tag of a list counts retries up to this, so no frame lists more. */
  static final int MAX_NUMBERS = 126;

  /**
   * One frame.
   *
   * @param chunk the chunk of lanes that it carries, or -1 if it lists {@code numbers} instead
   */
  public record Piece(int numbers, int chunk, boolean head, int bytes) {}

  final int numberBits;
  final int laneBits;
  final int lanesInChunk;

  private final ReplyAggregate.Listing listing;
  private final long foldedBits;
  private final boolean ofRoster;

  public ReplyFraming(Query query, ReplyAggregate.Listing listing) {
    int lanes = listing.lanes();
    this.listing = listing;
    numberBits = BitFields.toHold(query.sensors());
    laneBits = listing.bits(0, query.sensors());
    lanesInChunk = (listing.frameBytes() - 2) * Byte.SIZE / laneBits;
    foldedBits = (lanes - 1L) * laneBits + listing.bits(lanes - 1, query.sensors());
    ofRoster = query.selection().isRoster(query.sensors());
  }

  public int chunks() {
    return (listing.lanes() + lanesInChunk - 1) / lanesInChunk;
  }

  /** Whether a relay folds a list of so many. In a part of the roster it has a head either way. */
  public boolean folds(int listed) {
    return listing.style() == ReplyAggregate.Listing.Style.SHORTEST
        && (long) listed * numberBits
            > foldedBits + (long) Byte.SIZE * (ofRoster ? ReplyAggregate.Listing.FOLDING_BYTES : 1);
  }

  /** Whether a list of so many has a frame's worth for a relay to pass on at once. */
  boolean overflows(int listed) {
    return listing.style() != ReplyAggregate.Listing.Style.SHORTEST
        && listed >= numbersIn(listing.frameBytes() - 1);
  }

  /** The next frame of one who holds a list, perhaps empty, and perhaps a head. */
  public Piece ofList(int listed, boolean head) {
    boolean withHead = head && listed <= numbersIn(listing.frameBytes() - 1 - ReplyHeader.BYTES);
    int numbers = Math.min(listed, numbersIn(listing.frameBytes() - 1));
    return new Piece(
        numbers,
        -1,
        withHead,
        1 + (withHead ? ReplyHeader.BYTES : 0) + bytes((long) numbers * numberBits));
  }

  /** The frame of a chunk, which takes along a head that is due if there is room. */
  public Piece ofChunk(int chunk, boolean headDue) {
    long chunkBits = (long) lanesInChunk * laneBits;
    int bare = 2 + bytes(Math.min(chunkBits, foldedBits - chunk * chunkBits));
    boolean withHead = headDue && bare + ReplyHeader.BYTES <= listing.frameBytes();
    return new Piece(0, chunk, withHead, bare + (withHead ? ReplyHeader.BYTES : 0));
  }

  private int numbersIn(int bytes) {
    return listing.style() == ReplyAggregate.Listing.Style.EACH
        ? 1
        : Math.min(MAX_NUMBERS, bytes * Byte.SIZE / numberBits);
  }

  private static int bytes(long bits) {
    return (int) ((bits + Byte.SIZE - 1) / Byte.SIZE);
  }
}
