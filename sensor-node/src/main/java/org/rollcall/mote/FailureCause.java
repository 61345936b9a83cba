package org.rollcall.mote;

import java.util.Arrays;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Firmware;

/** Tells a firmware's author, in one short line, what went wrong and where in their own code. */
final class FailureCause {
  private static final int MAX_CHARACTERS = 600;

  /** The classes that a firmware calls or is called by, and that its author did not write. */
  private static final Pattern PLATFORM =
      Pattern.compile(
          "(java|jdk|sun|scala|org\\.apache\\.pekko|org\\.rollcall\\.worker\\.dispatch)\\..*"
              + "|org\\.rollcall\\.(mote\\.(MoteRuntime|MoteActor|OutputBudget)|firmware\\.(Mote|Frame|SendOptions))");

  private FailureCause() {}

  /** The firmware is null if its constructor threw. */
  static String of(Throwable problem, @Nullable Firmware firmware) {
    Throwable cause = problem.getCause();
    if (cause != null
        && (problem instanceof ServiceConfigurationError || problem instanceof LinkageError)) {
      return of(cause, firmware);
    }
    String what =
        problem instanceof FirmwareRuleViolation ? problem.getMessage() : "it threw " + problem;
    return at(String.valueOf(what), problem.getStackTrace(), firmware);
  }

  /** Adds the innermost place in the firmware's own package, or else in any library of its own. */
  static String at(String what, StackTraceElement[] stack, @Nullable Firmware firmware) {
    String line = what.strip().replaceAll("\\s+", " ");
    if (line.length() > MAX_CHARACTERS) {
      line = line.substring(0, MAX_CHARACTERS) + "...";
    }
    List<StackTraceElement> frames =
        Arrays.stream(stack)
            .filter(frame -> !PLATFORM.matcher(frame.getClassName()).matches())
            .toList();
    if (frames.isEmpty() || firmware instanceof ExternalFirmware) {
      return line;
    }
    String own = firmware == null ? null : firmware.getClass().getPackageName();
    StackTraceElement place =
        frames.stream()
            .filter(frame -> frame.getClassName().replaceFirst("\\.?[^.]*$", "").equals(own))
            .findFirst()
            .orElse(frames.get(0));
    return "%s, at %s.%s(%s:%s)"
        .formatted(
            line,
            place.getClassName(),
            place.getMethodName(),
            place.getFileName(),
            place.getLineNumber());
  }
}
