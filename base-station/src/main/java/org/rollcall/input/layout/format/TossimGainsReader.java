package org.rollcall.input.layout.format;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.table.Delimiter;
import org.rollcall.input.layout.table.TableLines;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.NumberParser;

/** Reads a TOSSIM topology: {@code [gain] src dst dB} and {@code noise node floor range}. */
public final class TossimGainsReader {
  public static final String START = "(?im)^\\h*\"?(?:gain|noise)\"?[\\h,;]+\"?\\d";

  // TOSSIM's fit to the CC2420 radio: each of 46 symbols survives with probability
  // Phi(SLOPE * (snr - MIDPOINT)).
  private static final double SLOPE_PER_DB = 0.9794;
  private static final double MIDPOINT_DB = 2.3851;
  private static final int SYMBOLS = 46;

  /** TOSSIM has no floor of its own. This is the commonest reading in its usual noise traces. */
  private static final double USUAL_FLOOR_DB = -98;

  private TossimGainsReader() {}

  /** Whether rows are of three cells, most of them ending in negative decibels. */
  static boolean areBare(List<TableLines.Line> rows) {
    var cells = rows.stream().map(row -> cells(row.text())).toList();
    long gains =
        cells.stream()
            .filter(row -> !row.isEmpty() && row.get(3).matches("[-\u2212][1-9].*"))
            .count();
    return !rows.isEmpty() && !cells.get(0).isEmpty() && 2 * gains > rows.size();
  }

  public static void read(SiteDraft draft) {
    read(new TableLines(draft.text), draft);
  }

  static void read(TableLines lines, SiteDraft draft) {
    var links = draft.links;
    var floorsDb = new HashMap<Integer, Double>();
    var place = draft.text.at(1);
    for (var line = lines.next(); line != null; line = lines.next()) {
      if (line.isComment()) {
        continue;
      }
      place = draft.text.at(line.number());
      var cells = cells(line.text());
      if (cells.isEmpty()) {
        throw place.problem(
            "the line is %s; expected \"SRC DST DB\", \"gain SRC DST DB\" or \"noise NODE FLOOR RANGE\"",
            FileLine.quote(line.text()));
      }
      int node = links.node(cells.get(1), place);
      if (cells.get(0).equalsIgnoreCase("noise")) {
        floorsDb.put(node, decibels("the noise floor", cells.get(2), place));
        decibels("the noise range", cells.get(3), place);
      } else {
        int receiver = links.node(cells.get(2), place);
        links.add(node, receiver, decibels("the gain", cells.get(3), place), place);
      }
    }
    toDeliveries(draft, floorsDb, place);
    draft.noteFormat("TOSSIM gains");
    draft.notes.add("each link's delivery follows from its gain over the receiver's noise floor");
    if (!draft.hints.symmetric() && !links.hasTwoWayPair()) {
      draft.notes.add(
          "no pair is listed both ways; if the simulation's script adds the way back, give --columns symmetric=yes");
    }
    if (floorsDb.isEmpty()) {
      draft.notes.add(
          "the file has no noise lines, so a floor of -98 dBm is assumed; add \"noise NODE FLOOR 4\" for each node to change it");
    }
  }

  private static void toDeliveries(SiteDraft draft, Map<Integer, Double> floorsDb, FileLine end) {
    var normal = NormalDistribution.of(0, 1);
    draft.links.convert(
        (receiver, gainDb) -> {
          if (!floorsDb.isEmpty() && !floorsDb.containsKey(receiver)) {
            throw end.problem(
                "the file ends with no noise floor for node %s; if it is not cut short, add \"noise NODE -105 4\"",
                FileLine.quote(draft.nodes.ids().get(receiver)));
          }
          double snrDb = gainDb - floorsDb.getOrDefault(receiver, USUAL_FLOOR_DB);
          double symbol = normal.cumulativeProbability(SLOPE_PER_DB * (snrDb - MIDPOINT_DB));
          return StrictMath.pow(symbol, SYMBOLS);
        });
  }

  /** The four cells of a line, with the word "gain" put in if it is left out; else none. */
  private static List<String> cells(String line) {
    for (var delimiter : Delimiter.values()) {
      var cells = delimiter.split(line);
      boolean worded =
          !cells.isEmpty()
              && (cells.get(0).equalsIgnoreCase("gain") || cells.get(0).equalsIgnoreCase("noise"));
      if (worded && cells.size() == 4) {
        return cells;
      }
      if (!worded && cells.size() == 3 && NumberParser.isNumber(cells.get(2))) {
        return List.of("gain", cells.get(0), cells.get(1), cells.get(2));
      }
    }
    return List.of();
  }

  private static double decibels(String name, String cell, FileLine place) {
    // No gain runs to thousands, so a comma can only be a decimal mark.
    double value = NumberParser.withPoint(name, cell.replace(',', '.'), place);
    if (Math.abs(value) > 1000) {
      throw place.problem("%s is %s; expected decibels", name, FileLine.quote(cell));
    }
    return value;
  }
}
