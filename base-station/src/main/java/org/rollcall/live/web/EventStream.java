package org.rollcall.live.web;

import java.time.Duration;
import java.util.concurrent.Future;
import org.apache.pekko.http.javadsl.model.ContentType;
import org.apache.pekko.http.javadsl.model.HttpEntities;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.MediaTypes;
import org.apache.pekko.http.javadsl.model.headers.Connection;
import org.apache.pekko.stream.javadsl.Source;
import org.apache.pekko.util.ByteString;
import org.rollcall.live.server.EventFeed;

/** One client's place in the feed, as server-sent events. It reads only as fast as the client. */
final class EventStream {
  private static final ContentType TYPE = MediaTypes.TEXT_EVENT_STREAM.toContentType();
  private static final Duration POLL = Duration.ofMillis(40);

  /** A comment now and then shows both ends that the other is still there. */
  private static final Duration KEEP_ALIVE = Duration.ofSeconds(10);

  private static final ByteString COMMENT = ByteString.fromString(":\n\n");

  private final EventFeed feed;
  private long lastSent;

  EventStream(EventFeed feed, long after) {
    this.feed = feed;
    this.lastSent = after;
  }

  HttpResponse soFar() {
    return HttpResponse.create().withEntity(TYPE, unsent());
  }

  /** Goes on until it is over, and then ends in good order, after the last events. */
  HttpResponse until(Future<?> over) {
    // A tick that comes while the client is still reading is dropped, so nothing piles up.
    var chunks =
        Source.tick(Duration.ZERO, POLL, over)
            .map(Future::isDone)
            .takeWhile(last -> !last, true)
            .map(unused -> unsent())
            .filter(ByteString::nonEmpty)
            .keepAlive(KEEP_ALIVE, () -> COMMENT)
            .prepend(Source.single(COMMENT));
    return HttpResponse.create()
        .withEntity(HttpEntities.createChunked(TYPE, chunks))
        .addHeader(Connection.create("close"));
  }

  private ByteString unsent() {
    var text = new StringBuilder();
    for (EventFeed.Entry entry : feed.after(lastSent)) {
      long missed = entry.id() - lastSent - 1;
      if (missed > 0) {
        text.append(format(entry.id() - 1, "gap", "{\"event\":\"gap\",\"missed\":" + missed + "}"));
      }
      text.append(format(entry.id(), entry.name(), entry.json()));
      lastSent = entry.id();
    }
    return ByteString.fromString(text.toString());
  }

  private static String format(long id, String name, String json) {
    return "id: " + id + "\nevent: " + name + "\ndata: " + json + "\n\n";
  }
}
