package org.rollcall.monitor;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.rollcall.firmware.Firmware;
import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;

/**
 * A user's firmware for one hop. Each sensor sends a frame in each interval, and half an interval
 * later the station raises the alarms of all that it has not heard, and of the sensor "accuse".
 */
public final class DirectHeartbeat implements Firmware {
  private final BitSet heard = new BitSet();
  private long every;
  private long due;

  @Override
  public String name() {
    return "direct-heartbeat";
  }

  @Override
  public void onBoot(Mote mote) {
    every = Long.parseLong(mote.settings().get("every-micros"));
    due = mote.address() == Mote.STATION ? every / 2 : 50_000L * mote.address();
    mote.radio(mote.address() == Mote.STATION);
    mote.setTimer(0, due);
    if (mote.address() == Mote.STATION && mote.settings().containsKey("accuse")) {
      mote.alarm(Integer.parseInt(mote.settings().get("accuse")));
    }
  }

  @Override
  public void onFrame(Mote mote, Frame frame) {
    heard.set(frame.from());
  }

  @Override
  public void onTimer(Mote mote, int timer) {
    if (mote.address() == Mote.STATION) {
      heard.clear(Integer.parseInt(mote.settings().getOrDefault("accuse", "0")));
      mote.clear(heard.stream().toArray());
      mote.alarm(IntStream.rangeClosed(1, mote.sensors()).filter(at -> !heard.get(at)).toArray());
      heard.clear();
    } else {
      mote.send(Mote.STATION, new byte[1]);
    }
    due += every;
    mote.setTimer(0, due - mote.micros());
  }
}
