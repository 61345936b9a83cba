package org.rollcall.cli.study;

import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.radio.csma.CsmaBurst;
import org.rollcall.settings.SettingValue;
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

  CsmaBurst burst(int active) {
    if (hidden && broadcast) {
      throw new BadInputException(
          "--hidden and --broadcast are two different cases; give one of them");
    }
    return new CsmaBurst(
        (int) SettingValue.of(Integer.toString(active), "--active").whole(1, MAX_SENDERS),
        payload == null
            ? DEFAULT_PAYLOAD_BYTES
            : (int) SettingValue.of(payload, "--payload").whole(0, MAX_PAYLOAD_BYTES),
        hidden
            ? CsmaBurst.Shape.HIDDEN
            : broadcast ? CsmaBurst.Shape.BROADCAST : CsmaBurst.Shape.STAR);
  }

  void requireUnused() {
    if (payload != null || hidden || broadcast) {
      throw new BadInputException("--payload, --hidden and --broadcast go with --algorithm csma");
    }
  }
}
