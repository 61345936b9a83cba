package org.rollcall.firmware.rollcall;

import org.rollcall.firmware.Mote;
import org.rollcall.protocol.ReplyHeader;
import org.rollcall.protocol.packet.FloodExtension;
import org.rollcall.protocol.packet.Packet;

/** A node's place in the tree that is kept between diagnoses, and the attendance below it. */
final class KeptTree {
  final int schedule;
  final int hops;
  final int children;

  private final int beaconCopies;
  private DuplicateFilter reported;
  private long head;

  KeptTree(
      Mote mote, AnnouncedRound round, FloodExtension.Schedule extension, int hops, int children) {
    this.schedule = round.number();
    this.beaconCopies = extension.beaconCopies();
    this.hops = hops;
    this.children = children;
    this.reported = new DuplicateFilter(mote);
  }

  int beaconCopies() {
    return children > 0 || hops == 0 ? beaconCopies : 0;
  }

  /** A report from an older tree is as good as a knock. */
  void take(int child, Packet.Report report) {
    if (report.schedule() != schedule) {
      knocked();
    } else if (reported.note(child, Packet.Uplink.LAST_SEQUENCE, false)
        == DuplicateFilter.Verdict.NEW) {
      head = ReplyHeader.merge(head, report.head());
    }
  }

  void knocked() {
    head |= Packet.Report.KNOCKED;
  }

  /** A parent whose table was full cannot know, and gathers to the end of its level. */
  boolean allReported() {
    return children < DuplicateFilter.OF_A_SENSOR && reported.closed() >= children;
  }

  /** Gives what has been gathered, and starts afresh for the next check. */
  long takeHead(Mote mote) {
    long taken = head;
    head = 0;
    reported = new DuplicateFilter(mote);
    return taken;
  }

  /** Forgets any report that came too late for its check. A knock is kept. */
  void dropLateReports(Mote mote) {
    head = takeHead(mote) & Packet.Report.KNOCKED;
  }
}
