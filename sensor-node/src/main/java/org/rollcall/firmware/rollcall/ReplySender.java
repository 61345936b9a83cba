package org.rollcall.firmware.rollcall;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendResult;
import org.rollcall.protocol.buffer.ReplyBuffer;
import org.rollcall.protocol.packet.Packet;

/**
 * Keeps a sensor's parent up to date. It sends what the sensor holds once no more is expected, and
 * otherwise tells the parent to go on waiting. It never changes parent, so no reply counts twice.
 */
final class ReplySender implements TimedTask {
  private final AnnouncedRound round;
  private final Aggregation aggregation;
  private final LinkEstimates links;
  private final int parent;

  /** The packet that has yet to be acknowledged. */
  private Packet.@Nullable Uplink pending;

  private int sequence = Packet.Uplink.JOIN;
  private int failures;
  private long retryMicros;
  private boolean parentWaits = true;
  private long toldMicros;

  ReplySender(
      long now, AnnouncedRound round, Aggregation aggregation, LinkEstimates links, int parent) {
    this.round = round;
    this.aggregation = aggregation;
    this.links = links;
    this.parent = parent;
    this.toldMicros = now;
  }

  /** When the parent came to have all, or never if there is more to tell it. */
  long doneMicros() {
    return pending == null && !parentWaits && dueMicros() == NEVER ? toldMicros : NEVER;
  }

  @Override
  public long dueMicros() {
    if (pending != null) {
      return retryMicros;
    }
    long openUntil = aggregation.openUntil();
    if (aggregation.held.hasFrameToPassOn()) {
      return 0;
    }
    if (parentWaits) {
      long renewal = round.timers().renewal(round.query().copies(), round.age(toldMicros));
      return Math.min(openUntil, toldMicros + renewal);
    }
    return openUntil > toldMicros || !aggregation.held.isEmpty() ? 0 : NEVER;
  }

  @Override
  public Send act(Mote mote, boolean radioIsOn) {
    if (pending == null) {
      ReplyBuffer held = aggregation.held;
      boolean expectsMore = mote.micros() < aggregation.openUntil();

      boolean hasFrame = held.hasFrameToPassOn() || !(expectsMore || held.isEmpty());
      byte[] body = hasFrame ? held.takeFrame() : new byte[0];
      sequence = sequence % Packet.Uplink.LAST_SEQUENCE + 1;
      pending = new Packet.Uplink(round.number(), sequence, expectsMore || !held.isEmpty(), body);
    }
    return new Send(parent, pending, TWO_TRIES);
  }

  @Override
  public void onSent(Mote mote, SendResult result) {
    links.note(parent, result);
    if (result.succeeded()) {
      parentWaits = Objects.requireNonNull(pending).open();
      toldMicros = mote.micros();
      pending = null;
      failures = 0;
    } else {
      retryMicros = round.retryMicros(mote, ++failures);
    }
  }
}
