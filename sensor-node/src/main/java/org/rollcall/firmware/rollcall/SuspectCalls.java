package org.rollcall.firmware.rollcall;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendOptions;
import org.rollcall.firmware.SendResult;
import org.rollcall.protocol.buffer.ReplyBuffer;
import org.rollcall.protocol.packet.FloodExtension;
import org.rollcall.protocol.packet.Packet;

/**
 * Calls the suspects that the station has named to this node, between two rounds. A live radio
 * acknowledges a call even if its sensor has missed every flood.
 */
final class SuspectCalls implements TimedTask {
  private static final SendOptions OPTIONS =
      new SendOptions(SendOptions.Access.BACKOFF, FloodExtension.Calls.TRANSMISSIONS_PER_SEND - 1);

  private static final class Task {
    final FloodExtension.Call call;
    int transmissionsLeft;

    /** Four times what a clear channel needs, so that a jammed caller does not try for ever. */
    int sendsLeft;

    long dueMicros;
    boolean answered;

    Task(FloodExtension.Call call, int transmissions, long dueMicros) {
      this.call = call;
      this.transmissionsLeft = transmissions;
      this.sendsLeft = transmissions;
      this.dueMicros = dueMicros;
    }
  }

  private final List<Task> tasks = new ArrayList<>(0);
  private @Nullable Task sending;
  private long gapMicros;
  private int followedRound;

  private boolean suspected;

  /** Whether this sensor has been named as a suspect, and so must stay awake for the calls. */
  boolean suspected() {
    return suspected;
  }

  /**
   * Follows the extension of a new round, and reports into the node's own reply if that is asked.
   */
  void follow(Mote mote, AnnouncedRound round, ReplyBuffer own) {
    // After a missed round the indexes may be those of other calls.
    if ((char) (round.number() - followedRound) != 1) {
      tasks.clear();
    }
    followedRound = round.number();
    if (round.extension() instanceof FloodExtension.Calls calls) {
      start(mote, calls);
      return;
    }
    if (round.extension() == FloodExtension.Plain.CALL_RESULTS) {
      for (Task task : tasks) {
        if (task.answered || task.transmissionsLeft <= 0) {
          own.addMark(task.answered ? task.call.answeredMark() : task.call.unansweredMark());
        }
      }
    }
    tasks.clear();
    suspected = false;
  }

  private void start(Mote mote, FloodExtension.Calls calls) {
    gapMicros = 1000L * Math.max(1, calls.gapMillis());

    for (FloodExtension.Call call : calls.calls()) {
      if (!tasks.isEmpty()) {
        tasks.removeIf(task -> task.call.index() == call.index());
      }
      suspected |= call.suspect() == mote.address();
      boolean hasRoom =
          mote.isWired(mote.address()) || tasks.size() < FloodExtension.Calls.MOST_FOR_A_SENSOR;
      if (call.caller() == mote.address() && call.suspect() <= mote.sensors() && hasRoom) {
        tasks.add(new Task(call, calls.transmissions(), mote.micros() + mote.random(gapMicros)));
      }
    }
  }

  /**
   * A caller that is deafened would miss the acknowledgement, and its calls would prove nothing.
   */
  @Override
  public boolean mayForceChannel() {
    return false;
  }

  @Override
  public long dueMicros() {
    long due = NEVER;
    for (int at = 0; at < tasks.size(); at++) {
      due = Math.min(due, tasks.get(at).dueMicros);
    }
    return due;
  }

  @Override
  public Send act(Mote mote, boolean radioIsOn) {
    Task task = Collections.min(tasks, Comparator.comparingLong(one -> one.dueMicros));
    sending = task;
    // At random, so that no periodic noise can hit every call.
    task.dueMicros = mote.micros() + gapMicros / 2 + mote.random(gapMicros);
    return new Send(task.call.suspect(), Packet.Bare.CALL, OPTIONS);
  }

  @Override
  public void onSent(Mote mote, SendResult result) {
    Task task = Objects.requireNonNull(sending);
    task.answered = result.succeeded();
    task.transmissionsLeft -= result.transmissions();
    if (task.answered || task.transmissionsLeft <= 0 || --task.sendsLeft == 0) {
      task.dueMicros = NEVER;
    }
  }
}
