package org.rollcall.output.timeline;

import static org.rollcall.text.HumanReadable.count;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.ReplyHeader;
import org.rollcall.protocol.buffer.ReplyBuffer;
import org.rollcall.protocol.packet.FloodExtension;
import org.rollcall.protocol.packet.Packet;
import org.rollcall.protocol.packet.PacketCodec;

/** Puts payloads into words. A reply is read by its round's query, so it must see every flood. */
final class FrameContent {

  /** A name of a few letters, and the fields. */
  record Words(String kind, String content) {}

  private final boolean ourProtocol;
  private final int sensors;
  private final IntFunction<String> labelOfAddress;
  private final Map<Integer, Query> queries = new HashMap<>();

  FrameContent(boolean ourProtocol, int sensors, IntFunction<String> labelOfAddress) {
    this.ourProtocol = ourProtocol;
    this.sensors = sensors;
    this.labelOfAddress = labelOfAddress;
  }

  /** Takes note of a payload, whether or not the page will show it. */
  void see(byte[] payload) {
    if (ourProtocol && PacketCodec.decode(payload) instanceof Packet.Flood flood) {
      queries.compute(flood.round(), (round, old) -> Query.decodeChecked(flood.query(), sensors));
    }
  }

  Words of(byte[] payload) {
    Packet packet = ourProtocol ? PacketCodec.decode(payload) : null;
    if (packet instanceof Packet.Flood flood) {
      return new Words("FLOOD", flood(flood));
    } else if (packet instanceof Packet.Uplink uplink) {
      return uplink(uplink);
    } else if (packet instanceof Packet.Report report) {
      String knock = (report.head() & Packet.Report.KNOCKED) == 0 ? "" : " Someone has knocked.";
      return new Words(
          "REPORT",
          "A quiet check on the tree of round %s: %s present.%s"
              .formatted(report.schedule(), present(report.head()), knock));
    } else if (packet instanceof Packet.Beacon beacon) {
      return new Words(
          "BEACON",
          "All are present on the tree of round %s, and may sleep. Its sender is the parent of %s."
              .formatted(beacon.schedule(), count(beacon.children(), "sensor")));
    } else if (packet == Packet.Bare.CALL) {
      return new Words("CALL", "Are you there? A live radio would acknowledge it.");
    } else if (packet == Packet.Bare.KNOCK) {
      return new Words("KNOCK", "Its sender has lost the tree, and asks to be let in.");
    }
    return new Words("DATA", raw(payload));
  }

  private static String raw(byte[] payload) {
    boolean text =
        IntStream.range(0, payload.length).allMatch(at -> payload[at] >= ' ' && payload[at] <= '~');
    String bytes =
        text
            ? '"' + new String(payload, StandardCharsets.US_ASCII) + '"'
            : HexFormat.ofDelimiter(" ").formatHex(payload);
    return payload.length == 0 ? "No payload." : count(payload.length, "byte") + ": " + bytes;
  }

  private String flood(Packet.Flood flood) {
    List<String> parts = new ArrayList<>();
    parts.add(
        "The query of round %s, %s from the station."
            .formatted(flood.round(), count(flood.hops(), "hop")));
    Query query = queries.get(flood.round());
    if (flood.cutOffDb() > 0) {
      parts.add(
          "It is no offer where it arrives %s dB or more below the sensitivity."
              .formatted(flood.cutOffDb()));
    }
    if (flood.extension() instanceof FloodExtension.Calls calls) {
      List<String> pairs =
          calls.calls().stream()
              .map(
                  call ->
                      labelOfAddress.apply(call.caller())
                          + " to "
                          + labelOfAddress.apply(call.suspect()))
              .toList();
      parts.add(
          "It orders calls, %s times each: %s."
              .formatted(calls.transmissions(), String.join(", ", pairs)));
    } else if (flood.extension() instanceof FloodExtension.Schedule schedule) {
      parts.add("Its tree is to be kept from check " + schedule.firstCheck() + " on.");
    } else if (flood.extension() == FloodExtension.Plain.CALL_RESULTS) {
      parts.add("It asks what came of the calls.");
    } else if (query != null) {
      int places = query.selection().places();
      parts.add(
          places == 0
              ? "It counts who answers."
              : "It asks for %s of those who answer among %s."
                  .formatted(asked(query.aggregate()), count(places, "key")));
    }
    parts.add(
        "Window %s ms, deadline in %s ms.".formatted(flood.windowMillis(), flood.leftMillis()));
    if (flood.restMillis() > 0) {
      parts.add("No other round for " + flood.restMillis() + " ms.");
    }
    return String.join(" ", parts);
  }

  private static String asked(ReplyAggregate aggregate) {
    if (aggregate instanceof ReplyAggregate.Listing) {
      return "a list";
    } else if (aggregate instanceof ReplyAggregate.Bitmap) {
      return "a bitmap";
    } else if (aggregate instanceof ReplyAggregate.PowerSums) {
      return "power sums";
    }
    return aggregate instanceof ReplyAggregate.Count ? "a count" : "the sum of the numbers";
  }

  private Words uplink(Packet.Uplink uplink) {
    String round = "Round " + uplink.round() + ": ";
    if (uplink.body().length == 0 && uplink.sequence() == Packet.Uplink.JOIN) {
      return new Words(
          "UPLINK",
          round
              + (uplink.open() ? "a join, which chooses this parent." : "it takes its join back."));
    }
    String more = uplink.open() ? "more is to come." : "nothing more is to come.";
    Query query = queries.get(uplink.round());
    if (uplink.body().length == 0 || query == null) {
      return new Words("UPLINK", round + more);
    }
    ReplyBuffer reply = ReplyBuffer.empty(query);
    if (!reply.accepts(uplink.body())) {
      return new Words("UPLINK", round + "a malformed reply.");
    }
    reply.add(uplink.body());
    boolean counts = ReplyHeader.attendance(sensors, reply.head()).count() > 0;
    return new Words(
        "UPLINK",
        round
            + (counts ? "the reply of " + present(reply.head()) : "a part of a reply")
            + ", and "
            + more);
  }

  private String present(long head) {
    return count(ReplyHeader.attendance(sensors, head).count(), "sensor");
  }
}
