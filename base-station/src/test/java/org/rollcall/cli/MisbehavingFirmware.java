package org.rollcall.cli;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.firmware.Firmware;
import org.rollcall.firmware.Mote;

/** Behaves for a second. Then sensor 3 does what the setting {@code fault} says. */
public final class MisbehavingFirmware implements Firmware {
  @Override
  public String name() {
    return "misbehaving";
  }

  @Override
  public void onBoot(Mote mote) {
    mote.log("up");
    if (mote.settings().get("fault").equals("talkative")) {
      mote.log("\u20ac".repeat(65_000));
    } else if (mote.address() == 3) {
      mote.setTimer(0, 999_000);
    }
  }

  @Override
  public void onTimer(Mote mote, int timer) {
    switch (mote.settings().get("fault")) {
      case "throws" -> mote.log(List.<String>of().get(1));
      case "recurses" -> onTimer(mote, timer);
      case "sends-twice" -> IntStream.range(0, 2).forEach(twice -> mote.send(0, new byte[1]));
      case "logs-forever" -> Stream.generate(() -> "").forEach(mote::log);
      case "records-forever" -> Stream.generate(() -> "m").forEach(name -> mote.metric(name, 1));
      case "long-line" -> mote.log("x".repeat(100_000));
      case "long-name" -> mote.metric("x".repeat(101), 1);
      case "nan" -> mote.metric("m", Double.NaN);
      case "huge" -> mote.metric("m", Double.MAX_VALUE);
      case "exits" -> System.exit(0);
      case "spins" -> {
        while (mote.address() == 3) {
          Thread.onSpinWait();
        }
      }
      default -> {
        mote.log("x".repeat(32_000));
        mote.setTimer(0, 0);
      }
    }
  }
}
