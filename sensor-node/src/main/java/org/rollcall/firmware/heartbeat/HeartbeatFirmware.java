package org.rollcall.firmware.heartbeat;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Firmware;
import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendResult;

/** The firmware {@code heartbeat-tree}. It hands each event to the node's program. */
public final class HeartbeatFirmware implements Firmware {
  private @Nullable Program program;

  @Override
  public String name() {
    return "heartbeat-tree";
  }

  @Override
  public void onBoot(Mote mote) {
    program = mote.isWired(mote.address()) ? new StationProgram(mote) : new SensorProgram(mote);
  }

  @Override
  public void onFrame(Mote mote, Frame frame) {
    Objects.requireNonNull(program).onMessage(mote, frame, Message.decode(frame.payload()));
  }

  @Override
  public void onSent(Mote mote, SendResult result) {
    Objects.requireNonNull(program).onSent(mote, result);
  }

  @Override
  public void onTimer(Mote mote, int timer) {
    Objects.requireNonNull(program).onTimer(mote);
  }

  @Override
  public void onWire(Mote mote, int from, byte[] message) {
    if (program instanceof StationProgram station) {
      station.onWire(from, message);
    }
  }
}
