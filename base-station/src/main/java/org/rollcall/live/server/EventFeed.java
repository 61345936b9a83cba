package org.rollcall.live.server;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.rollcall.output.report.JsonOutput;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The station's latest events. Writers never wait for readers: each reader asks for what follows
 * the last entry that it saw, and one that falls too far behind misses the oldest.
 */
public final class EventFeed {
  static final int MAX_ENTRIES = 8192;

  private static final long MAX_CHARACTERS = 16_000_000;

  /** An event. IDs count up from 1 without holes. */
  public record Entry(long id, String name, String json) {}

  private final Deque<Entry> entries = new ArrayDeque<>();
  private long characters;
  private long lastId;

  /** From now on, each line that this JVM logs is an event too. */
  public void tapLog() {
    if (LoggerFactory.getILoggerFactory() instanceof LoggerContext logback) {
      var tap =
          new AppenderBase<ILoggingEvent>() {
            @Override
            protected void append(ILoggingEvent line) {
              add(
                  "log",
                  JsonOutput.MAPPER.valueToTree(
                      new LogLine(
                          line.getInstant().toString(),
                          line.getLevel().toString(),
                          "station",
                          line.getLoggerName(),
                          line.getFormattedMessage())));
            }
          };
      tap.setContext(logback);
      tap.start();
      logback.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(tap);
    }
  }

  synchronized void add(String name, ObjectNode fields) {
    String json = JsonOutput.MAPPER.createObjectNode().put("event", name).setAll(fields).toString();
    entries.add(new Entry(++lastId, name, json));
    characters += json.length();
    while (entries.size() > MAX_ENTRIES || (characters > MAX_CHARACTERS && entries.size() > 1)) {
      characters -= entries.remove().json().length();
    }
  }

  public synchronized long lastId() {
    return lastId;
  }

  /** The entries after an ID that are still kept, oldest first. */
  public synchronized List<Entry> after(long id) {
    Deque<Entry> newer = new ArrayDeque<>();
    Iterator<Entry> backwards = entries.descendingIterator();
    while (backwards.hasNext() && newer.size() < lastId - id) {
      newer.addFirst(backwards.next());
    }
    return List.copyOf(newer);
  }
}
