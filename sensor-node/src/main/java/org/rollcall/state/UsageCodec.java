package org.rollcall.state;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import java.util.BitSet;
import org.rollcall.proto.StateProto;
import org.rollcall.state.hardware.RadioState;

/** Carries what a worker's radios have done over to the station's meter. */
public final class UsageCodec {
  private static final RadioState[] STATES = RadioState.values();

  private UsageCodec() {}

  /** Empties a meter into a message. */
  public static ByteString take(EnergyMeter meter, BitSet nodes) {
    var out = StateProto.Usage.newBuilder().setBytes(meter.bytes).setMoteEvents(meter.moteEvents);
    for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
      out.addByNode(node);
      for (long[] inState : meter.micros) {
        out.addByNode(inState[node]);
      }
      out.addByNode(meter.deadMicros[node]);
      out.addByNode(meter.frames(node)).addByNode(meter.collisions(node));
    }
    meter.restart(0);
    meter.moteEvents = 0;
    return out.build().toByteString();
  }

  public static void add(ByteString usage, EnergyMeter meter)
      throws InvalidProtocolBufferException {
    var in = StateProto.Usage.parseFrom(usage);
    for (int at = 0; at < in.getByNodeCount(); ) {
      int node = (int) in.getByNode(at++);
      for (RadioState state : STATES) {
        meter.spend(node, state, in.getByNode(at++));
      }
      meter.lieDead(node, in.getByNode(at++));
      meter.count(node, (int) in.getByNode(at++), 0);
      meter.collided(node, (int) in.getByNode(at++));
    }
    meter.bytes += in.getBytes();
    meter.moteEvents += in.getMoteEvents();
  }
}
