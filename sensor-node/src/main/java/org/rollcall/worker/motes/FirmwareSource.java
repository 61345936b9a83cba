package org.rollcall.worker.motes;

import java.util.Locale;
import java.util.function.Supplier;
import org.rollcall.error.BadInputException;
import org.rollcall.external.FirmwareProcesses;
import org.rollcall.firmware.Firmware;
import org.rollcall.mote.FirmwareCatalogue;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;

/** Makes the firmware that a scenario names, for each node and boot. */
public record FirmwareSource(Supplier<Firmware> instances) implements AutoCloseable {
  /** Starts nothing, and refuses a firmware that this JVM cannot run on so many sensors. */
  public static FirmwareSource of(Scenario scenario, int sensors) {
    String name = scenario.value(Settings.FIRMWARE);
    if (!scenario.value(Settings.RADIO).runsFirmware()) {
      // No node will boot, so the class path need not be searched.
      return new FirmwareSource(() -> FirmwareCatalogue.named(name).get());
    }
    if (!name.equals(Scenario.EXTERNAL_FIRMWARE)) {
      return new FirmwareSource(FirmwareCatalogue.named(name));
    }
    String command = scenario.firmwareCommand();
    if (command == null) {
      throw new BadInputException(
          "the firmware is an external program, whose command is never taken from a file or another host; give it with --firmware-command");
    }
    if (sensors > FirmwareProcesses.MAX_SENSORS) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "--firmware-command starts a process for each node, and takes at most %,d sensors; this field has %,d",
              FirmwareProcesses.MAX_SENSORS,
              sensors));
    }
    return new FirmwareSource(new FirmwareProcesses(command));
  }

  /** Only refuses, and trusts the firmware that runs when none is named. */
  public static void check(Scenario scenario, int sensors) {
    if (scenario.has(Settings.FIRMWARE)) {
      of(scenario, sensors).close();
    }
  }

  public boolean isExternal() {
    return instances instanceof FirmwareProcesses;
  }

  @Override
  public void close() {
    if (instances instanceof FirmwareProcesses processes) {
      processes.close();
    }
  }
}
