package org.rollcall.output.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.rollcall.diagnosis.result.RunEvent;
import org.rollcall.field.Area;
import org.rollcall.radio.RoundTree;
import org.rollcall.radio.StepOutcome;
import org.rollcall.state.RadioCost;
import org.rollcall.text.HumanReadable;

/** What a diagnosis's page tells beyond its report: the rounds, the faults and the last tree. */
public final class DiagnosisHistory {

  /** So many rows are kept from the start of a long diagnosis, and as many from its end. */
  private static final int ROWS_AT_EACH_END = 150;

  /** A larger tree would be a smear on the map. */
  private static final int MAX_TREE_NODES = 20_000;

  /** A line of the table of rounds. */
  public sealed interface Row {}

  /** Its time and energy count from the end of the round before, so they include any wait. */
  public record Round(
      int number,
      String purpose,
      String why,
      String asked,
      int answered,
      String outcome,
      double endSeconds,
      double seconds,
      double joules)
      implements Row {}

  /** A change to the field before the end of the next round. */
  public record Fault(String text) implements Row {}

  /** Stands for the middle of a long diagnosis. */
  public record LeftOut(int rows) implements Row {}

  private final List<Row> rows = new ArrayList<>();
  private final Map<String, Integer> listedIn = new HashMap<>();
  private final Set<Area> jams = new LinkedHashSet<>();
  private RadioCost spent = new RadioCost(0, 0, 0, 0, 0, 0);
  private @Nullable RoundTree tree;
  private int leftOut;

  public synchronized void add(RunEvent event) {
    if (event instanceof RunEvent.Asked round) {
      RadioCost total = round.radio();
      add(
          new Round(
              round.round(),
              round.purpose(),
              round.why(),
              round.asked(),
              round.answered(),
              outcome(round),
              total.seconds(),
              total.seconds() - spent.seconds(),
              total.joules() - spent.joules()));
      spent = total;
      round.found().forEach(id -> listedIn.put(id, round.round()));
    } else if (event instanceof RunEvent.Changed fault) {
      add(new Fault(StringUtils.capitalize(fault.line())));
      if (fault.area() != null) {
        jams.add(fault.area());
      }
    }
  }

  public synchronized void add(StepOutcome step) {
    RoundTree latest = step.tree();
    if (latest != null) {
      tree = latest.node().length > MAX_TREE_NODES ? null : latest;
    }
  }

  public synchronized List<Row> rows() {
    List<Row> all = new ArrayList<>(rows);
    if (leftOut > 0) {
      all.add(ROWS_AT_EACH_END, new LeftOut(leftOut));
    }
    return all;
  }

  /** The round that last put a sensor on the list, or 0. */
  public synchronized int listedIn(String id) {
    return listedIn.getOrDefault(id, 0);
  }

  public synchronized List<Area> jams() {
    return List.copyOf(jams);
  }

  public synchronized @Nullable RoundTree tree() {
    return tree;
  }

  /** What a round showed, and what the station made of it, in sentences. */
  public static String outcome(RunEvent.Asked round) {
    List<String> parts = new ArrayList<>();
    if (round.tested() > 0) {
      parts.add(StringUtils.capitalize(round.result()));
    }
    if (!round.found().isEmpty()) {
      parts.add("Listed " + HumanReadable.ids(round.found(), HumanReadable.IDS_IN_A_LINE));
    }
    if (!round.cleared().isEmpty()) {
      parts.add("Cleared " + HumanReadable.ids(round.cleared(), HumanReadable.IDS_IN_A_LINE));
    }
    if (!round.remark().isEmpty()) {
      parts.add("Note: " + round.remark());
    }
    return parts.isEmpty() ? "" : String.join(". ", parts) + ".";
  }

  private void add(Row row) {
    rows.add(row);
    if (rows.size() > 2 * ROWS_AT_EACH_END) {
      rows.remove(ROWS_AT_EACH_END);
      leftOut++;
    }
  }
}
