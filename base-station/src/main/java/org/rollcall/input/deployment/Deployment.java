package org.rollcall.input.deployment;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rollcall.error.BadInputException;
import org.rollcall.field.DiskRadio;
import org.rollcall.field.Field;
import org.rollcall.field.Point;
import org.rollcall.input.roster.Coordinates;
import org.rollcall.input.roster.Roster;
import org.rollcall.input.scenario.Scenario;
import org.rollcall.input.scenario.Setting;
import org.rollcall.input.scenario.Value;
import org.rollcall.wording.Figures;

/**
 * A field with its sensors' names.
 *
 * @param notes what was read and what was chosen, a line each
 * @param fileOrder for each node of the layout file, its roster number, or 0 if it is the station
 */
public record Deployment(
    Roster roster, Field field, List<String> notes, int[] fileOrder, Coordinates coordinates) {
  /** Builds the field that a scenario describes, with every sensor healthy. */
  public static Deployment of(Scenario scenario) {
    boolean fromFiles = scenario.has(Setting.LAYOUT) || scenario.has(Setting.LINKS);
    int sources =
        (fromFiles ? 1 : 0)
            + (scenario.has(Setting.RANDOM) ? 1 : 0)
            + (scenario.has(Setting.GRID) ? 1 : 0);
    if (sources != 1) {
      throw new BadInputException(
          (sources == 0 ? "no field is given" : "more than one field is given")
              + "; use a scenario file, or one of --layout FILE, --links FILE, --random N and --grid WxH");
    }
    refuse(
        scenario,
        Setting.DEGREE,
        !scenario.has(Setting.RANDOM),
        "only a --random field has a degree to set; use --range");
    refuse(scenario, Setting.COLUMNS, !fromFiles, "a generated field has no columns");
    refuse(
        scenario,
        Setting.BASE,
        scenario.has(Setting.BASE_ID),
        "--base-id places the station too; give only one of them");
    refuse(
        scenario,
        Setting.BASE,
        scenario.has(Setting.LINKS),
        "measured links say nothing of a new place; name a node with --base-id");
    refuse(
        scenario,
        Setting.RANGE,
        scenario.has(Setting.LINKS),
        "measured links take the place of a range; choose among them with --min-link");
    return fromFiles ? Surveying.read(scenario) : Generating.make(scenario);
  }

  /** The node of a sensor that the user has named. */
  public int node(Value id) {
    return field
        .nodeOf()[
        roster
            .number(id.text())
            .orElseThrow(
                () ->
                    id.problem(
                        "no sensor has the ID \""
                            + id.text()
                            + "\"; "
                            + hint(id.text(), roster.ids())))];
  }

  /** The nodes of one ID, or of several with commas between. */
  public IntStream nodes(Value ids) {
    return roster.number(ids.text()).isPresent()
        ? IntStream.of(node(ids))
        : Arrays.stream(ids.text().split(","))
            .filter(id -> !id.isBlank())
            .mapToInt(id -> node(ids.part(id)));
  }

  /** The IDs of the sensors among some nodes, in roster order. */
  public List<String> ids(IntStream nodes) {
    return roster.ids(
        nodes.filter(node -> node != Field.STATION).map(node -> field.numberAt()[node]));
  }

  /** Refuses a field in which no diagnosis could hear anyone. */
  public void requireStationInRange() {
    if (field.links().degree(Field.STATION) > 0) {
      return;
    }
    DiskRadio radio = field.radio();
    Point station = field.positions().at(Field.STATION);
    int nearest = field.positions().nearest(station, 1);
    double metres = Math.sqrt(field.positions().distanceSquared(nearest, station));
    if (radio == null || metres <= radio.rangeMetres()) {
      throw new BadInputException(
          "the station has no usable link to any sensor; lower --min-link, or choose another --base-id");
    }
    throw new BadInputException(
        "the station at "
            + Figures.point(station)
            + " is out of every sensor's range: the nearest, "
            + roster.id(field.numberAt()[nearest])
            + " at "
            + Figures.point(field.positions().at(nearest))
            + ", is "
            + Figures.brief(metres)
            + " m away and the range is "
            + Figures.brief(radio.rangeMetres())
            + " m; change --base or --range");
  }

  /** What to tell someone who has named an unknown ID. */
  static String hint(String unknown, List<String> ids) {
    return ids.stream()
        .filter(unknown::equalsIgnoreCase)
        .findFirst()
        .map(id -> "did you mean " + id + "?")
        .orElse("the IDs run from " + ids.get(0) + " to " + ids.get(ids.size() - 1));
  }

  private static void refuse(Scenario scenario, Setting setting, boolean misplaced, String why) {
    if (misplaced && scenario.has(setting)) {
      throw scenario.all(setting).get(0).problem(why);
    }
  }
}
