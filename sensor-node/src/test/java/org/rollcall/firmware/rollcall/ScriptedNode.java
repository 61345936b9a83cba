package org.rollcall.firmware.rollcall;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendOptions;
import org.rollcall.firmware.SendResult;
import org.rollcall.mote.MoteModel;
import org.rollcall.mote.MoteRuntime;
import org.rollcall.mote.chip.ChipEvent;
import org.rollcall.mote.chip.ChipOrders;
import org.rollcall.mote.chip.DataFrame;
import org.rollcall.mote.chip.MoteOutput;
import org.rollcall.protocol.FlagChange;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.Reply;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.ReplyHeader;
import org.rollcall.protocol.SensorSelection;
import org.rollcall.protocol.buffer.ReplyBuffer;
import org.rollcall.protocol.packet.FloodExtension;
import org.rollcall.protocol.packet.Packet;
import org.rollcall.protocol.packet.PacketCodec;

/** One node's firmware on the real runtime, with an exact clock. The test plays all the others. */
final class ScriptedNode {
  static final int SENSORS = 1000;
  static final int STRONG = -60;
  static final int SENSITIVITY = -100;
  static final long START_UP = 800;

  /** From the firmware's decision until it is told how the send ended. */
  static final long SEND_MICROS = 3000;

  static final SendResult ACKED = new SendResult(SendResult.Status.SUCCESS, 1);
  static final SendResult UNACKED = new SendResult(SendResult.Status.NO_ACK, 2);
  static final SendResult BUSY = new SendResult(SendResult.Status.CHANNEL_ACCESS_FAILURE, 0);

  private static final ReplyAggregate SUMS = new ReplyAggregate.PowerSums(80, 1103);

  record Sent(long micros, int to, Packet packet, SendOptions options) {}

  final List<Sent> sent = new ArrayList<>();
  final List<MoteOutput> outputs = new ArrayList<>();

  /** When the firmware switched its receiver, and to what. */
  final TreeMap<Long, Boolean> receiver = new TreeMap<>(Map.of(0L, true));

  Function<Sent, SendResult> air = frame -> ACKED;
  long now;
  long outputMicros;
  boolean overhearing;

  private final int address;
  private final MoteRuntime runtime;
  private long wakeAt = ChipOrders.NEVER;
  private long sendEnd = ChipOrders.NEVER;

  ScriptedNode(int address, boolean relays, Map<String, String> settings) {
    this(address, relays, settings, 1);
  }

  ScriptedNode(int address, boolean relays, Map<String, String> settings, long seed) {
    this.address = address;
    var model =
        new MoteModel(
            RollcallFirmware::new, settings, seed, SENSORS, 0, 116, 0, SENSITIVITY, START_UP);
    runtime = new MoteRuntime(model, address, relays, 0);
    tell(ChipEvent.Signal.BOOT);
  }

  static Query count(int copies) {
    return query(copies, SensorSelection.numbers(1, SENSORS), new ReplyAggregate.Count());
  }

  static Query query(int copies, SensorSelection selection, ReplyAggregate aggregate) {
    return new Query(77, SENSORS, copies, selection, false, aggregate, FlagChange.none(0));
  }

  /** A listing with room for 102 marks. */
  static Query sketch() {
    return query(
        2,
        SensorSelection.numbers(1, SENSORS + 102),
        new ReplyAggregate.Listing(SUMS, ReplyAggregate.Listing.Style.SHORTEST, 92));
  }

  /** Its lanes, with some sensors present and some marks set. */
  static long[] sketchOf(IntStream present, IntStream marks) {
    long[] lanes = new long[SUMS.lanes()];
    IntStream.concat(present, marks.map(mark -> SENSORS + 1 + mark))
        .forEach(number -> SUMS.add(lanes, SENSORS, number, 0));
    return lanes;
  }

  /** With a window of 40 ms and a minute to its deadline, from a node 2 hops out. */
  static Packet.Flood flood(int round, Query query, FloodExtension extension, long restMillis) {
    return new Packet.Flood(round, 2, 40, 60_000, restMillis, 0, extension, query.encode());
  }

  static Packet.Flood flood(int round) {
    return flood(round, count(2), FloodExtension.Plain.NONE, 0);
  }

  static Packet.Uplink join(int round) {
    return new Packet.Uplink(round, Packet.Uplink.JOIN, true, new byte[0]);
  }

  /** A sensor's last packet of a counting round. */
  static Packet.Uplink reply(int round, int number) {
    return new Packet.Uplink(round, 1, false, Reply.of(count(2), number, 0));
  }

  void hear(int from, Packet packet) {
    boolean toAll = packet instanceof Packet.Flood || packet instanceof Packet.Beacon;
    hear(from, toAll ? Mote.BROADCAST : address, PacketCodec.encode(packet), STRONG);
  }

  void hear(int from, int to, byte[] payload, int rssi) {
    assertThat(listensAt(now)).as("the receiver is on at " + now).isTrue();
    tell(new ChipEvent.Received(new Frame(from, to, payload, rssi)));
  }

  void command(Packet packet) {
    tell(new ChipEvent.Serial(PacketCodec.encode(packet)));
  }

  void run(long micros) {
    runUntil(now + micros);
  }

  void runUntil(long micros) {
    while (Math.min(wakeAt, sendEnd) <= micros) {
      now = Math.min(wakeAt, sendEnd);
      if (now == sendEnd) {
        sendEnd = ChipOrders.NEVER;
        tell(new ChipEvent.Sent(air.apply(sent.get(sent.size() - 1))));
      } else {
        wakeAt = ChipOrders.NEVER;
        tell(ChipEvent.Signal.WAKE_UP);
      }
    }
    now = micros;
  }

  boolean listensAt(long micros) {
    return receiver.floorEntry(micros).getValue();
  }

  /** The times after one at which the receiver was switched on, or off. */
  List<Long> switched(boolean on, long after) {
    return receiver.tailMap(after, false).entrySet().stream()
        .filter(change -> change.getValue() == on)
        .map(Map.Entry::getKey)
        .toList();
  }

  List<Sent> sent(Class<? extends Packet> kind) {
    return sent.stream().filter(frame -> kind.isInstance(frame.packet())).toList();
  }

  <T extends Packet> List<T> packets(Class<T> kind) {
    return sent(kind).stream().map(Sent::packet).map(kind::cast).toList();
  }

  /** The head of all that it has sent up, in a round of this query. */
  long headSent(Query query) {
    return merged(query).head();
  }

  ReplyBuffer merged(Query query) {
    ReplyBuffer all = ReplyBuffer.empty(query);
    packets(Packet.Uplink.class).stream()
        .map(Packet.Uplink::body)
        .filter(body -> body.length > 0)
        .forEach(all::add);
    return all;
  }

  static int present(long head) {
    return ReplyHeader.attendance(SENSORS, head).count();
  }

  private void tell(ChipEvent event) {
    ChipOrders orders = runtime.react(now, event);
    if (orders == null) {
      return;
    }
    assertThat(orders.outputs()).noneMatch(MoteOutput.Failure.class::isInstance);
    outputs.addAll(orders.outputs());
    outputMicros = orders.outputs().isEmpty() ? outputMicros : now;
    wakeAt = orders.wakeMicros();
    overhearing = orders.overhearing();
    if (orders.listening() != listensAt(now)) {
      receiver.put(now, orders.listening());
    }
    DataFrame frame = orders.send();
    if (frame != null) {
      sent.add(
          new Sent(now, frame.destination(), PacketCodec.decode(frame.payload()), frame.options()));
      sendEnd = now + SEND_MICROS;
    }
  }
}
