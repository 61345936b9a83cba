package org.rollcall.cluster.log;

import static ch.qos.logback.core.encoder.JsonEscapeUtil.jsonEscapeString;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.encoder.EncoderBase;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.rollcall.error.FailureReason;

/** The two forms of a log line: text for people, JSON for programs. */
final class LogFormats extends EncoderBase<ILoggingEvent> {
  private static final Pattern CONTROL_CHARACTER = Pattern.compile("\\p{Cc}");

  private final Function<ILoggingEvent, String> format;

  private LogFormats(Function<ILoggingEvent, String> format) {
    this.format = format;
  }

  /**
   * The message alone, after its level unless that is INFO. Verbose adds the time, logger and
   * stack.
   */
  static LogFormats text(boolean verbose) {
    String eraseProgressBar = Logging.terminalColumns() > 0 ? "\033[K" : "";
    return new LogFormats(
        event -> {
          // Messages quote the user's files, which must not forge a line or steer the terminal.
          String message =
              CONTROL_CHARACTER
                  .matcher(message(event) + (verbose ? "" : reason(event)))
                  .replaceAll(" ");
          return eraseProgressBar
              + (verbose ? origin(event) : "")
              + severity(event)
              + message
              + (verbose ? stackTrace(event) : "");
        });
  }

  static LogFormats json(String node) {
    return new LogFormats(
        event ->
            "{\"time\":\"%s\",\"level\":\"%s\",\"node\":\"%s\",\"logger\":\"%s\",\"message\":\"%s\"}"
                .formatted(
                    event.getInstant(),
                    event.getLevel(),
                    jsonEscapeString(node),
                    jsonEscapeString(event.getLoggerName()),
                    jsonEscapeString(message(event) + stackTrace(event))));
  }

  private static String message(ILoggingEvent event) {
    return String.valueOf(event.getFormattedMessage());
  }

  private static String origin(ILoggingEvent event) {
    var time = event.getInstant().atZone(ZoneId.systemDefault()).toLocalTime();
    String logger = event.getLoggerName();
    return "%s [%s] "
        .formatted(
            time.truncatedTo(ChronoUnit.MILLIS), logger.substring(logger.lastIndexOf('.') + 1));
  }

  private static String severity(ILoggingEvent event) {
    return switch (event.getLevel().toInt()) {
      case Level.ERROR_INT -> "error: ";
      case Level.WARN_INT -> "warning: ";
      default -> "";
    };
  }

  private static String reason(ILoggingEvent event) {
    return event.getThrowableProxy() instanceof ThrowableProxy thrown
        ? ": " + FailureReason.of(thrown.getThrowable())
        : "";
  }

  private static String stackTrace(ILoggingEvent event) {
    var thrown = event.getThrowableProxy();
    return thrown == null ? "" : "\n" + ThrowableProxyUtil.asString(thrown).stripTrailing();
  }

  @Override
  public byte[] encode(ILoggingEvent event) {
    return (format.apply(event) + "\n").getBytes(StandardCharsets.UTF_8);
  }

  @Override
  public byte[] headerBytes() {
    return new byte[0];
  }

  @Override
  public byte[] footerBytes() {
    return new byte[0];
  }
}
