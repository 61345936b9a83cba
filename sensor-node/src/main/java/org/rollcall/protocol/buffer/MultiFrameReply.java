package org.rollcall.protocol.buffer;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.rollcall.protocol.BitFields;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.ReplyHeader;
import org.rollcall.protocol.SensorSelection;

/**
 * A held reply to a listing: a list of numbers, or the lanes that it was folded into.
 *
 * <p>A lost list takes its own attendance with it. A chunk that goes without the head takes a share
 * of the fingerprint instead, so that a round which lost one matches no list of sensors.
 */
final class MultiFrameReply implements ReplyBuffer {
  // A tag below LONG is a bare list's: 0, or else 1 more than the witnesses who retried. Above it,
  // the lowest six bits are 0 for a list, or else 1 more than the high byte of a chunk's index.
  private static final int LONG = 0x80;
  private static final int HEADED = 0x40;
  private static final int CHUNK = 0x3F;

  private static final int[] NOBODY = {};

  private final Query query;
  private final ReplyAggregate.Listing listing;
  private final ReplyFraming framing;

  private int[] numbers = NOBODY;
  private int listed;
  private boolean sorted;
  private @Nullable Folded folded;

  /** Of all who are held and not listed. */
  private long head;

  /** The retries that are in no head yet, as a bare list's tag counts them. */
  private int retryTag;

  /** The lanes, and the chunks of them that have yet to be sent. */
  private record Folded(long[] lanes, BitSet unsent) {}

  MultiFrameReply(Query query, ReplyAggregate.Listing listing) {
    this.query = query;
    this.listing = listing;
    this.framing = new ReplyFraming(query, listing);
  }

  @Override
  public void addSensor(int number, int place) {
    if (place < 0) {
      head = ReplyHeader.merge(head, ReplyHeader.of(query.diagnosis(), number));
    } else {
      makeRoom(1);
      numbers[listed++] = number;
      foldIfDue();
    }
  }

  @Override
  public void addAbstention() {
    head |= ReplyHeader.STALE;
  }

  @Override
  public void addRetry(int number) {
    addRetries(ReplyHeader.isWitness(query, number) ? 2 : 1);
  }

  @Override
  public void addMark(int mark) {
    int number = query.sensors() + 1 + mark;
    if (query.selection().equals(SensorSelection.numbers(1, query.selection().places()))
        && number <= query.selection().places()) {
      Folded into = folded();
      listing.add(into.lanes(), query.sensors(), number, number - 1);
      into.unsent().set(0, framing.chunks());
      foldIfDue();
    }
  }

  @Override
  public boolean accepts(byte[] frame) {
    int tag = frame[0] & 0xFF;
    int bodyAt = tag >= LONG + HEADED ? 1 + ReplyHeader.BYTES : 1;
    if (tag < LONG || (tag & CHUNK) == 0) {
      return frame.length >= bodyAt;
    }
    if (frame.length <= bodyAt) {
      return false;
    }
    int chunk = chunkOf(frame, bodyAt);
    return chunk < framing.chunks()
        && frame.length == framing.ofChunk(chunk, false).bytes() + bodyAt - 1;
  }

  @Override
  public boolean isNearlyFull(int bufferBytes) {
    return hasFrameToPassOn()
        && (long) listed * framing.numberBits / Byte.SIZE + 2L * listing.frameBytes() > bufferBytes;
  }

  @Override
  public void add(byte[] frame) {
    int tag = frame[0] & 0xFF;
    boolean headed = tag >= LONG + HEADED;
    int bodyAt = headed ? 1 + ReplyHeader.BYTES : 1;
    if (headed) {
      head = ReplyHeader.merge(head, ReplyHeader.read(frame, 1));
    }
    if (tag >= LONG && (tag & CHUNK) != 0) {
      head += headed ? 0 : ReplyHeader.shareOf(query.diagnosis(), frame);
      addChunk(chunkOf(frame, bodyAt), frame, bodyAt + 1);
    } else {
      addRetries(headed ? 0 : tag);
      addList(frame, bodyAt);
    }
    foldIfDue();
  }

  @Override
  public boolean isEmpty() {
    return listed == 0 && folded == null && head == 0;
  }

  @Override
  public boolean hasFrameToPassOn() {
    return framing.overflows(listed);
  }

