package org.rollcall.firmware.rollcall;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.protocol.ReplyHeader;
import org.rollcall.protocol.buffer.ReplyBuffer;
import org.rollcall.protocol.packet.CheckTimers;
import org.rollcall.protocol.packet.FloodExtension;
import org.rollcall.protocol.packet.Packet;
import org.rollcall.protocol.packet.PacketCodec;

/**
 * The station's radio or a gateway, each of which is the root of a tree. Its computer sends it a
 * flood to start a round, or the report that it expects to start a quiet check. As a task it ends
 * either, and writes back what it has gathered. In a check the roots first tell each other their
 * parts, so that all come to one verdict.
 */
final class StationProgram implements NodeProgram, TimedTask {
  private record Gathering(AnnouncedRound round, Aggregation aggregation) {}

  /** A part is sent this long before the verdict, which is twice what the wire takes. */
  private static final long PART_LEAD_MICROS = 2 * Mote.REACTION_MICROS;

  private final StationClock clock = new StationClock();
  private final SuspectCalls calls = new SuspectCalls();
  private final @Nullable CheckTimers checks;
  private @Nullable Gathering gathering;

  /** Of the round that is over here, and may be going on at other gateways. */
  private @Nullable Aggregation ended;

  private long lastHeardMicros;
  private @Nullable KeptTree tree;
  private @Nullable BeaconRepeater beacons;

  // The quiet check that is under way.
  private long check;
  private int schedule;
  private long expectedHead;
  private long partMicros = NEVER;
  private long verdictMicros = NEVER;
  private long gatheredHead;
  private long answerMicros = NEVER;

  StationProgram(Mote mote) {
    checks = CheckTimers.from(mote.settings(), mote.clockTolerancePpm()).orElse(null);
  }

  void onCommand(Mote mote, Packet command) {
    ended = null;
    if (command instanceof Packet.Flood flood) {
      AnnouncedRound round = Objects.requireNonNull(AnnouncedRound.of(mote, flood));
      ReplyBuffer reply = ReplyBuffer.empty(round.query());
      calls.follow(mote, round, reply);
      round.ignoreCopies(mote);
      gathering =
          new Gathering(
              round, new Aggregation(mote, round, reply, new QueryRepeater(mote, round, 0, clock)));
      tree = null;
      beacons = null;
    } else if (command instanceof Packet.Report expected) {
      CheckTimers timers = Objects.requireNonNull(checks);
      // A gateway that has just come back has no tree.
      if (tree != null) {
        tree.dropLateReports(mote);
      }
      check = mote.micros() / timers.every();
      expectedHead = expected.head();
      schedule = expected.schedule();
      gatheredHead = 0;
      long lead = mote.gateways() == 0 ? 0 : PART_LEAD_MICROS;
      partMicros = Math.max(mote.micros(), timers.verdict(check) - lead);
      verdictMicros = partMicros + lead;
      answerMicros = Math.max(verdictMicros, timers.diagnosisStart(check));
    }
  }

  /** Takes the attendance below another root. */
  void onPart(Packet.Report part) {
    gatheredHead = ReplyHeader.merge(gatheredHead, part.head());
  }

  @Override
  public void onPacket(Mote mote, Frame frame, Packet packet) {
    if (packet instanceof Packet.Uplink uplink && gathering != null) {
      gathering.aggregation().take(mote, frame, uplink);
      lastHeardMicros = mote.micros();
    } else if (packet instanceof Packet.Uplink uplink && ended != null) {
      ended.take(mote, frame, uplink);
      if (!ended.held.isEmpty()) {
        writeBack(mote, ended);
      }
    } else if (packet instanceof Packet.Report report && tree != null) {
      tree.take(frame.from(), report);
    } else if (packet == Packet.Bare.KNOCK && tree != null) {
      tree.knocked();
    }
  }

  @Override
  public NextTask nextTask(long now) {
    var next = new NextTask(this, dueMicros());
    if (gathering == null) {
      next.consider(calls, calls.dueMicros());
      if (beacons != null) {
        next.consider(beacons, beacons.dueMicros());
      }
    } else if (now < gathering.round().endMicros()) {
      QueryRepeater repeater = gathering.aggregation().repeater;
      next.consider(repeater, repeater.dueMicros());
    }
    return next;
  }

  @Override
  public long dueMicros() {
    if (gathering == null) {
      return Math.min(partMicros, Math.min(verdictMicros, answerMicros));
    }
    AnnouncedRound round = gathering.round();
    long quietFrom = Math.max(gathering.aggregation().openUntil(), lastHeardMicros);
    return Math.min(quietFrom, round.endMicros() - round.timers().linger())
        + round.timers().linger();
  }

  @Override
  public @Nullable Send act(Mote mote, boolean radioIsOn) {
    if (gathering != null) {
      endRound(mote, gathering.round(), gathering.aggregation());
      ended = mote.gateways() == 0 ? null : gathering.aggregation();
      gathering = null;
    } else if (partMicros != NEVER) {
      partMicros = NEVER;
      var part = new Packet.Report(schedule, true, tree == null ? 0 : tree.takeHead(mote));
      onPart(part);
      if (mote.gateways() > 0) {
        mote.wire(PacketCodec.encode(part));
      }
    } else if (verdictMicros != NEVER) {
      verdictMicros = NEVER;
      if (beacons != null
          && gatheredHead == expectedHead
          && (gatheredHead & Packet.Report.KNOCKED) == 0) {
        // Its children's radios must start up first, and its own is on.
        beacons.startAt(
            Objects.requireNonNull(checks).beaconStart(check, mote.address(), 0)
                + mote.startUpMicros());
      }
    } else {
      answerMicros = NEVER;
      mote.serial(PacketCodec.encode(new Packet.Report(schedule, true, gatheredHead)));
    }
    return null;
  }

  private static void writeBack(Mote mote, Aggregation aggregation) {
    List<byte[]> frames = new ArrayList<>();
    while (!aggregation.held.isEmpty()) {
      frames.add(aggregation.held.takeFrame());
    }
    mote.serial(PacketCodec.join(frames));
  }

  private void endRound(Mote mote, AnnouncedRound round, Aggregation aggregation) {
    writeBack(mote, aggregation);
    if (round.extension() instanceof FloodExtension.Schedule extension) {
      tree = new KeptTree(mote, round, extension, 0, aggregation.children.closed());
      beacons = new BeaconRepeater(tree, clock);
    }
  }
}
