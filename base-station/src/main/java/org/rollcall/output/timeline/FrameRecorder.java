package org.rollcall.output.timeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Mote;
import org.rollcall.radio.FrameFate;

/** Keeps the frames that a node with a strip sends or is reached by, each with its fates. */
final class FrameRecorder {

  /** A frame, for as long as its fates may still come. */
  private static final class Sent {
    final long number;
    final int sender;
    final long start;
    final byte[] bytes;
    final FrameFields fields;
    final int attempt;
    final boolean wanted;
    final IntStream.Builder fates = IntStream.builder();

    /** An acknowledgement names no one, so this is the address whose frame it answers. */
    int destination;

    FrameContent.@Nullable Words words;

    Sent(long number, int sender, long start, byte[] bytes, int attempt, boolean wanted) {
      this.number = number;
      this.sender = sender;
      this.start = start;
      this.bytes = bytes;
      this.fields = FrameFields.of(bytes);
      this.attempt = attempt;
      this.wanted = wanted;
    }
  }

  private final TimelineNodes nodes;
  private final FrameContent content;
  private final int[] addressOf;
  private final List<Sent> kept = new ArrayList<>();

  // By node.
  private final @Nullable Sent[] latest;
  private final @Nullable Sent[] latestData;
  private final @Nullable Sent[] toAcknowledge;

  private long seen;

  FrameRecorder(TimelineNodes nodes, FrameContent content, int[] addressOf) {
    this.nodes = nodes;
    this.content = content;
    this.addressOf = addressOf;
    latest = new Sent[addressOf.length];
    latestData = new Sent[addressOf.length];
    toAcknowledge = new Sent[addressOf.length];
  }

  /** How many frames the run has had. */
  long seen() {
    return seen;
  }

  int kept() {
    return kept.size();
  }

  /** A frame that is not {@code wanted} lies outside the page's stretch of time. */
  void start(int sender, long micros, byte[] bytes, boolean wanted) {
    Sent before = latestData[sender];
    int attempt = before != null && Arrays.equals(before.bytes, bytes) ? before.attempt + 1 : 1;
    var frame = new Sent(++seen, sender, micros, bytes, attempt, wanted);
    latest[sender] = frame;
    Sent answered = toAcknowledge[sender];
    byte[] payload = frame.fields.payload();
    if (payload == null) {
      frame.destination = answered == null ? Mote.BROADCAST : addressOf[answered.sender];
    } else {
      frame.destination = frame.fields.destination();
      latestData[sender] = frame;
      content.see(payload);
    }
    if (nodes.hasStrip(sender)) {
      keep(frame);
    }
  }

  /** Takes a fate of a sender's latest frame, and gives whether it is kept. */
  @SuppressWarnings("EnumOrdinal") // The page is given the names in the same order.
  boolean reach(int sender, int hearer, FrameFate fate, int dbm) {
    Sent frame = latest[sender];
    if (frame == null) {
      return false;
    }
    if (fate == FrameFate.RECEIVED && frame.fields.destination() == addressOf[hearer]) {
      toAcknowledge[hearer] = frame;
    }
    if (!frame.wanted || !nodes.hasStrip(hearer)) {
      return false;
    }
    keep(frame);
    frame.fates.add(nodes.place(hearer)).add(fate.ordinal()).add(dbm);
    return true;
  }

  List<TimelineData.Frame> finish() {
    return kept.stream()
        .sorted(Comparator.comparingLong(frame -> frame.number))
        .map(this::data)
        .toList();
  }

  private void keep(Sent frame) {
    if (frame.wanted && frame.words == null) {
      byte[] payload = frame.fields.payload();
      frame.words =
          payload == null
              ? new FrameContent.Words(
                  "ACK",
                  "The radio's own acknowledgement of sequence number "
                      + frame.fields.sequence()
                      + ".")
              : content.of(payload);
      nodes.admit(frame.sender);
      kept.add(frame);
    }
  }

  private TimelineData.Frame data(Sent frame) {
    FrameContent.Words words = Objects.requireNonNull(frame.words);
    boolean toAll = frame.destination == Mote.BROADCAST;
    return new TimelineData.Frame(
        frame.number,
        nodes.place(frame.sender),
        toAll ? TimelineData.ALL : nodes.placeOfAddress(frame.destination),
        toAll ? "all" : nodes.labelOfAddress(frame.destination),
        frame.start,
        frame.fields.micros(),
        frame.attempt,
        words.kind(),
        words.content(),
        HexFormat.of().formatHex(frame.bytes),
        frame.fates.build().toArray());
  }
}
