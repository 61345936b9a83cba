package org.rollcall.cli.study;

import org.jspecify.annotations.Nullable;
import org.rollcall.cli.options.ScenarioOptions;
import org.rollcall.error.BadInputException;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.radio.csma.CsmaBurst;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.SettingValue;
import org.rollcall.settings.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code mac --algorithm csma}. */
final class CsmaBurstOptions {
  /** All hear all, so the links grow with the square of this. */
  private static final int MAX_SENDERS = 2000;

  private static final int DEFAULT_PAYLOAD_BYTES = 20;
  private static final int MAX_PAYLOAD_BYTES = 116;

  @Option(
      names = "--payload",
      paramLabel = "BYTES",
      description = "With csma, the size of each packet. Default: 20.")
  private @Nullable String payload;

  @Option(names = "--hidden", description = "With csma, the devices hear only the sink.")
  private boolean hidden;

  @Option(names = "--broadcast", description = "With csma, nothing is acknowledged or retried.")
  private boolean broadcast;

  @Mixin
  private ScenarioOptions field =
      new ScenarioOptions(
          setting ->
              (setting.topic() == Setting.Topic.FIELD && !setting.equals(Settings.SEED))
                  || setting.topic() == Setting.Topic.AIR);

  CsmaBurst burst(@Nullable Integer active, long seed) {
    int payloadBytes =
        payload == null
            ? DEFAULT_PAYLOAD_BYTES
            : (int) SettingValue.of(payload, "--payload").whole(0, MAX_PAYLOAD_BYTES);
    Scenario scenario = field.scenario();
    if (!scenario.settings().isEmpty()) {
      if (active != null || hidden) {
        throw new BadInputException(
            "--active and --hidden do not go with the settings of a field, whose sensors all send; leave them out, and give --layout FILE");
      }
      Scenario seeded = scenario.with(Settings.SEED, Long.toString(seed));
      return new CsmaBurst(Deployment.of(seeded).field(), seeded, payloadBytes, broadcast);
    }
    if (active == null) {
      throw new BadInputException(
          "--active is missing; say how many devices have a packet to send, or give their places with --layout");
    }
    if (hidden && broadcast) {
      throw new BadInputException(
          "--hidden and --broadcast are two different cases; give one of them");
    }
    return new CsmaBurst(
        (int) SettingValue.of(Integer.toString(active), "--active").whole(1, MAX_SENDERS),
        payloadBytes,
        hidden
            ? CsmaBurst.Shape.HIDDEN
            : broadcast ? CsmaBurst.Shape.BROADCAST : CsmaBurst.Shape.STAR);
  }

  void requireUnused() {
    if (payload != null || hidden || broadcast) {
      throw new BadInputException("--payload, --hidden and --broadcast go with --algorithm csma");
    }
    if (!field.scenario().settings().isEmpty()) {
      throw new BadInputException("a field and its air go with --algorithm csma");
    }
  }
}
