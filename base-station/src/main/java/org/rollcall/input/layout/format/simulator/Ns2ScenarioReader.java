package org.rollcall.input.layout.format.simulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rollcall.field.DiscLinks;
import org.rollcall.field.Mobility;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.InputLimits;
import org.rollcall.input.layout.text.NumberParser;

/**
 * Reads the positions and moves of an ns-2 scenario, as setdest, BonnMotion and SUMO write them.
 * The Tcl is read as text, and nothing is run.
 */
public final class Ns2ScenarioReader {
  public static final String START = "(?m)^\\h*+\\$\\S++\\h++set\\h++[XY]_\\h";

  /** The range at which ns-2's usual radio hears, and setdest counts its hops. */
  private static final double USUAL_RANGE_METRES = 250;

  /** Anything longer is some other part of a script. */
  private static final int MAX_COMMAND_CHARS = 250;

  private static final Pattern COMMAND =
      Pattern.compile(
          "\\h*+(?:\\$\\w++\\h++at\\h++(\\S++|\\[[^\\]]*+\\])\\h++[\"{]\\h*+)?\\\\?\\$(\\S++)\\h++(?:set\\h++([XYZ])_|setdest)\\h++([^\"}]*+)[\"}]?\\h*+");
  private static final Pattern SETS_A_PLACE =
      Pattern.compile("\\$\\S++\\h++(?:set\\h++[XY]_|setdest)\\h");
  private static final Pattern NUMBERED = Pattern.compile("(.*?)\\(?(\\d{1,9})\\)?");

  /** A speed of NaN is a jump, which leaves a coordinate of NaN as it was. */
  private record Move(double seconds, double x, double y, double speed) {
    Stop end(Stop from) {
      if (Double.isNaN(speed)) {
        return new Stop(
            from.node, seconds, Double.isNaN(x) ? from.x : x, Double.isNaN(y) ? from.y : y);
      }
      double metres = StrictMath.hypot(x - from.x, y - from.y);
      return speed == 0 ? from : new Stop(from.node, seconds + metres / speed, x, y);
    }
  }

  private record Stop(int node, double seconds, double x, double y) {}

  private record Walker(FileLine place, double[] start, List<Move> moves) {}

  private final SiteDraft draft;
  private final Map<String, Walker> walkers = new LinkedHashMap<>();
  private final List<Stop> stops = new ArrayList<>();
  private boolean countsHops;
  private long moves;

  private Ns2ScenarioReader(SiteDraft draft) {
    this.draft = draft;
    draft.text.forEachLine(this::takeLine);
    if (walkers.isEmpty()) {
      throw draft.text.problem(
          "no node is given a position; expected lines such as $node_(0) set X_ 12.5");
    }
    // $node_(7) is node 7, unless there is a $sink(7) as well.
    boolean oneFamily =
        walkers.keySet().stream().allMatch(name -> NUMBERED.matcher(name).matches())
            && walkers.keySet().stream().map(name -> part(name, "$1")).distinct().count() == 1;
    walkers.forEach((name, walker) -> add(oneFamily ? part(name, "$2") : name, walker));
  }

  public static void read(SiteDraft draft) {
    var script = new Ns2ScenarioReader(draft);
    draft.noteFormat("ns-2 scenario, " + draft.nodes.size() + " nodes");
    if (script.moves > 0) {
      draft.course = script.course();
      draft.notes.add(
          "moves, which a diagnosis follows in emulated time (--mobility waypoint:0 holds the nodes still): "
              + script.moves);
    }
    if (script.countsHops) {
      draft.disk = DiscLinks.perfect(USUAL_RANGE_METRES);
      draft.notes.add(
          "its hop counts are for a range of 250 m, which holds unless --range is given");
    }
  }

  /** Where the script has each node of the draft at each time, from its start on. */
  public static Mobility.Course course(SiteDraft draft) {
    return new Ns2ScenarioReader(draft).course();
  }

