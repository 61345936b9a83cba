package org.rollcall.radio.ideal;

import org.rollcall.field.Field;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.Reply;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.buffer.ReplyFraming;

/** How much each sensor of a tree holds of a reply, which is all that its frames' lengths need. */
sealed interface ReplySizes {
  /** Carries one frame over a link. */
  interface Carrier {
    /** Gives whether a frame with this much payload arrived. */
    boolean carry(int bytes);
  }

  static ReplySizes of(Query query, Field field, int[] nodes) {
    return query.aggregate() instanceof ReplyAggregate.Listing listing
        ? new Listed(query, new ReplyFraming(query, listing), field, nodes)
        : new Fixed(Reply.empty(query).length);
  }

  /** The payload of the shortest frame that a sensor might send. */
  int leastBytes();

  /** Sends an entry's frames until one does not arrive, and gives whether all did. */
  boolean send(int entry, int parent, Carrier carrier);

  /** Every reply is one frame of one length. */
  record Fixed(int leastBytes) implements ReplySizes {
    @Override
    public boolean send(int entry, int parent, Carrier carrier) {
      return carrier.carry(leastBytes);
    }
  }

  /** Replies are lists, or the chunks that they were folded into. */
  final class Listed implements ReplySizes {
    private final ReplyFraming framing;

    // By entry. Chunks go in order, so those held are always the first so many.
    private final int[] listed;
    private final int[] chunks;
    private final boolean[] head;

    Listed(Query query, ReplyFraming framing, Field field, int[] nodes) {
      this.framing = framing;
      listed = new int[nodes.length];
      chunks = new int[nodes.length];
      head = new boolean[nodes.length];
      for (int entry = 1; entry < nodes.length && !field.links().wired(nodes[entry]); entry++) {
        head[entry] = !query.selection().contains(query.sensors(), field.numberAt()[nodes[entry]]);
        listed[entry] = head[entry] ? 0 : 1;
      }
    }

    @Override
    public int leastBytes() {
      return framing.ofList(1, false).bytes();
    }

    @Override
    public boolean send(int entry, int parent, Carrier carrier) {
      boolean folds = listed[entry] > 0 && (chunks[entry] > 0 || framing.folds(listed[entry]));
      int heldChunks = folds ? framing.chunks() : chunks[entry];
      int numbers = folds ? 0 : listed[entry];
      boolean headDue = head[entry] || heldChunks > 0;
      for (int chunk = 0; chunk < heldChunks || numbers > 0 || headDue; chunk++) {
        ReplyFraming.Piece piece =
            chunk < heldChunks
                ? framing.ofChunk(chunk, chunk == heldChunks - 1)
                : framing.ofList(numbers, headDue);
        if (!carrier.carry(piece.bytes())) {
          return false;
        }
        numbers -= piece.numbers();
        headDue &= !piece.head();
        listed[parent] += piece.numbers();
        chunks[parent] = Math.max(chunks[parent], piece.chunk() + 1);
        head[parent] |= piece.head();
      }
      return true;
    }
  }
}
