package org.rollcall.live.server;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.Collectors;
import org.rollcall.text.HumanReadable;

/**
 * One entry of a node's log, in the shape of its JSON.
 *
 * @param time ISO 8601, in UTC
 */
public record LogLine(String time, String level, String node, String logger, String message) {
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneId.systemDefault());

  public Instant instant() {
    return Instant.parse(time);
  }

  /** The message, after its level if that is worth noting. */
  public String brief() {
    String severity =
        switch (level) {
          case "WARN" -> "warning: ";
          case "ERROR" -> "error: ";
          default -> "";
        };
    return severity
        + message
            .lines()
            .map(line -> HumanReadable.printable(line.strip()))
            .collect(Collectors.joining("\n    "));
  }

  /** With the local time and the node. */
  public String text() {
    return String.format(Locale.ROOT, "%s %-9s %s", CLOCK.format(instant()), node, brief());
  }
}
