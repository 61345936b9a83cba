package org.rollcall.run;

import java.nio.ByteBuffer;
import org.rollcall.firmware.Firmware;
import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendOptions;
import org.rollcall.firmware.SendResult;

/**
 * Sensor 1 broadcasts a numbered short frame every {@code gap} microseconds. The station logs each
 * number that it hears, the signal strength and its own sensitivity.
 */
public final class ProbeFirmware implements Firmware {
  private int sent;
  private int refused;

  @Override
  public String name() {
    return "probe";
  }

  @Override
  public void onBoot(Mote mote) {
    if (mote.address() == 1) {
      onTimer(mote, 0);
    }
  }

  @Override
  public void onTimer(Mote mote, int timer) {
    var access = SendOptions.Access.valueOf(mote.settings().getOrDefault("access", "IMMEDIATE"));
    mote.radio(!mote.settings().containsKey("sleep"));
    mote.send(
        Mote.BROADCAST, ByteBuffer.allocate(20).putInt(sent++).array(), new SendOptions(access, 0));
    mote.setTimer(0, Long.parseLong(mote.settings().get("gap")) - Mote.REACTION_MICROS);
  }

  @Override
  public void onSent(Mote mote, SendResult result) {
    mote.metric("refused", result.status() == SendResult.Status.SUCCESS ? refused : ++refused);
  }

  @Override
  public void onFrame(Mote mote, Frame frame) {
    if (mote.address() == Mote.STATION) {
      mote.log(
          ByteBuffer.wrap(frame.payload()).getInt()
              + " "
              + frame.rssi()
              + " "
              + mote.sensitivityDbm());
    }
  }
}
