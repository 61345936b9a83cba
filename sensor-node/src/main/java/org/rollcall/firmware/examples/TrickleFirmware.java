package org.rollcall.firmware.examples;

import org.rollcall.firmware.Firmware;
import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendResult;

/**
 * Spreads a version number by the Trickle algorithm, whose rules are numbered as in section 4.2 of
 * RFC 6206. All nodes start with version 0, and the station publishes version 1.
 *
 * <p>The settings are {@code imin} in milliseconds, {@code imax} in doublings, the redundancy
 * constant {@code k}, where 0 suppresses nothing, and {@code publish}, the time of the new version
 * in milliseconds. The metrics are {@code updatedSeconds}, when a sensor got that version, and a
 * node's count of {@code broadcasts}.
 */
public final class TrickleFirmware implements Firmware {
  private static final int SEND_TIMER = 0;
  private static final int INTERVAL_TIMER = 1;
  private static final int PUBLISH_TIMER = 2;

  private long shortestMicros;
  private long longestMicros;
  private long redundancy;
  private long intervalMicros;
  private int heard;
  private byte version;
  private int broadcasts;
  private boolean sending;

  @Override
  public String name() {
    return "trickle";
  }

  @Override
  public void onBoot(Mote mote) {
    shortestMicros = setting(mote, "imin", 100, 1, 3_600_000) * 1000;
    longestMicros = shortestMicros << setting(mote, "imax", 16, 0, 24);
    redundancy = setting(mote, "k", 1, 0, 255);
    if (mote.isWired(mote.address())) {
      mote.setTimer(PUBLISH_TIMER, setting(mote, "publish", 1000, 0, 999_999_999) * 1000);
    }
    mote.metric("broadcasts", 0);
    begin(mote, shortestMicros); // Rule 1.
  }

  @Override
  public void onFrame(Mote mote, Frame frame) {
    byte theirs = frame.payload()[0];
    if (theirs == version) {
      heard++; // Rule 3.
      return;
    }
    if (theirs > version) {
      version = theirs;
      mote.metric("updatedSeconds", mote.micros() / 1e6);
    }
    reset(mote);
  }

  @Override
  public void onTimer(Mote mote, int timer) {
    if (timer == PUBLISH_TIMER) {
      version++;
      reset(mote);
    } else if (timer == INTERVAL_TIMER) {
      begin(mote, Math.min(2 * intervalMicros, longestMicros)); // Rule 5.
    } else if (!sending && (redundancy == 0 || heard < redundancy)) { // Rule 4.
      // An end device passes nothing on, but asks for the version while it has none.
      if (mote.relays() || version == 0) {
        sending = true;
        mote.send(Mote.BROADCAST, new byte[] {version});
        mote.metric("broadcasts", ++broadcasts);
      }
    }
  }

  @Override
  public void onSent(Mote mote, SendResult result) {
    sending = false;
  }

  /** Rule 2. */
  private void begin(Mote mote, long micros) {
    intervalMicros = micros;
    heard = 0;
    mote.setTimer(SEND_TIMER, micros / 2 + mote.random(micros / 2));
    mote.setTimer(INTERVAL_TIMER, micros);
  }

  /** Rule 6. */
  private void reset(Mote mote) {
    if (intervalMicros > shortestMicros) {
      begin(mote, shortestMicros);
    }
  }

  private static long setting(Mote mote, String key, long usual, long least, long most) {
    String text = mote.settings().getOrDefault(key, Long.toString(usual));
    long value = text.matches("[0-9]{1,9}") ? Long.parseLong(text) : -1;
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          "%s is \"%s\"; expected a whole number from %s to %s".formatted(key, text, least, most));
    }
    return value;
  }
}
