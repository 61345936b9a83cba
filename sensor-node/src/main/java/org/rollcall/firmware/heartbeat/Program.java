package org.rollcall.firmware.heartbeat;

import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendOptions;
import org.rollcall.firmware.SendResult;

/** The state machine of a sensor or of the station. Each has one timer. */
interface Program {
  /** No backoff and no retry by the radio, so that a frame keeps its slot and its time stamp. */
  SendOptions ON_TIME = new SendOptions(SendOptions.Access.ASSESS, 0);

  /** The copies of a beacon that must not be lost. Otherwise there is one. */
  int COPIES = 4;

  void onMessage(Mote mote, Frame frame, Message message);

  void onSent(Mote mote, SendResult result);

  void onTimer(Mote mote);
}
