package org.rollcall.run;

import org.rollcall.firmware.Firmware;
import org.rollcall.firmware.Mote;

/** Logs its settings and a tick a second, records the metrics that it is told to, and may fail. */
public final class TalkingFirmware implements Firmware {
  private int ticks;

  @Override
  public String name() {
    return "talking";
  }

  @Override
  public void onBoot(Mote mote) {
    mote.log("up with " + mote.settings());
    for (String name : mote.settings().getOrDefault("names", "address").split("\\+", -1)) {
      mote.metric(name, -1);
      mote.metric(name, mote.address());
    }
    for (int name = Integer.parseInt(mote.settings().getOrDefault("more", "0")); name > 0; name--) {
      mote.metric("m" + name, 0);
    }
    mote.setTimer(0, 1_000_000 - 10_000L * mote.address());
  }

  @Override
  public void onTimer(Mote mote, int timer) {
    mote.log("tick\n" + ++ticks);
    if (Integer.toString(ticks).equals(mote.settings().get("fail"))) {
      throw new IllegalStateException("out of ticks");
    }
    mote.setTimer(0, 1_000_000);
  }
}
