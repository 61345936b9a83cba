package org.rollcall.firmware.examples;

import java.nio.ByteBuffer;
import org.rollcall.firmware.Firmware;
import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendResult;

/**
 * Floods one frame from the station. The frame holds its sender's distance in hops, in four bytes.
 * A sensor passes it on once, and again whenever it learns of a shorter way.
 *
 * <p>The setting {@code jitter} is the longest wait before that, in milliseconds. The metric {@code
 * hops} is the sensor's distance.
 */
public final class FloodFirmware implements Firmware {
  private static final int SEND_TIMER = 0;

  private int hops = Integer.MAX_VALUE;
  private long waitMicros;
  private boolean sending;

  @Override
  public String name() {
    return "flood";
  }

  @Override
  public void onBoot(Mote mote) {
    String jitter = mote.settings().getOrDefault("jitter", "20");
    if (!jitter.matches("[0-9]{1,6}")) {
      throw new IllegalArgumentException(
          "jitter is \"" + jitter + "\"; expected whole milliseconds from 0 to 999999");
    }
    // Neighbours hear a frame at the same instant, so each waits a time of its own.
    waitMicros = mote.seed() % (Long.parseLong(jitter) * 1000 + 1);
    if (mote.isWired(mote.address())) {
      hops = 0;
      mote.setTimer(SEND_TIMER, waitMicros);
    }
  }

  @Override
  public void onFrame(Mote mote, Frame frame) {
    int offered = ByteBuffer.wrap(frame.payload()).getInt() + 1;
    if (offered < hops) {
      hops = offered;
      mote.metric("hops", hops);
      if (mote.relays()) {
        mote.setTimer(SEND_TIMER, waitMicros);
      }
    }
  }

  @Override
  public void onTimer(Mote mote, int timer) {
    if (sending) {
      mote.setTimer(SEND_TIMER, waitMicros);
    } else {
      sending = true;
      mote.send(Mote.BROADCAST, ByteBuffer.allocate(Integer.BYTES).putInt(hops).array());
    }
  }

  @Override
  public void onSent(Mote mote, SendResult result) {
    sending = false;
    if (!result.succeeded()) {
      mote.setTimer(SEND_TIMER, waitMicros); // The channel was busy.
    }
  }
}
