package org.rollcall.protocol.packet;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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
    var out = ByteBuffer.allocate(room(packet)).order(ByteOrder.LITTLE_ENDIAN);
    if (packet instanceof Packet.Flood flood) {
      begin(out, kindWith(flood.extension())).putShort((short) flood.round());
      putVarints(
          out,
          flood.hops(),
          flood.windowMillis(),
          flood.leftMillis(),
          flood.restMillis(),
          flood.cutOffDb());
      put(out, flood.extension());
      out.put(flood.query());
    } else if (packet instanceof Packet.Uplink uplink) {
      begin(out, UPLINK).putShort((short) uplink.round());
      out.put((byte) (uplink.sequence() | (uplink.open() ? OPEN : 0))).put(uplink.body());
    } else if (packet instanceof Packet.Report report) {
      begin(out, report.relays() ? REPORT_OF_RELAY : REPORT_OF_END_DEVICE);
      out.putShort((short) report.schedule()).putLong(report.head());
    } else if (packet instanceof Packet.Beacon beacon) {
      begin(out, BEACON).putShort((short) beacon.schedule());
      putVarints(out, beacon.children(), beacon.stationMicros());
    } else {
      begin(out, packet == Packet.Bare.CALL ? CALL : KNOCK);
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  /** Gives null for bytes that are cut short, or of another version or an unknown kind. */
  public static @Nullable Packet decode(byte[] payload) {
    var in = ByteBuffer.wrap(payload).order(ByteOrder.LITTLE_ENDIAN);
    try {
      int kind = in.get() - VERSION;
      return switch (kind) {
        case FLOOD, FLOOD_WITH_CALLS, FLOOD_FOR_CALL_RESULTS, FLOOD_WITH_SCHEDULE ->
            new Packet.Flood(
                in.getChar(),
                small(in),
                small(in),
                varint(in),
                varint(in),
                small(in),
                extension(kind, in),
                rest(in));
        case UPLINK -> uplink(in.getChar(), in.get(), rest(in));
        case REPORT_OF_RELAY, REPORT_OF_END_DEVICE ->
            new Packet.Report(in.getChar(), kind == REPORT_OF_RELAY, in.getLong());
        case BEACON -> new Packet.Beacon(in.getChar(), small(in), varint(in));
        case CALL -> Packet.Bare.CALL;
        case KNOCK -> Packet.Bare.KNOCK;
        default -> null;
      };
    } catch (BufferUnderflowException | ArithmeticException malformed) {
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
    return FIXED_BYTES + (packet instanceof Packet.Uplink uplink ? uplink.body().length : 0);
  }

  private static ByteBuffer begin(ByteBuffer out, int kind) {
    return out.put((byte) (VERSION + kind));
  }

  private static int kindWith(FloodExtension extension) {
    if (extension instanceof FloodExtension.Plain) {
      return extension == FloodExtension.Plain.NONE ? FLOOD : FLOOD_FOR_CALL_RESULTS;
    }
    return extension instanceof FloodExtension.Calls ? FLOOD_WITH_CALLS : FLOOD_WITH_SCHEDULE;
  }

  private static void put(ByteBuffer out, FloodExtension extension) {
    if (extension instanceof FloodExtension.Calls calls) {
      putVarints(
          out,
          calls.transmissions(),
          calls.gapMillis(),
          calls.calls().get(0).index(),
          calls.calls().size());
      calls.calls().forEach(call -> putVarints(out, call.caller(), call.suspect()));
    } else if (extension instanceof FloodExtension.Schedule schedule) {
      putVarints(out, schedule.stationMicros(), schedule.firstCheck(), schedule.beaconCopies());
    }
  }

  private static FloodExtension extension(int kind, ByteBuffer in) {
    return switch (kind) {
      case FLOOD_WITH_CALLS -> new FloodExtension.Calls(small(in), small(in), calls(in));
      case FLOOD_WITH_SCHEDULE -> new FloodExtension.Schedule(varint(in), small(in), small(in));
      case FLOOD_FOR_CALL_RESULTS -> FloodExtension.Plain.CALL_RESULTS;
      default -> FloodExtension.Plain.NONE;
    };
  }

  private static List<FloodExtension.Call> calls(ByteBuffer in) {
    List<FloodExtension.Call> calls = new ArrayList<>();
    int first = small(in);
    for (int count = small(in); calls.size() < count; ) {
      calls.add(new FloodExtension.Call(first + calls.size(), small(in), small(in)));
    }
    if (calls.isEmpty()) {
      throw new ArithmeticException("a count of no calls");
    }
    return calls;
  }

  private static Packet uplink(int round, int flags, byte[] body) {
    return new Packet.Uplink(round, flags & Packet.Uplink.LAST_SEQUENCE, (flags & OPEN) != 0, body);
  }

  private static byte[] rest(ByteBuffer in) {
    byte[] rest = new byte[in.remaining()];
    in.get(rest);
    return rest;
  }

  private static int small(ByteBuffer in) {
    return Math.toIntExact(varint(in));
  }

  private static long varint(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; shift < 56; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw new ArithmeticException("a varint of more than 8 bytes");
  }

  private static void putVarints(ByteBuffer out, long... values) {
    for (long value : values) {
      long rest = value;
      for (; rest > 0x7F; rest >>>= 7) {
        out.put((byte) (rest | 0x80));
      }
      out.put((byte) rest);
    }
  }
}
