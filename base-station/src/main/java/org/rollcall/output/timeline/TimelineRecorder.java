package org.rollcall.output.timeline;

import static org.rollcall.text.HumanReadable.count;
import static org.rollcall.text.HumanReadable.whole;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.diagnosis.result.RunEvent;
import org.rollcall.field.Field;
import org.rollcall.firmware.SendResult;
import org.rollcall.mote.chip.MoteOutput;
import org.rollcall.radio.FrameFate;
import org.rollcall.radio.StepOutcome;
import org.rollcall.radio.csma.ChannelRecord;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.text.HumanReadable;

/** Follows a run, and keeps as much of it as lies in a scope and fits a page. */
public final class TimelineRecorder {

  private static final int MAX_LINES = 100_000;
  private static final int MAX_LINE_LETTERS = 500;

  private final PreparedScenario prepared;
  private final TimelineScope scope;
  private final TimelineNodes nodes;
  private final FrameRecorder frames;
  private final MarkRecorder marks;

  /** The fates of this instant, whose frame may yet be to come. */
  private final List<ChannelRecord.Reached> waiting = new ArrayList<>();

  private final List<TimelineData.Line> lines = new ArrayList<>();

  /** How far the calendar is ahead of the field's clock. */
  private long skippedMicros;

  // Times of the calendar.
  private long now;
  private long until;

  private boolean begun;
  private long entries;
  private long linesLeftOut;

  public TimelineRecorder(PreparedScenario prepared, TimelineScope scope) {
    this.prepared = prepared;
    this.scope = scope;
    Field field = prepared.deployment().field();
    boolean ourProtocol =
        prepared
            .scenario()
            .value(Settings.FIRMWARE)
            .equals(Scenario.EMPTY.value(Settings.FIRMWARE));
    nodes = new TimelineNodes(prepared.deployment(), scope);
    frames =
        new FrameRecorder(
            nodes,
            new FrameContent(ourProtocol, field.sensors(), nodes::labelOfAddress),
            field.numberAt());
    marks = new MarkRecorder(prepared.deployment(), nodes);
    until = scope.toMicros();
  }

  /** To be called before the nodes boot. */
  public void follow(DiagnosisRunner running) {
    followAir(running);
    running.listen(this::add);
  }

  /** The same for a monitor, which tells of faults and alarms itself, through {@link #add}. */
  public void followMonitored(DiagnosisRunner running) {
    followAir(running);
    running.listen(
        event -> {
          if (event instanceof RunEvent.Asked) {
            add(event);
          }
        });
  }

  /** Takes a round, a fault or an alarm. Other events are passed over. */
  public synchronized void add(RunEvent event) {
    marks.add(event);
  }

  /** Says how much of the calendar a monitor has skipped so far. */
  public synchronized void skipped(long micros) {
    if (micros > skippedMicros) {
      marks.skipped(now, now + micros - skippedMicros);
      now += micros - skippedMicros;
      skippedMicros = micros;
    }
  }

  synchronized boolean hasBegun() {
    return begun;
  }

  /** Whether the page's size, and not only its scope, has left something out. */
  synchronized boolean overflowed() {
    return until < scope.toMicros()
        || linesLeftOut > 0
        || nodes.withStrips() == TimelineScope.MAX_NODES;
  }

  /** What the run has and the page does not, a sentence each. */
  public synchronized List<String> leftOut() {
    List<String> sentences = new ArrayList<>();
    int all = prepared.deployment().field().numberAt().length;
    if (frames.kept() < frames.seen()) {
      sentences.add(
          "%s of the run's %s."
              .formatted(whole(frames.seen() - frames.kept()), count(frames.seen(), "frame")));
    }
    if (scope.fromMicros() > 0) {
      sentences.add(
          "All before %s, by --timeline-from%s."
              .formatted(
                  seconds(scope.fromMicros()),
                  scope.fromMicros() < now ? "" : ", though the run ends at " + seconds(now)));
    }
    if (until < now) {
      sentences.add(
          "All from %s to the end at %s, %s."
              .formatted(
                  seconds(until),
                  seconds(now),
                  until < scope.toMicros()
                      ? "since the page is full; choose with --timeline-from, --timeline-to and --timeline-area"
                      : "by --timeline-to"));
    }
    if (nodes.withStrips() < all) {
      sentences.add(
          "The strips of %s of %s, %s."
              .formatted(
                  whole(all - nodes.withStrips()),
                  count(all, "node"),
                  nodes.withStrips() < TimelineScope.MAX_NODES
                      ? "by --timeline-area"
                      : "since a page holds the nearest "
                          + whole(TimelineScope.MAX_NODES)
                          + "; choose with --timeline-area"));
    }
    if (linesLeftOut > 0) {
      sentences.add("The last " + count(linesLeftOut, "line") + " of the logs.");
    }
    return sentences;
  }

