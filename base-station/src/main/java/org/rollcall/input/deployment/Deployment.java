package org.rollcall.input.deployment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.field.DiscLinks;
import org.rollcall.field.Field;
import org.rollcall.field.Mobility;
import org.rollcall.field.Point;
import org.rollcall.field.RecordedNoise;
import org.rollcall.input.roster.CoordinateSystem;
import org.rollcall.input.roster.Roster;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.SettingValue;
import org.rollcall.settings.Settings;
import org.rollcall.text.HumanReadable;

/**
 * A field with its sensors' names.
 *
 * @param notes what was read and what was chosen, a line each
 * @param fileOrder for each node of the layout file, its roster number, or 0 if it is the station
 * @param motion how the layout file itself moves the nodes, if it does
 */
public record Deployment(
    Roster roster,
    Field field,
    List<String> notes,
    int[] fileOrder,
    CoordinateSystem coordinates,
    @Nullable Mobility motion) {
  /** Builds the field that a scenario describes, with every sensor healthy. */
  public static Deployment of(Scenario scenario) {
    boolean fromFiles = scenario.has(Settings.LAYOUT) || scenario.has(Settings.LINKS);
    int sources =
        (fromFiles ? 1 : 0)
            + (scenario.has(Settings.RANDOM) ? 1 : 0)
            + (scenario.has(Settings.GRID) ? 1 : 0);
    if (sources != 1) {
      throw new BadInputException(
          (sources == 0 ? "no field is given" : "more than one field is given")
              + "; use a scenario file, or one of --layout FILE, --links FILE, --random N and --grid WxH");
    }
    if (!scenario.has(Settings.RANDOM)) {
      scenario.refuse(Settings.DEGREE, "only a --random field has a degree to set; use --range");
    }
    if (!fromFiles) {
      scenario.refuse(Settings.FILE_FORMAT, "a generated field has no file");
      scenario.refuse(Settings.COLUMNS, "a generated field has no columns");
      scenario.refuse(Settings.SHEET, "a generated field has no workbook");
    }
    if (scenario.has(Settings.BASE_ID)) {
      scenario.refuse(Settings.BASE, "--base-id places the station too; give only one of them");
    }

    scenario.settings().stream()
        .filter(setting -> setting.topic() == Setting.Topic.AIR)
        .forEach(scenario::find);
    if (scenario.value(Settings.PLAY_LINKS) && !scenario.has(Settings.LINKS)) {
      scenario.refuse(Settings.PLAY_LINKS, "it needs a K7 trace as --links");
    }

    Deployment quiet = fromFiles ? FieldLoader.read(scenario) : FieldGenerator.make(scenario);
    return AirLoader.noise(scenario)
        .map(noise -> quiet.under(noise, scenario.value(Settings.MIN_LINK)))
        .orElse(quiet);
  }

  private Deployment under(RecordedNoise noise, double minLink) {
    // A perfect disc is made with no least delivery, having no use for one on quiet air.
    DiscLinks disc = field.radio();
    Field noisy =
        (disc == null ? field : field.with(disc.with(minLink, disc.motes()))).under(noise);
    List<String> more = new ArrayList<>(notes);
    more.add(
        "the noise has %s, and leaves %s of %s usable"
            .formatted(
                HumanReadable.count(noise.trace().millis(), "reading"),
                HumanReadable.whole(noisy.links().neighbour().length / 2),
                HumanReadable.count(field.links().neighbour().length / 2, "link")));
    return new Deployment(roster, noisy, List.copyOf(more), fileOrder, coordinates, motion);
  }

  /** The node of a sensor that the user has named. */
  public int node(SettingValue id) {
    return field.nodeOf()[number(id, roster, "sensor")];
  }

  /** The nodes of one ID, or of several with commas between. */
  public IntStream nodes(SettingValue ids) {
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
    DiscLinks radio = field.radio();
    // Where a simulation's own radio links no one, that all are silent is the answer.
    if (radio != null
        && field.links().neighbour().length == 0
        && (radio.lossy() || radio.rangeMetres() == 0)) {
      return;
    }
    Point station = field.positions().at(Field.STATION);
    int nearest = field.positions().nearest(station, 1);
    double metres = Math.sqrt(field.positions().distanceSquared(nearest, station));
    Double range = field.rangeMetres();
    if (range == null || metres <= range) {
      throw new BadInputException(
          "the station has no usable link to any sensor%s; lower --min-link, or choose another --base-id"
              .formatted(field.noise() == null ? "" : " under this noise"));
    }
    throw new BadInputException(
        "the station at %s is out of every sensor's range: the nearest, %s at %s, is %s m away and the range is %s m; change --base or --range"
            .formatted(
                HumanReadable.point(station),
                roster.id(field.numberAt()[nearest]),
                HumanReadable.point(field.positions().at(nearest)),
                HumanReadable.rounded(metres),
                HumanReadable.rounded(range)));
  }

  /** The roster number of a sensor or node that the user has named. */
  static int number(SettingValue id, Roster roster, String kind) {
    OptionalInt number = roster.number(id.text());
    if (number.isPresent()) {
      return number.getAsInt();
    }
    List<String> called = roster.called(id.text());
    if (!called.isEmpty()) {
      String ids = HumanReadable.ids(called, HumanReadable.IDS_IN_A_LINE);
      throw id.problem(
          "%s are called \"%s\"; give one's ID: %s"
              .formatted(HumanReadable.count(called.size(), kind), id.text(), ids));
    }
    String hint =
        roster.ids().stream()
            .filter(id.text()::equalsIgnoreCase)
            .findFirst()
            .map(other -> "did you mean " + other + "?")
            .orElse("the IDs run from " + roster.id(1) + " to " + roster.id(roster.size()));
    throw id.problem("no " + kind + " has the ID \"" + id.text() + "\"; " + hint);
  }
}
