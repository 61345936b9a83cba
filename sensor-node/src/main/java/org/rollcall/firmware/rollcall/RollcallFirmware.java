package org.rollcall.firmware.rollcall;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Firmware;
import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendOptions;
import org.rollcall.firmware.SendResult;
import org.rollcall.protocol.packet.Packet;
import org.rollcall.protocol.packet.PacketCodec;

/**
 * The event loop of a node. After each event it lets the tasks that are due take turns at the
 * radio, and then sets its one timer for the next.
 */
public final class RollcallFirmware implements Firmware {
  /**
   * After so many sends in a row that never found the channel clear, noise is the likelier cause.
   */
  private static final int BUSY_UNTIL_FORCED = 2;

  private static final SendOptions FORCED = new SendOptions(SendOptions.Access.IMMEDIATE, 0);

  private @Nullable NodeProgram program;

  /** The task whose frame the radio holds. */
  private @Nullable TimedTask sender;

  private boolean listening = true;
  private int busySends;

  @Override
  public String name() {
    return "rollcall";
  }

  @Override
  public void onBoot(Mote mote) {
    program = mote.isWired(mote.address()) ? new StationProgram(mote) : new SensorProgram(mote);
    advance(mote);
  }

  @Override
  public void onFrame(Mote mote, Frame frame) {
    Packet packet = PacketCodec.decode(frame.payload());
    if (packet != null) {
      program().onPacket(mote, frame, packet);
      advance(mote);
    }
  }

  @Override
  public void onSent(Mote mote, SendResult result) {
    busySends = result.transmissions() == 0 ? busySends + 1 : 0;
    Objects.requireNonNull(sender).onSent(mote, result);
    sender = null;
    advance(mote);
  }

  @Override
  public void onTimer(Mote mote, int timer) {
    advance(mote);
  }

  @Override
  public void onSerial(Mote mote, byte[] message) {
    if (program instanceof StationProgram station) {
      station.onCommand(mote, Objects.requireNonNull(PacketCodec.decode(message)));
      advance(mote);
    }
  }

  @Override
  public void onWire(Mote mote, int from, byte[] message) {
    if (program instanceof StationProgram station
        && PacketCodec.decode(message) instanceof Packet.Report part) {
      station.onPart(part);
    }
  }

  private void advance(Mote mote) {
    while (sender == null) {
      NextTask first = program().nextTask(mote.micros());
      if (first.dueMicros > mote.micros()) {
        wakeAt(mote, first.dueMicros);
        break;
      }
      TimedTask next = first.task;
      TimedTask.Send send = next.act(mote, listening);
      if (send != null) {
        sender = next;
        boolean forced = busySends >= BUSY_UNTIL_FORCED && next.mayForceChannel();
        mote.send(send.to(), PacketCodec.encode(send.packet()), forced ? FORCED : send.options());
      }
    }
    listening = program().listens(mote.micros());
    mote.radio(listening);
    mote.overhear(program().overhears());
  }

  private static void wakeAt(Mote mote, long micros) {
    if (micros == TimedTask.NEVER) {
      mote.cancelTimer(0);
    } else {
      mote.setTimer(0, Math.max(0, micros - mote.micros() - Mote.REACTION_MICROS));
    }
  }

  private NodeProgram program() {
    return Objects.requireNonNull(program);
  }
}