  /** Ends the recording. */
  public synchronized String page() {
    takeFates();
    Scenario scenario = prepared.scenario();
    long from = scope.fromMicros();
    long to = Math.max(from + 1, Math.min(until, now));
    var data =
        new TimelineData(
            from,
            to,
            now,
            prepared.conditions().mobility() != null,
            RadioStateStrip.NAMES,
            Arrays.stream(FrameFate.values()).map(Enum::name).toList(),
            nodes.finish(),
            nodes.links(),
            frames.finish(),
            marks.within(from, to),
            lines,
            leftOut());
    String firmware = scenario.value(Settings.FIRMWARE);
    return TimelinePage.of(
        "Timeline of %s, seed %s"
            .formatted(
                firmware.equals(Scenario.EXTERNAL_FIRMWARE)
                    ? "an external firmware"
                    : "the firmware " + firmware,
                prepared.conditions().seed()),
        data);
  }

  private void followAir(DiagnosisRunner running) {
    running.emulation().traceTo(this::take);
    running.emulation().watch(this::stepped);
  }

  private synchronized void stepped(StepOutcome step) {
    takeFates();
    now = step.endMicros() + skippedMicros;
    if (step.tree() != null) {
      marks.round(step.startMicros() + skippedMicros, now);
    }
  }

  private synchronized void take(ChannelRecord record) {
    begun = true;
    if (record.micros() + skippedMicros > now) {
      takeFates();
      now = record.micros() + skippedMicros;
    }
    int node = record.node();
    if (record instanceof ChannelRecord.Reached reached) {
      waiting.add(reached);
    } else if (record instanceof ChannelRecord.Entered entered
        && now < until
        && nodes.hasStrip(node)) {
      nodes.strip(node).enter(now, entered.state());
      entries += inTime() ? 1 : 0;
    } else if (record instanceof ChannelRecord.OnAir sent) {
      if (now < until
          && (frames.kept() >= scope.maxFrames() || entries >= TimelineScope.MAX_ENTRIES)) {
        until = now;
      }
      frames.start(node, now, sent.frame(), inTime());
    } else if (record instanceof ChannelRecord.GaveUp send) {
      line(node, "gave up a send, " + why(send.result()), true);
    } else if (record instanceof ChannelRecord.Said said) {
      if (said.output() instanceof MoteOutput.Log log) {
        line(node, log.text(), false);
      } else if (said.output() instanceof MoteOutput.Failure failure) {
        line(node, "the firmware failed: " + failure.cause(), false);
      }
    }
  }

  private static String why(SendResult failed) {
    return failed.status() == SendResult.Status.NO_ACK
        ? "unacknowledged after " + count(failed.transmissions(), "transmission")
        : "since the channel stayed busy";
  }

  private void takeFates() {
    for (ChannelRecord.Reached at : waiting) {
      entries += frames.reach(at.sender(), at.node(), at.fate(), at.dbm()) ? 1 : 0;
    }
    waiting.clear();
  }

  private void line(int node, String text, boolean byRadio) {
    if (!inTime() || !nodes.hasStrip(node)) {
      return;
    }
    if (lines.size() < MAX_LINES) {
      lines.add(
          new TimelineData.Line(
              now,
              nodes.place(node),
              HumanReadable.printable(StringUtils.abbreviate(text, MAX_LINE_LETTERS)),
              byRadio));
    } else {
      linesLeftOut++;
    }
  }

  private boolean inTime() {
    return now >= scope.fromMicros() && now < until;
  }

  private static String seconds(long micros) {
    return BigDecimal.valueOf(micros, 6).stripTrailingZeros().toPlainString() + " s";
  }
}
