package org.rollcall.mote;

import org.rollcall.firmware.Firmware;

/** A firmware that passes its events on to a process. Any thread may call these methods. */
public interface ExternalFirmware extends Firmware {
  /** Is called many times a second while an event goes unanswered. It must not block. */
  void whileWaiting();

  /** What the process's author should know if it never answers. */
  String silenceHint();

  /** Ends the process, and with it any wait for an answer. */
  void powerOff();
}
