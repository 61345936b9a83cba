package org.rollcall.protocol.packet;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The bytes of a {@link Packet}. The first holds the protocol's version and the packet's kind. */
public final class PacketCodec {
  /** It lies in the range that 6LoWPAN leaves to other protocols. */
  private static final int VERSION = 0x10;

  private static final int FLOOD = 0;
  private static final int FLOOD_WITH_CALLS = 1;
  private static final int FLOOD_FOR_CALL_RESULTS = 2;
  private static final int FLOOD_WITH_SCHEDULE = 3;
  private static final int UPLINK = 4;
  private static final int CALL = 5;
  private static final int REPORT_OF_RELAY = 6;
  private static final int REPORT_OF_END_DEVICE = 7;
  private static final int BEACON = 8;
  private static final int KNOCK = 9;

  private static final int OPEN = 0x80;

  /** More than any packet takes, but for its query, its body and its calls. */
  private static final int FIXED_BYTES = 64;

  private PacketCodec() {}

  public static byte[] encode(Packet packet) {
    var out = new PacketBytes(new byte[room(packet)]);
    if (packet instanceof Packet.Flood flood) {
      begin(out, kindWith(flood.extension())).putShort(flood.round());
      out.putVarints(
          flood.hops(),
          flood.windowMillis(),
          flood.leftMillis(),
          flood.restMillis(),
          flood.cutOffDb());
      put(out, flood.extension());
      out.put(flood.query());
    } else if (packet instanceof Packet.Uplink uplink) {
      begin(out, UPLINK).putShort(uplink.round());
      out.put(uplink.sequence() | (uplink.open() ? OPEN : 0)).put(uplink.body());
    } else if (packet instanceof Packet.Report report) {
      begin(out, report.relays() ? REPORT_OF_RELAY : REPORT_OF_END_DEVICE);
      out.putShort(report.schedule()).putLong(report.head());
    } else if (packet instanceof Packet.Beacon beacon) {
      begin(out, BEACON).putShort(beacon.schedule());
      out.putVarints(beacon.children(), beacon.stationMicros());
    } else {
      begin(out, packet == Packet.Bare.CALL ? CALL : KNOCK);
    }
    return out.written();
  }

  /** Gives null for bytes that are cut short, or of another version or an unknown kind. */
  public static @Nullable Packet decode(byte[] payload) {
    var in = new PacketBytes(payload);
    try {
      int kind = in.get() - VERSION;
      return switch (kind) {
        case FLOOD, FLOOD_WITH_CALLS, FLOOD_FOR_CALL_RESULTS, FLOOD_WITH_SCHEDULE ->
            new Packet.Flood(
                in.getShort(),
                in.getSmall(),
                in.getSmall(),
                in.getVarint(),
                in.getVarint(),
                in.getSmall(),
                extension(kind, in),
                in.getRest());
        case UPLINK -> uplink(in.getShort(), in.get(), in.getRest());
        case REPORT_OF_RELAY, REPORT_OF_END_DEVICE ->
            new Packet.Report(in.getShort(), kind == REPORT_OF_RELAY, in.getLong());
        case BEACON -> new Packet.Beacon(in.getShort(), in.getSmall(), in.getVarint());
        case CALL -> Packet.Bare.CALL;
        case KNOCK -> Packet.Bare.KNOCK;
        default -> null;
      };
    } catch (IndexOutOfBoundsException | ArithmeticException malformed) {
      return null;
    }
  }

  /** The bytes that every copy of a round's flood starts with. */
  public static byte[] floodPrefix(int round, FloodExtension extension) {
    return new byte[] {
      (byte) (VERSION + kindWith(extension)), (byte) round, (byte) (round >> Byte.SIZE)
    };
  }

  /** The station's message to its computer: frames of a reply, each after a byte for its length. */
  public static byte[] join(List<byte[]> frames) {
    var out = ByteBuffer.allocate(frames.stream().mapToInt(frame -> 1 + frame.length).sum());
    frames.forEach(frame -> out.put((byte) frame.length).put(frame));
    return out.array();
  }

  public static List<byte[]> split(byte[] message) {
    List<byte[]> frames = new ArrayList<>();
    for (int at = 0; at < message.length; at += 1 + message[at]) {
      frames.add(Arrays.copyOfRange(message, at + 1, at + 1 + message[at]));
    }
    return frames;
  }

  private static int room(Packet packet) {
    if (packet instanceof Packet.Flood flood) {
      int calls =
          flood.extension() instanceof FloodExtension.Calls extension
              ? extension.calls().size()
              : 0;
      return FIXED_BYTES + flood.query().length + 2 * Long.BYTES * calls;
    }
    return packet instanceof Packet.Uplink uplink
        ? Packet.Uplink.HEADER_BYTES + uplink.body().length
        : FIXED_BYTES;
  }

  private static PacketBytes begin(PacketBytes out, int kind) {
    return out.put(VERSION + kind);
  }

  private static int kindWith(FloodExtension extension) {
    if (extension instanceof FloodExtension.Plain) {
      return extension == FloodExtension.Plain.NONE ? FLOOD : FLOOD_FOR_CALL_RESULTS;
    }
    return extension instanceof FloodExtension.Calls ? FLOOD_WITH_CALLS : FLOOD_WITH_SCHEDULE;
  }

  private static void put(PacketBytes out, FloodExtension extension) {
    if (extension instanceof FloodExtension.Calls calls) {
      out.putVarints(
          calls.transmissions(),
          calls.gapMillis(),
          calls.calls().get(0).index(),
          calls.calls().size());
      calls.calls().forEach(call -> out.putVarints(call.caller(), call.suspect()));
    } else if (extension instanceof FloodExtension.Schedule schedule) {
      out.putVarints(schedule.stationMicros(), schedule.firstCheck(), schedule.beaconCopies());
    }
  }

  private static FloodExtension extension(int kind, PacketBytes in) {
    return switch (kind) {
      case FLOOD_WITH_CALLS -> new FloodExtension.Calls(in.getSmall(), in.getSmall(), calls(in));
      case FLOOD_WITH_SCHEDULE ->
          new FloodExtension.Schedule(in.getVarint(), in.getSmall(), in.getSmall());
      case FLOOD_FOR_CALL_RESULTS -> FloodExtension.Plain.CALL_RESULTS;
      default -> FloodExtension.Plain.NONE;
    };
  }

  private static List<FloodExtension.Call> calls(PacketBytes in) {
    List<FloodExtension.Call> calls = new ArrayList<>();
    int first = in.getSmall();
    for (int count = in.getSmall(); calls.size() < count; ) {
      calls.add(new FloodExtension.Call(first + calls.size(), in.getSmall(), in.getSmall()));
    }
    if (calls.isEmpty()) {
      throw new ArithmeticException("a count of no calls");
    }
    return calls;
  }

  private static Packet uplink(int round, int flags, byte[] body) {
    return new Packet.Uplink(round, flags & Packet.Uplink.LAST_SEQUENCE, (flags & OPEN) != 0, body);
  }
}
