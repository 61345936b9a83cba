package org.rollcall.worker.window;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.rollcall.firmware.SendOptions;
import org.rollcall.firmware.SendResult;
import org.rollcall.mote.chip.DataFrame;
import org.rollcall.mote.chip.MoteOutput;
import org.rollcall.proto.WindowProto;
import org.rollcall.radio.FrameFate;
import org.rollcall.radio.csma.Announcement;
import org.rollcall.radio.csma.ChannelRecord;
import org.rollcall.radio.csma.NodeConditions;
import org.rollcall.state.NodeLiveness;
import org.rollcall.state.hardware.RadioState;

/** What the parts of a channel tell each other, as Protocol Buffers. */
final class ChannelCodec {
  private ChannelCodec() {}

  static WindowProto.Announced.Builder write(Announcement announcement) {
    var out = WindowProto.Announced.newBuilder();
    out.setNode(announcement.node()).setMicros(announcement.micros());
    if (!(announcement instanceof Announcement.Start start)) {
      return out.setShutdown(true);
    }
    DataFrame frame = start.frame();
    if (frame != null) {
      var data = WindowProto.Data.newBuilder().setPayload(ByteString.copyFrom(frame.payload()));
      out.setData(data.setSource(frame.source()).setDestination(frame.destination()));
    }
    return out.setSequence(start.sequence()).setDraw(start.draw());
  }

  /** A frame's options matter only to its sender, and so do not travel. */
  static Announcement read(WindowProto.Announced in) {
    if (in.getShutdown()) {
      return new Announcement.Shutdown(in.getNode(), in.getMicros());
    }
    var data = in.getData();
    DataFrame frame =
        in.hasData()
            ? new DataFrame(
                data.getSource(),
                data.getDestination(),
                data.getPayload().toByteArray(),
                SendOptions.STANDARD)
            : null;
    return new Announcement.Start(
        in.getNode(), in.getMicros(), frame, in.getSequence(), in.getDraw());
  }

  static ByteString write(NodeConditions conditions) {
    var out = WindowProto.Nodes.newBuilder().setMovedAtMicros(conditions.movedAtMicros());
    Arrays.stream(conditions.lives().changes()).forEach(out::addChanges);
    Arrays.stream(conditions.chargePicojoules()).forEach(out::addChargePicojoules);
    return out.setJammed(ByteString.copyFrom(conditions.jammed().toByteArray()))
        .build()
        .toByteString();
  }

  static NodeConditions readConditions(ByteString bytes) throws InvalidProtocolBufferException {
    var in = WindowProto.Nodes.parseFrom(bytes);
    var changes = new int[in.getChangesCount()];
    Arrays.setAll(changes, in::getChanges);
    var charge = new double[in.getChargePicojoulesCount()];
    Arrays.setAll(charge, in::getChargePicojoules);
    BitSet jammed = BitSet.valueOf(in.getJammed().toByteArray());
    return new NodeConditions(new NodeLiveness(changes), jammed, charge, in.getMovedAtMicros());
  }

  static WindowProto.Records write(List<ChannelRecord> records) {
    var out = WindowProto.Records.newBuilder();
    records.forEach(record -> out.addRecords(write(record)));
    return out.build();
  }

  static List<ChannelRecord> read(WindowProto.Records in) {
    return in.getRecordsList().stream().map(ChannelCodec::read).toList();
  }

  private static WindowProto.Record.Builder write(ChannelRecord record) {
    var out = WindowProto.Record.newBuilder().setNode(record.node()).setMicros(record.micros());
    if (record instanceof ChannelRecord.OnAir sent) {
      return out.setFrame(ByteString.copyFrom(sent.frame()));
    }
    if (record instanceof ChannelRecord.Entered entered) {
      return out.setState(entered.state() == null ? "" : entered.state().name());
    }
    if (record instanceof ChannelRecord.Reached at) {
      return out.setReached(
          WindowProto.Reached.newBuilder()
              .setSender(at.sender())
              .setFate(at.fate().name())
              .setDbm(at.dbm()));
    }
    if (record instanceof ChannelRecord.GaveUp send) {
      return out.setGaveUp(
          WindowProto.GaveUp.newBuilder()
              .setStatus(send.result().status().name())
              .setTransmissions(send.result().transmissions()));
    }
    if (!(record instanceof ChannelRecord.Said said)) {
      return out.setDrained(true);
    }
    if (said.output() instanceof MoteOutput.Metric metric) {
      return out.setMetric(metric.name()).setValue(metric.value());
    }
    return said.output() instanceof MoteOutput.Log log
        ? out.setLog(log.text())
        : out.setFailure(((MoteOutput.Failure) said.output()).cause());
  }

  private static ChannelRecord read(WindowProto.Record in) {
    int node = in.getNode();
    long micros = in.getMicros();
    return switch (in.getKindCase()) {
      case FRAME -> new ChannelRecord.OnAir(node, micros, in.getFrame().toByteArray());
      case STATE ->
          new ChannelRecord.Entered(
              node, micros, in.getState().isEmpty() ? null : RadioState.valueOf(in.getState()));
      case REACHED -> {
        var at = in.getReached();
        yield new ChannelRecord.Reached(
            node, micros, at.getSender(), FrameFate.valueOf(at.getFate()), at.getDbm());
      }
      case GAVE_UP -> {
        var status = SendResult.Status.valueOf(in.getGaveUp().getStatus());
        yield new ChannelRecord.GaveUp(
            node, micros, new SendResult(status, in.getGaveUp().getTransmissions()));
      }
      case DRAINED -> new ChannelRecord.Drained(node, micros);
      case LOG -> new ChannelRecord.Said(node, micros, new MoteOutput.Log(in.getLog()));
      case METRIC ->
          new ChannelRecord.Said(
              node, micros, new MoteOutput.Metric(in.getMetric(), in.getValue()));
      case FAILURE, KIND_NOT_SET ->
          new ChannelRecord.Said(node, micros, new MoteOutput.Failure(in.getFailure()));
    };
  }
}
