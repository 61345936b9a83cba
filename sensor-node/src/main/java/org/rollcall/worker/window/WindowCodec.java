package org.rollcall.worker.window;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Frame;
import org.rollcall.firmware.SendOptions;
import org.rollcall.firmware.SendResult;
import org.rollcall.mote.chip.ChipEvent;
import org.rollcall.mote.chip.ChipOrders;
import org.rollcall.mote.chip.DataFrame;
import org.rollcall.mote.chip.MoteInput;
import org.rollcall.mote.chip.MoteOutput;
import org.rollcall.proto.WindowProto;

/** Windows and their answers as Protocol Buffers. */
@SuppressWarnings("EnumOrdinal") // Both ends run the same version.
public final class WindowCodec {
  /** Half of what Pekko takes as one message. One mote's orders alone never exceed the whole. */
  private static final int PART_BYTES = 128 * 1024;

  private WindowCodec() {}

  /** Cuts answers into parts that each fit a message. */
  public static List<WindowAnswers> split(WindowAnswers whole) {
    List<WindowAnswers> parts = new ArrayList<>();
    @Nullable ChipOrders[] orders = whole.orders();
    int first = 0;
    int bytes = 0;
    for (int slot = 0; slot < orders.length; slot++) {
      ChipOrders given = orders[slot];
      int size = given == null ? 0 : write(given).setSlot(slot).build().getSerializedSize();
      if (bytes > 0 && bytes + size > PART_BYTES) {
        parts.add(whole.part(first, slot));
        first = slot;
        bytes = 0;
      }
      bytes += size;
    }
    parts.add(whole.part(first, orders.length));
    return parts;
  }

  public static WindowProto.Window write(Window window) {
    var out = WindowProto.Window.newBuilder().setSerial(window.serial());
    window.inputs().forEach(input -> out.addInputs(write(input)));
    return out.build();
  }

  public static Window read(WindowProto.Window in) {
    return new Window(in.getSerial(), in.getInputsList().stream().map(WindowCodec::read).toList());
  }

  public static WindowProto.Answers write(WindowAnswers answers) {
    var out = WindowProto.Answers.newBuilder().setSerial(answers.serial());
    out.setFirst(answers.first());
    out.setMember(answers.member()).setActors(answers.actors()).setInputs(answers.orders().length);
    for (int slot = 0; slot < answers.orders().length; slot++) {
      ChipOrders orders = answers.orders()[slot];
      if (orders != null) {
        out.addOrders(write(orders).setSlot(slot));
      }
    }
    return out.build();
  }

  public static WindowAnswers read(WindowProto.Answers in) {
    @Nullable ChipOrders[] orders = new ChipOrders[in.getInputs()];
    for (var given : in.getOrdersList()) {
      orders[given.getSlot()] =
          new ChipOrders(
              given.hasSend() ? read(given.getSend()) : null,
              given.getWakeMicros(),
              given.getListening(),
              given.getOverhearing(),
              given.getOutputsList().stream().map(WindowCodec::read).toList());
    }
    return new WindowAnswers(in.getSerial(), in.getMember(), in.getFirst(), orders, in.getActors());
  }

  private static WindowProto.Input.Builder write(MoteInput input) {
    var out = WindowProto.Input.newBuilder().setNode(input.node()).setMicros(input.micros());
    if (input.event() instanceof ChipEvent.Received received) {
      Frame frame = received.frame();
      var heard = WindowProto.Received.newBuilder().setFrom(frame.from()).setTo(frame.to());
      return out.setReceived(
          heard.setPayload(ByteString.copyFrom(frame.payload())).setRssi(frame.rssi()));
    }
    if (input.event() instanceof ChipEvent.Sent sent) {
      var result = WindowProto.Sent.newBuilder().setStatus(sent.result().status().ordinal());
      return out.setSent(result.setTransmissions(sent.result().transmissions()));
    }
    return out.setSignal(((ChipEvent.Signal) input.event()).ordinal());
  }

  private static MoteInput read(WindowProto.Input in) {
    var heard = in.getReceived();
    var sent = in.getSent();
    ChipEvent event =
        switch (in.getEventCase()) {
          case RECEIVED ->
              new ChipEvent.Received(
                  new Frame(
                      heard.getFrom(),
                      heard.getTo(),
                      heard.getPayload().toByteArray(),
                      heard.getRssi()));
          case SENT ->
              new ChipEvent.Sent(
                  new SendResult(
                      SendResult.Status.values()[sent.getStatus()], sent.getTransmissions()));
          case SIGNAL, EVENT_NOT_SET -> ChipEvent.Signal.values()[in.getSignal()];
        };
    return new MoteInput(in.getNode(), in.getMicros(), event);
  }

  private static WindowProto.Orders.Builder write(ChipOrders orders) {
    var out = WindowProto.Orders.newBuilder().setWakeMicros(orders.wakeMicros());
    orders.outputs().forEach(output -> out.addOutputs(write(output)));
    DataFrame frame = orders.send();
    if (frame != null) {
      var send = WindowProto.Send.newBuilder().setPayload(ByteString.copyFrom(frame.payload()));
      send.setAccess(frame.options().access().ordinal()).setRetries(frame.options().retries());
      out.setSend(send.setSource(frame.source()).setDestination(frame.destination()));
    }
    return out.setListening(orders.listening()).setOverhearing(orders.overhearing());
  }

  private static DataFrame read(WindowProto.Send in) {
    var options = new SendOptions(SendOptions.Access.values()[in.getAccess()], in.getRetries());
    return new DataFrame(
        in.getSource(), in.getDestination(), in.getPayload().toByteArray(), options);
  }

  private static WindowProto.Output.Builder write(MoteOutput output) {
    var out = WindowProto.Output.newBuilder();
    if (output instanceof MoteOutput.Metric metric) {
      return out.setMetric(metric.name()).setValue(metric.value());
    }
    return output instanceof MoteOutput.Log log
        ? out.setLog(log.text())
        : out.setFailure(((MoteOutput.Failure) output).cause());
  }

  private static MoteOutput read(WindowProto.Output in) {
    return switch (in.getKindCase()) {
      case METRIC -> new MoteOutput.Metric(in.getMetric(), in.getValue());
      case LOG -> new MoteOutput.Log(in.getLog());
      case FAILURE, KIND_NOT_SET -> new MoteOutput.Failure(in.getFailure());
    };
  }
}