  private Mobility.Course course() {
    return new Mobility.Course(
        stops.stream().mapToInt(Stop::node).toArray(),
        stops.stream().mapToDouble(Stop::seconds).toArray(),
        stops.stream().mapToDouble(Stop::x).toArray(),
        stops.stream().mapToDouble(Stop::y).toArray());
  }

  private static String part(String name, String group) {
    return NUMBERED.matcher(name).replaceFirst(group);
  }

  private void takeLine(String line, FileLine place) {
    for (var statement : line.replaceAll("\\h+", " ").split(";", -1)) {
      if (statement.stripLeading().startsWith("#")) {
        return;
      }
      if (statement.length() > MAX_COMMAND_CHARS) {
        continue;
      }
      countsHops |= statement.contains("set-dist");
      var command = COMMAND.matcher(statement);
      if (command.matches()
          && !command.group(2).contains("$")
          && !(command.group(1) + command.group(4)).matches(".*[$\\[].*")) {
        take(command, place);
      } else if (statement.contains("set") && SETS_A_PLACE.matcher(statement).find()) {
        throw place.problem(
            "%s is cut short or computed, and no Tcl is run; give each node and number as it is",
            FileLine.quote(statement.strip()));
      }
    }
  }

  private void take(Matcher command, FileLine place) {
    var name = command.group(2);

    draft.hold(command.group(), place);
    var walker =
        walkers.computeIfAbsent(
            name,
            unused ->
                new Walker(place, new double[] {Double.NaN, Double.NaN, 0}, new ArrayList<>()));
    double[] values =
        Arrays.stream(command.group(4).strip().split("\\h+", 4))
            .mapToDouble(word -> number(word, place))
            .toArray();
    int axis = command.group(3) == null ? -1 : "XYZ".indexOf(command.group(3));
    double seconds = command.group(1) == null ? 0 : number(command.group(1), place);
    if (values.length != (axis < 0 ? 3 : 1) || seconds < 0 || (axis < 0 && values[2] < 0)) {
      throw place.problem(
          "expected set X_ METRES or setdest X Y SPEED, with no negative time or speed");
    }
    if (axis >= 0 && (seconds == 0 || (axis < 2 && Double.isNaN(walker.start()[axis])))) {
      walker.start()[axis] = values[0];
    } else if (axis < 2) {
      moves++;
      double x = axis == 1 ? Double.NaN : values[0];
      double y = axis < 0 ? values[1] : axis == 1 ? values[0] : Double.NaN;
      walker.moves().add(new Move(seconds, x, y, axis < 0 ? values[2] : Double.NaN));
    }
  }

  private void add(String id, Walker walker) {
    double[] start = walker.start();
    if (Double.isNaN(start[0] + start[1])) {
      draft.addUnplaced(id, walker.place());
      return;
    }
    int node = draft.nodes.size();
    draft.add(id, start[0], start[1], start[2], walker.place());
    var from = new Stop(node, 0, start[0], start[1]);
    var to = from;
    walker.moves().sort(Comparator.comparingDouble(Move::seconds));
    for (Move move : walker.moves()) {
      stops.add(from);
      // A new order ends the last one, wherever the node has got to.
      double share = 1;
      if (to.seconds() > move.seconds()) {
        share = (move.seconds() - from.seconds()) / (to.seconds() - from.seconds());
      } else {
        stops.add(to);
      }
      double x = from.x() + share * (to.x() - from.x());
      double y = from.y() + share * (to.y() - from.y());
      from = new Stop(node, move.seconds(), x, y);
      to = move.end(from);
    }
    stops.add(from);
    stops.add(to);
  }

  private static double number(String word, FileLine place) {
    double value = NumberParser.withPoint("the value", word, place);
    if (Math.abs(value) > InputLimits.MAX_COORDINATE_METRES) {
      throw place.problem("%s is beyond the limit of 1e9", FileLine.quote(word));
    }
    return value;
  }
}
