package org.rollcall.cluster.log;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.filter.ThresholdFilter;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.encoder.Encoder;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.rolling.RollingPolicy;
import ch.qos.logback.core.rolling.RollingPolicyBase;
import ch.qos.logback.core.rolling.RolloverFailure;
import ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy;
import ch.qos.logback.core.util.FileSize;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import org.rollcall.error.FailureException;
import org.slf4j.LoggerFactory;

/** Sets up Logback in code, which starts much faster than reading an XML file. */
public final class Logging {
  private static final String CONSOLE = "console";
  private static final String JSON_FILE = "json-file";
  private static final String OWN_LOGGERS = "org.rollcall";
  private static final FileSize MAX_FILE_SIZE = new FileSize(10 * FileSize.MB_COEFFICIENT);

  /** What is shown of Pekko unless verbose: crashed actors, and messages that could not be sent. */
  private static final Map<String, Level> PEKKO_LEVELS =
      Map.of(
          "org.apache.pekko", Level.ERROR,
          "org.apache.pekko.cluster", Level.OFF,
          "org.apache.pekko.io", Level.OFF,
          "org.apache.pekko.stream", Level.OFF,
          "org.apache.pekko.remote", Level.OFF,
          "org.apache.pekko.remote.artery.Encoder", Level.ERROR,
          "org.apache.pekko.remote.artery.Deserializer", Level.WARN);

  private Logging() {}

  /**
   * The width of standard error, or 0 if it is no terminal. Java cannot tell, so the launcher says.
   */
  public static int terminalColumns() {
    return Integer.getInteger("rollcall.columns", 0);
  }

  /**
   * Logs short lines to standard error.
   *
   * @param quiet shows only warnings and errors
   * @param verbose adds Rollcall's debug lines and what Pekko has to say
   */
  public static void toConsole(boolean quiet, boolean verbose) {
    if (LoggerFactory.getILoggerFactory() instanceof LoggerContext logback) {
      toConsole(logback, quiet, verbose);
    }
  }

  static void toConsole(LoggerContext logback, boolean quiet, boolean verbose) {
    Level shown = verbose ? Level.DEBUG : quiet ? Level.WARN : Level.INFO;
    Logger root = logback.getLogger(Logger.ROOT_LOGGER_NAME);
    root.setLevel(verbose ? Level.INFO : Level.WARN);
    PEKKO_LEVELS.forEach((name, level) -> logback.getLogger(name).setLevel(verbose ? null : level));
    logback.getLogger(OWN_LOGGERS).setLevel(shown);
    if (root.getAppender(JSON_FILE) != null) {
      recordInfo(logback);
    }

    var threshold = new ThresholdFilter();
    threshold.setLevel(shown.toString());
    threshold.start();
    var console = new ConsoleAppender<ILoggingEvent>();
    console.setTarget("System.err");
    console.addFilter(threshold);
    install(logback, CONSOLE, console, LogFormats.text(verbose));
  }

  /**
   * Also appends to a file, one JSON object a line: {@code time} (ISO 8601, UTC), {@code level},
   * {@code node}, {@code logger} and {@code message}. A quiet console does not thin it out. At 10
   * MB it is renamed to {@code FILE.1}, replacing the one before.
   */
  public static void toJsonFile(Path file, String node) {
    if (!(LoggerFactory.getILoggerFactory() instanceof LoggerContext logback)) {
      return;
    }
    var appender = new RollingFileAppender<ILoggingEvent>();
    appender.setContext(logback);
    appender.setFile(file.toString());

    appender.setRollingPolicy(keepOnePrevious(file));

    var trigger = new SizeBasedTriggeringPolicy<ILoggingEvent>();
    trigger.setContext(logback);
    trigger.setMaxFileSize(MAX_FILE_SIZE);
    trigger.setCheckIncrement(ch.qos.logback.core.util.Duration.buildByMilliseconds(0));
    trigger.start();
    appender.setTriggeringPolicy(trigger);

    install(logback, JSON_FILE, appender, LogFormats.json(node));
    if (!appender.isStarted()) {
      throw new FailureException(
          "cannot write the log " + file + "; check its folder's permissions");
    }
    recordInfo(logback);
  }

  /** Logback's own policies read the path as a pattern, and fail on one with a percent sign. */
  private static RollingPolicy keepOnePrevious(Path file) {
    return new RollingPolicyBase() {
      @Override
      public String getActiveFileName() {
        return file.toString();
      }

      @Override
      public void rollover() {
        try {
          Files.move(file, Path.of(file + ".1"), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failed) {
          throw new RolloverFailure("cannot rename " + file, failed);
        }
      }
    };
  }

  private static void recordInfo(LoggerContext logback) {
    Logger own = logback.getLogger(OWN_LOGGERS);
    if (!own.isInfoEnabled()) {
      own.setLevel(Level.INFO);
    }
  }

  private static void install(
      LoggerContext logback,
      String name,
      OutputStreamAppender<ILoggingEvent> appender,
      Encoder<ILoggingEvent> encoder) {
    Logger root = logback.getLogger(Logger.ROOT_LOGGER_NAME);
    var previous = root.getAppender(name);
    if (previous != null) {
      root.detachAppender(previous);
      previous.stop();
    }
    appender.setContext(logback);
    appender.setName(name);
    appender.setEncoder(encoder);
    appender.start();
    root.addAppender(appender);
  }
}
