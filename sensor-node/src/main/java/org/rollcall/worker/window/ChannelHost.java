package org.rollcall.worker.window;

import com.typesafe.config.Config;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.rollcall.field.Field;
import org.rollcall.firmware.Mote;
import org.rollcall.mote.chip.ChipOrders;
import org.rollcall.radio.csma.Announcement;
import org.rollcall.radio.csma.Channel;
import org.rollcall.radio.csma.ChannelPart;
import org.rollcall.radio.csma.ChannelRecord;
import org.rollcall.radio.csma.NodeConditions;
import org.rollcall.radio.csma.SignalReach;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldState;
import org.rollcall.state.NodeLiveness;
import org.rollcall.worker.dispatch.FieldThreads;
import org.rollcall.worker.motes.FirmwareSource;
import org.rollcall.worker.motes.HangWatch;
import org.rollcall.worker.motes.MoteHost;
import org.rollcall.worker.region.RegionAssignment;
import org.rollcall.worker.region.RegionPartition;

/** One JVM's regions under the packet radio: a part of the channel for each of its threads. */
final class ChannelHost implements AutoCloseable {
  /** With fewer sensors, a thread's share of a window is less work than handing it over. */
  private static final int SENSORS_A_THREAD = 4000;

  /** Each thread has this many patches, so that a flood keeps all of them busy at once. */
  private static final int PATCHES_A_THREAD = 6;

  /** A stretch stops this often in real time, so that the run can be seen to go on. */
  private static final long LONGEST_STRETCH_NANOS = 250_000_000;

  private static final int MOST_RECORDS = 50_000;

  final WindowInbox inbox;

  private final int member;
  private final FieldState state;
  private final RegionPartition regions;
  private final List<MoteHost> motes = new ArrayList<>();
  private final ChannelPart[] parts;
  private final boolean[] busy;
  private final ChannelPart.Standing[] standings;
  private final ChannelPartThreads threads;
  private final HangWatch watch;
  private final BitSet nodes = new BitSet();
  private Field present;
  private SignalReach reach;
  private NodeLiveness lives;
  private int[] owners = {};
  private long settledMicros;
  private long nowMicros;

  // The window under way.
  private List<Announcement> announced = List.of();
  private long endMicros;
  private boolean drains;

  /** Tells {@code stuck} of all that this JVM's motes have put out, if one of them hangs. */
  <T> ChannelHost(
      ActorContext<T> owner,
      int member,
      FieldState state,
      FirmwareSource firmware,
      Consumer<List<ChannelRecord>> stuck) {
    Config config = owner.getSystem().settings().config();
    int sensors = state.field().sensors();
    this.member = member;
    this.state = state;
    this.regions = RegionPartition.of(sensors);
    this.present = state.present();
    this.reach = SignalReach.of(state);
    this.lives = state.lives();
    this.inbox = new WindowInbox(member, config.getBoolean("rollcall.loopback-shortcut"));
    int given = state.conditions().settings().value(Settings.THREADS);
    int count =
        given > 0
            ? Math.min(given, regions.count())
            : Math.max(
                1,
                Math.min(FieldThreads.configured(owner.getSystem()), sensors / SENSORS_A_THREAD));
    this.parts = new ChannelPart[count];
    for (int part = 0; part < count; part++) {
      motes.add(new MoteHost(owner, state, firmware));
      parts[part] = new ChannelPart(state, reach, motes.get(part));
    }
    this.busy = new boolean[count];
    this.standings = new ChannelPart.Standing[count];
    this.threads =
        new ChannelPartThreads(
            count, part -> standings[part] = parts[part].runWindow(announced, endMicros, drains));
    this.watch =
        new HangWatch(
            motes,
            config.getDuration("rollcall.firmware-patience"),
            ofBatch -> stuck.accept(takeRecords(ofBatch)));
  }

  /** What a channel's thread does until the host is closed. */
  @FunctionalInterface
  interface Loop {
    void run() throws IOException, InterruptedException;
  }

  /** Starts the thread that calls {@link #run}. */
  void start(Loop loop, Consumer<Throwable> broken) {
    ChannelPartThreads.start(
        "channel",
        () -> {
          try (inbox) {
            loop.run();
          } catch (CancellationException closed) {
            // Nobody waits for the rest of the stretch.
          } catch (IOException | InterruptedException | RuntimeException | Error problem) {
            broken.accept(problem);
          }
        });
  }

