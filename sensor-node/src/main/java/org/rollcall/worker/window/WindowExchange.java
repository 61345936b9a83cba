package org.rollcall.worker.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Field;
import org.rollcall.proto.WindowProto;
import org.rollcall.radio.csma.Announcement;
import org.rollcall.radio.csma.ChannelPart;
import org.rollcall.radio.csma.SignalReach;
import org.rollcall.worker.region.RegionAssignment;
import org.rollcall.worker.region.RegionPartition;

/**
 * Agrees with the other JVMs on the windows of one stretch. After a window, those that took part
 * tell each other what their nodes have announced and when they next have work. From that each
 * works out the same plan for the next window. A JVM without work is left alone, until the first of
 * those at work sends it a plan.
 */
final class WindowExchange {
  private final long stretch;
  private final RegionAssignment assignment;
  private final List<Integer> members;
  private final int self;
  private final RegionPartition regions;
  private final WindowInbox inbox;
  private final BooleanSupplier halted;

  /** Null if an announcement may reach anyone. */
  private final @Nullable SignalReach reach;

  private long number;
  private WindowPlan plan;

  /** The first window has no length, and all take part in it. */
  WindowExchange(
      long stretch,
      int member,
      RegionAssignment assignment,
      RegionPartition regions,
      @Nullable SignalReach reach,
      WindowInbox inbox,
      BooleanSupplier halted) {
    this.stretch = stretch;
    this.assignment = assignment;
    this.members = assignment.hosts().keySet().stream().sorted().toList();
    this.self = members.indexOf(member);
    this.regions = regions;
    this.reach = reach;
    this.inbox = inbox;
    this.halted = halted;
    var all = new boolean[members.size()];
    Arrays.fill(all, true);
    this.plan = new WindowPlan(new long[all.length], all, Long.MAX_VALUE, List.of());
  }

  /**
   * Ends this JVM's window, and waits for the next in which it takes part.
   *
   * @return null if the stretch was halted meanwhile
   */
  @Nullable WindowPlan next(long nextMicros, long stopMicros, List<Announcement> announced) {
    long[] next = plan.nextMicros().clone();
    next[self] = nextMicros;
    if (next.length == 1) {
      return new WindowPlan(next, plan.active(), stopMicros, announced);
    }

    boolean[] was = plan.active();
    var active = new boolean[was.length];
    List<Announcement> crossing = new ArrayList<>();
    for (Announcement announcement : announced) {
      if (noteReached(announcement, next, active)) {
        crossing.add(announcement);
      }
    }
    var report = message(stopMicros, crossing).addNextMicros(nextMicros);
    for (int other = 0; other < was.length; other++) {
      if (was[other] && other != self) {
        inbox.send(assignment, members.get(other), report);
      }
    }

    long stop = stopMicros;
    int first = self;
    List<Announcement> theirs = new ArrayList<>();
    for (int other = 0; other < was.length; other++) {
      if (was[other] && other != self) {
        int sender = members.get(other);
        WindowProto.Window in =
            inbox.await(
                stretch,
                number,
                one -> !one.getIsPlan() && one.getNumber() == number && one.getMember() == sender,
                halted);
        if (in == null) {
          return null;
        }
        first = Math.min(first, other);
        next[other] = in.getNextMicros(0);
        stop = Math.min(stop, in.getStopMicros());
        in.getAnnouncedList().forEach(one -> theirs.add(ChannelCodec.read(one)));
      }
    }
    crossing.addAll(theirs);
    crossing.forEach(announcement -> noteReached(announcement, next, active));
    theirs.addAll(announced);

    number++;
    plan = new WindowPlan(next, active, stop, theirs);
    long start = plan.startMicros();
    for (int place = 0; place < active.length; place++) {
      active[place] |= start >= stop || next[place] - start < ChannelPart.NOTICE_MICROS;
    }
    for (int place = 0; place < active.length; place++) {
      if (active[place] && !was[place] && first == self) {
        inbox.send(assignment, members.get(place), planMessage(crossing));
      }
    }
    return active[self] ? plan : awaitPlan(announced);
  }

  /** Its own last announcements are still news to this JVM's other parts. */
  private @Nullable WindowPlan awaitPlan(List<Announcement> own) {
    WindowProto.Window in = inbox.await(stretch, number + 1, WindowProto.Window::getIsPlan, halted);
    if (in == null) {
      return null;
    }
    number = in.getNumber();
    var next = new long[members.size()];
    var active = new boolean[next.length];
    for (int place = 0; place < next.length; place++) {
      next[place] = in.getNextMicros(place);
      active[place] = in.getActive(place);
    }
    List<Announcement> announced = new ArrayList<>(own);
    in.getAnnouncedList().forEach(one -> announced.add(ChannelCodec.read(one)));
    plan = new WindowPlan(next, active, in.getStopMicros(), announced);
    return plan;
  }

  /** Marks the other JVMs that an announcement concerns, and gives whether there are any. */
  private boolean noteReached(Announcement announcement, long[] next, boolean[] active) {
    int from = ownerOf(announcement.node());
    boolean any = false;
    for (int place = 0; place < next.length; place++) {
      int member = members.get(place);
      if (member != from
          && (reach == null
              || reach.reachesAny(announcement.node(), node -> ownerOf(node) == member))) {
        next[place] = Math.min(next[place], announcement.micros());
        active[place] = true;
        any = true;
      }
    }
    return any;
  }

  private int ownerOf(int node) {
    return node == Field.STATION || node > regions.sensors()
        ? RegionAssignment.STATION
        : assignment.owners()[regions.holding(node)];
  }

  private WindowProto.Window.Builder message(long stopMicros, List<Announcement> announced) {
    var out = WindowProto.Window.newBuilder().setStretch(stretch).setNumber(number);
    announced.forEach(announcement -> out.addAnnounced(ChannelCodec.write(announcement)));
    return out.setMember(members.get(self)).setStopMicros(stopMicros);
  }

  private WindowProto.Window.Builder planMessage(List<Announcement> crossing) {
    var out = message(plan.stopMicros(), crossing).setIsPlan(true);
    for (int place = 0; place < members.size(); place++) {
      out.addNextMicros(plan.nextMicros()[place]).addActive(plan.active()[place]);
    }
    return out;
  }
}
