package org.rollcall.output.timeline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.rollcall.diagnosis.result.RunEvent;
import org.rollcall.field.Area;
import org.rollcall.field.Field;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.output.report.DiagnosisHistory;
import org.rollcall.settings.SettingValue;
import org.rollcall.state.hardware.FrameTiming;
import org.rollcall.text.HumanReadable;

/** Keeps the rounds, faults, alarms and skipped stretches of a run. */
final class MarkRecorder {

  private static final int[] NOBODY = {};

  private record Span(long start, long end) {}

  private final Deployment deployment;
  private final TimelineNodes nodes;
  private final List<TimelineData.Mark> marks = new ArrayList<>();

  /** The station tells of a round only once it has drawn its conclusions. */
  private final Queue<Span> untoldRounds = new ArrayDeque<>();

  MarkRecorder(Deployment deployment, TimelineNodes nodes) {
    this.deployment = deployment;
    this.nodes = nodes;
  }

  void round(long start, long end) {
    untoldRounds.add(new Span(start, end));
  }

  void skipped(long start, long end) {
    String text =
        "The monitor did not emulate these "
            + HumanReadable.time((end - start) / FrameTiming.MICROS_PER_SECOND)
            + ". --exact emulates every check.";
    marks.add(new TimelineData.Mark("skipped", start, end, "Skipped", text, NOBODY, null));
  }

  void add(RunEvent event) {
    if (event instanceof RunEvent.Asked round) {
      Span span = untoldRounds.remove();
      String text =
          "%s %s of %s answered. %s"
              .formatted(
                  round.why(),
                  round.answered(),
                  deployment.roster().size(),
                  DiagnosisHistory.outcome(round));
      marks.add(
          new TimelineData.Mark(
              "round",
              span.start(),
              span.end(),
              "Round " + round.round() + ", " + round.purpose(),
              text,
              NOBODY,
              null));
    } else if (event instanceof RunEvent.Changed fault) {
      fault(fault);
    } else if (event instanceof RunEvent.Alarm alarm) {
      instant("alarm", alarm.seconds(), "Alarm for", alarm.sensors());
    } else if (event instanceof RunEvent.Returned returned) {
      instant("alarm", returned.seconds(), "Alarm cleared for", returned.sensors());
    }
  }

  List<TimelineData.Mark> within(long from, long to) {
    return marks.stream()
        .filter(mark -> mark.end() >= from && mark.start() <= to)
        .sorted(
            Comparator.comparingLong(TimelineData.Mark::start)
                .thenComparing(mark -> mark.kind().equals("round")))
        .toList();
  }

  private void fault(RunEvent.Changed fault) {
    Area area = fault.area();
    Double seconds = fault.forSeconds();
    if (area == null || seconds == null) {
      instant("fault", fault.seconds(), StringUtils.capitalize(fault.change()), fault.sensors());
      return;
    }
    Field field = deployment.field();
    int[] covered =
        IntStream.range(0, field.numberAt().length)
            .filter(node -> area.contains(field.positions(), node))
            .toArray();
    List<String> labels =
        Arrays.stream(covered)
            .map(node -> field.numberAt()[node])
            .sorted()
            .mapToObj(nodes::labelOfAddress)
            .toList();
    marks.add(
        new TimelineData.Mark(
            "fault",
            micros(fault.seconds()),
            micros(fault.seconds() + seconds),
            "Jammed " + few(labels) + " for " + HumanReadable.time(seconds),
            "A jammed node is alive, but receives nothing and never finds the channel clear.",
            places(Arrays.stream(covered)),
            new double[] {area.x(), area.y(), area.radius()}));
  }

  private void instant(String kind, double seconds, String what, List<String> ids) {
    IntStream befallen =
        ids.stream().mapToInt(id -> deployment.node(SettingValue.of(id, "an event")));
    marks.add(
        new TimelineData.Mark(
            kind,
            micros(seconds),
            micros(seconds),
            what + " " + few(ids),
            "",
            places(befallen),
            null));
  }

  private int[] places(IntStream some) {
    return some.filter(nodes::hasStrip).map(nodes::place).toArray();
  }

  private static String few(List<String> ids) {
    return ids.isEmpty() ? "no one" : HumanReadable.ids(ids, HumanReadable.IDS_IN_A_LINE);
  }

  private static long micros(double seconds) {
    return Math.round(seconds * FrameTiming.MICROS_PER_SECOND);
  }
}