  /**
   * Runs this JVM's share of a stretch, which all members of the assignment must be doing.
   *
   * @param fromMicros the field's time, which new conditions hold from
   */
  Channel.Progress run(
      long number,
      RegionAssignment assignment,
      long fromMicros,
      Channel.Stretch stretch,
      BooleanSupplier halted) {
    prepare(assignment, fromMicros, stretch);
    var exchange =
        new WindowExchange(
            number, member, assignment, regions, state.linksChange() ? null : reach, inbox, halted);
    boolean whole = parts.length == 1 && assignment.hosts().size() == 1;
    long length = whole ? Mote.REACTION_MICROS : ChannelPart.NOTICE_MICROS;
    long startNanos = System.nanoTime();
    long stop = stretch.untilMicros();
    catchUp(List.of());
    while (true) {
      long next = Long.MAX_VALUE;
      int records = 0;
      List<Announcement> fresh = new ArrayList<>();
      for (int part = 0; part < parts.length; part++) {
        ChannelPart.Standing standing = standings[part];
        next = Math.min(next, standing.nextMicros());
        stop = Math.min(stop, standing.stopMicros());
        records += standing.records();
        if (busy[part]) {
          fresh.addAll(standing.announcements());
        }
      }
      if (endMicros > fromMicros
          && (records > MOST_RECORDS || System.nanoTime() - startNanos > LONGEST_STRETCH_NANOS)) {
        stop = Math.min(stop, endMicros);
      }
      WindowPlan plan = exchange.next(next, stop, fresh);
      if (plan == null) {
        catchUp(fresh);
        return finish(stretch);
      }
      stop = plan.stopMicros();
      long start = plan.startMicros();
      if (start >= stop) {
        catchUp(plan.announced());
        nowMicros = stop == ChipOrders.NEVER ? nowMicros : stop;
        return finish(stretch);
      }
      runWindow(plan.announced(), start + Math.min(length, stop - start), whole);
      nowMicros = Math.max(nowMicros, endMicros);
    }
  }

  int actors() {
    return motes.stream().mapToInt(MoteHost::actors).sum();
  }

  /** Those that this JVM runs. */
  BitSet nodes() {
    return nodes;
  }

  /** May be called from any thread, and makes the channel's thread give up. */
  @Override
  public void close() {
    watch.close();
    threads.close();
    motes.forEach(MoteHost::close);
    inbox.stop();
  }

  @SuppressWarnings("ReferenceEquality") // The field is replaced when its links change.
  private void prepare(RegionAssignment assignment, long fromMicros, Channel.Stretch stretch) {
    NodeConditions conditions = stretch.conditions();

    // A worker that has only just joined starts at the time of the field.
    if (owners.length == 0) {
      nowMicros = fromMicros;
      settledMicros = fromMicros;
    }
    for (ChannelPart part : parts) {
      part.advanceTo(nowMicros);
      part.capture(stretch.captures());
      part.trace(stretch.traces());
    }
    if (conditions != null) {
      if (state.present() != present) {
        present = state.present();
        reach = SignalReach.of(state);
      }
      assign(assignment.owners());
      for (ChannelPart part : parts) {
        part.follow(conditions, reach, lives);
      }
      lives = conditions.lives();
    }
    stretch.wired().forEach(parts[0]::overWire);
  }

  /** A region keeps to one thread for good, so a worker that joins or leaves moves no other. */
  private void assign(int[] given) {
    if (Arrays.equals(given, owners)) {
      return;
    }
    owners = given;
    nodes.clear();
    int patch = Math.max(1, owners.length / (parts.length * PATCHES_A_THREAD));
    for (int part = 0; part < parts.length; part++) {
      var own = new BitSet();
      if (member == RegionAssignment.STATION && part == 0) {
        state.field().links().wiredNodes().forEach(own::set);
      }
      for (int region = 0; region < owners.length; region++) {
        if (owners[region] == member && region / patch % parts.length == part) {
          own.set(regions.firstNode(region), regions.endNode(region));
        }
      }
      parts[part].assign(own, settledMicros);
      nodes.or(own);
    }
  }

  /**
   * A window of no length. Nothing is announced in it, and all motes answer what they were told.
   */
  private void catchUp(List<Announcement> news) {
    runWindow(news, 0, true);
  }

  private void runWindow(List<Announcement> news, long end, boolean drain) {
    announced = news;
    endMicros = end;
    drains = drain;
    for (int part = 0; part < parts.length; part++) {
      busy[part] = drain || !news.isEmpty() || standings[part].nextMicros() < end;
    }
    threads.run(busy);
  }

  private Channel.Progress finish(Channel.Stretch stretch) {
    long nextMicros = Long.MAX_VALUE;
    for (ChannelPart part : parts) {
      part.advanceTo(nowMicros);
      nextMicros = Math.min(nextMicros, part.nextMicros());
    }
    if (stretch.settles()) {
      synchronized (state) {
        Arrays.stream(parts).forEach(ChannelPart::settle);
      }
      settledMicros = nowMicros;
    }
    return new Channel.Progress(nowMicros, nextMicros, takeRecords(List.of()));
  }

  private List<ChannelRecord> takeRecords(List<ChannelRecord> later) {
    List<ChannelRecord> records = new ArrayList<>();
    for (ChannelPart part : parts) {
      part.takeRecords(records);
    }
    records.addAll(later);
    records.sort(ChannelRecord.IN_ORDER);
    return records;
  }
}
