package org.rollcall.mote;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.mote.chip.Frame;
import org.rollcall.mote.chip.Orders;
import org.rollcall.mote.sleep.Appointment;
import org.rollcall.mote.sleep.DutyCycle;
import org.rollcall.mote.sleep.Timetable;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.buffer.ReplyBuffer;

/** The root of each round's tree. It closes the round when it awaits no one, and all is quiet. */
public final class StationFirmware extends Relay {
  /** The station's query is acknowledged by no one, and is its neighbours' only source. */
  private static final int FEWEST_COPIES = 2;

  /** Like a sensor's, its table is fixed, but the station is no mote and can afford more. */
  private static final int CHILDREN = 4096;

  private final List<byte[]> replies = new ArrayList<>();
  private @Nullable Timetable timetable;
  private boolean closed = true;
  private boolean overheard;

  public StationFirmware(long seed) {
    super(0, seed, CHILDREN);
  }

  /** Has the sensors sleep between checks, each of which is one diagnosis. */
  public void checkBy(DutyCycle cycle) {
    timetable = new Timetable(cycle);
  }

  /** Opens the next round, at once or as soon as the sensors listen again. */
  public @Nullable Orders flood(long now, byte[] newQuery) {
    long start = now;
    if (timetable != null) {
      Query asked = Query.decode(newQuery);
      boolean newCheck =
          round == Orders.NO_ROUND || asked.diagnosis() != Query.decode(query).diagnosis();
      start = timetable.open(now, newCheck, asked.copies());
    }
    open(start, newQuery);
    return act(now);
  }

  private void open(long now, byte[] newQuery) {
    begin(now, Packet.nextRound(round), newQuery, Query.decode(newQuery).copies());
    copiesLeft = Math.max(FEWEST_COPIES, copies);
    startAfresh(now, 0);
    replies.clear();
    closed = false;
    overheard = false;
  }

  public int round() {
    return round;
  }

  public boolean closed() {
    return closed;
  }

  /** What its children have sent in the round, each frame once. */
  public List<byte[]> replies() {
    return List.copyOf(replies);
  }

  /** Whether it has heard any sensor in the round. */
  public boolean overheard() {
    return overheard;
  }

  @Override
  void onHeard(long now, Frame frame, Packet packet) {
    overheard |= packet.round() == round;
    super.onHeard(now, frame, packet);
  }

  @Override
  void collect(long now, Packet packet) {
    if (!closed && packet.kind() == Packet.Kind.REPLY && packet.hasBody()) {
      replies.add(packet.body());
    }
  }

  @Override
  void noteLoss(int child) {
    var mark = ReplyBuffer.empty(Query.decode(query));
    mark.addRetry(child);
    replies.add(mark.takeFrame());
  }

  @Override
  @Nullable Frame next(long now) {
    Frame frame = closed ? null : copiesLeft > 0 ? nextCopy() : nextPing(now);
    if (!closed && complete(now) && now >= deadline()) {
      closed = true;
      if (timetable != null) {
        timetable.close(now);
      }
    }
    return frame;
  }

  @Override
  @Nullable Appointment appointment() {
    return timetable == null ? null : timetable.next();
  }

  /** Most sensors listen only briefly at a slot's end, so a round that is not over starts anew. */
  @Override
  long keepSchedule(long now, boolean sending) {
    if (timetable == null || closed) {
      return Orders.NEVER;
    }
    if (now < timetable.next().slotAt()) {
      return timetable.next().slotAt();
    }
    timetable.overrun(now, copies);
    open(now, query);
    return now + 1;
  }

  @Override
  long deadline() {
    return newsAt + Timing.quiet(copies);
  }
}
