package org.rollcall.external;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendResult;
import org.rollcall.mote.ExternalFirmware;

/** Tells a process of each event, and carries out its answer. */
final class ProcessFirmware implements ExternalFirmware {
  private final FirmwareProcesses processes;
  private volatile @Nullable NodeProcess process;

  ProcessFirmware(FirmwareProcesses processes) {
    this.processes = processes;
  }

  @Override
  public String name() {
    return "external";
  }

  @Override
  public void onBoot(Mote mote) {

    ObjectNode boot = event("boot", mote).put("address", mote.address());
    boot.put("sensors", mote.sensors()).put("seed", mote.seed());
    if (mote.gateways() > 0) {
      boot.put("gateways", mote.gateways());
    }
    ObjectNode settings = boot.putObject("settings");
    mote.settings().forEach(settings::put);
    boot.put("relays", mote.relays()).put("clockTolerancePpm", mote.clockTolerancePpm());
    boot.put("sensitivityDbm", mote.sensitivityDbm()).put("startUpMicros", mote.startUpMicros());
    tell(mote, boot);
  }

  @Override
  public void onFrame(Mote mote, Frame frame) {
    tell(
        mote,
        event("frame", mote)
            .put("from", frame.from())
            .put("to", frame.to() == Mote.BROADCAST ? null : Integer.valueOf(frame.to()))
            .put("payload", HexFormat.of().formatHex(frame.payload()))
            .put("rssi", frame.rssi()));
  }

  @Override
  public void onSent(Mote mote, SendResult result) {
    String status = result.status().name().toLowerCase(Locale.ROOT).replace('_', '-');
    tell(
        mote,
        event("sent", mote).put("status", status).put("transmissions", result.transmissions()));
  }

  @Override
  public void onTimer(Mote mote, int timer) {
    tell(mote, event("timer", mote).put("timer", timer));
  }

  @Override
  public void onSerial(Mote mote, byte[] message) {
    tell(mote, event("serial", mote).put("payload", HexFormat.of().formatHex(message)));
  }

  @Override
  public void onWire(Mote mote, int from, byte[] message) {
    tell(
        mote,
        event("wire", mote).put("from", from).put("payload", HexFormat.of().formatHex(message)));
  }

  @Override
  public void whileWaiting() {
    Optional.ofNullable(process).ifPresent(NodeProcess::collectErrors);
  }

  @Override
  public String silenceHint() {
    return "a program must answer each line with one line, and flush its output"
        + Optional.ofNullable(process).map(NodeProcess::lastWords).orElse("");
  }

  @Override
  public void powerOff() {
    Optional.ofNullable(process).ifPresent(NodeProcess::kill);
  }

  private static ObjectNode event(String name, Mote mote) {
    return JsonNodeFactory.instance.objectNode().put("event", name).put("micros", mote.micros());
  }

  private void tell(Mote mote, ObjectNode event) {
    try {
      NodeProcess own = process == null ? processes.start() : process;
      process = own;
      MoteCommand.obeyAll(own.ask(event.toString(), mote::log), mote);
    } finally {
      processes.holdIfJvmEnds();
    }
  }
}