  @Override
  public byte[] takeFrame() {
    Folded lanes = folded;
    ReplyFraming.Piece piece =
        lanes == null
            ? framing.ofList(listed, head != 0)
            : framing.ofChunk(lanes.unsent().nextSetBit(0), lanes.unsent().cardinality() == 1);
    byte[] frame = new byte[piece.bytes()];
    int bodyAt = piece.head() ? 1 + ReplyHeader.BYTES : 1;
    if (lanes == null) {
      putList(piece.numbers(), frame, bodyAt);
    } else {
      frame[0] = (byte) (LONG + 1 + (piece.chunk() >> Byte.SIZE));
      frame[bodyAt] = (byte) piece.chunk();
      putChunk(lanes, piece.chunk(), frame, bodyAt + 1);
    }
    if (piece.head()) {
      frame[0] |= (byte) (LONG | HEADED);
      ReplyHeader.write(frame, 1, withRetries(head));
      head = 0;
      retryTag = 0;
    } else if (lanes == null) {
      int tag = Math.min(retryTag, 1 + ReplyFraming.MAX_NUMBERS);
      frame[0] = (byte) tag;
      retryTag = tag == retryTag ? 0 : retryTag - ReplyFraming.MAX_NUMBERS;
    } else {
      head -= ReplyHeader.shareOf(query.diagnosis(), frame);
    }
    return frame;
  }

  @Override
  public long head() {
    return withRetries(withListed(head));
  }

  @Override
  public long[] lanes() {
    long[] lanes = folded == null ? new long[listing.lanes()] : folded.lanes().clone();
    listing.addAll(lanes, query.sensors(), query.selection(), numbers, listed);
    return lanes;
  }

  private static int chunkOf(byte[] frame, int bodyAt) {
    return ((frame[0] & CHUNK) - 1) << Byte.SIZE | (frame[bodyAt] & 0xFF);
  }

  private void addRetries(int tag) {
    retryTag = tag == 0 || retryTag == 0 ? retryTag + tag : retryTag + tag - 1;
  }

  private long withRetries(long others) {
    return retryTag == 0
        ? others
        : ReplyHeader.merge(others, ReplyHeader.ofRetries(query.sensors(), retryTag - 1));
  }

  private long withListed(long others) {
    long all = others;
    for (int i = 0; i < listed; i++) {
      all += ReplyHeader.of(query.diagnosis(), numbers[i]);
    }
    return all;
  }

  /** No sensor is numbered 0, which pads the last byte. */
  private void addList(byte[] frame, int bodyAt) {
    int width = framing.numberBits;
    int count = (frame.length - bodyAt) * Byte.SIZE / width;
    makeRoom(count);
    for (int i = 0; i < count; i++) {
      numbers[listed] = (int) BitFields.get(frame, bodyAt * Byte.SIZE + i * width, width);
      listed += Integer.signum(numbers[listed]);
    }
  }

  /** The highest go first, so that the order in which frames came cannot decide who is in one. */
  private void putList(int count, byte[] frame, int bodyAt) {
    if (!sorted && count < listed) {
      Arrays.sort(numbers, 0, listed);
      sorted = true;
    }
    for (int i = 0; i < count; i++) {
      BitFields.put(
          frame,
          bodyAt * Byte.SIZE + i * framing.numberBits,
          framing.numberBits,
          numbers[--listed]);
    }
  }

  private void addChunk(int chunk, byte[] frame, int lanesAt) {
    Folded into = folded();
    into.unsent().set(chunk);
    long[] lanes = into.lanes();
    int first = chunk * framing.lanesInChunk;
    for (int lane = first; lane < Math.min(lanes.length, first + framing.lanesInChunk); lane++) {
      int at = lanesAt * Byte.SIZE + (lane - first) * framing.laneBits;
      lanes[lane] =
          listing.merge(
              lane, lanes[lane], BitFields.get(frame, at, listing.bits(lane, query.sensors())));
    }
  }

  private void putChunk(Folded from, int chunk, byte[] frame, int lanesAt) {
    long[] lanes = from.lanes();
    int first = chunk * framing.lanesInChunk;
    for (int lane = first; lane < Math.min(lanes.length, first + framing.lanesInChunk); lane++) {
      int at = lanesAt * Byte.SIZE + (lane - first) * framing.laneBits;
      BitFields.put(frame, at, listing.bits(lane, query.sensors()), lanes[lane]);
      lanes[lane] = 0;
    }
    from.unsent().clear(chunk);
    folded = from.unsent().isEmpty() ? null : from;
  }

  /** Lanes and a list would not fit the buffer together, so a list that meets lanes joins them. */
  private void foldIfDue() {
    if (listed > 0 && (folded != null || framing.folds(listed))) {
      Folded into = folded();
      listing.addAll(into.lanes(), query.sensors(), query.selection(), numbers, listed);
      into.unsent().set(0, framing.chunks());
      head = withListed(head);
      numbers = NOBODY;
      listed = 0;
    }
  }

  private Folded folded() {
    if (folded == null) {
      folded = new Folded(new long[listing.lanes()], new BitSet());
    }
    return folded;
  }

  private void makeRoom(int more) {
    sorted = false;
    if (listed + more > numbers.length) {
      numbers = Arrays.copyOf(numbers, listed + more + listed / 2);
    }
  }
}
