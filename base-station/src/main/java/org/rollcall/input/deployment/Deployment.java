package org.rollcall.input.deployment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.field.DiscLinks;
import org.rollcall.field.Field;
import org.rollcall.field.Mobility;
import org.rollcall.field.Point;
import org.rollcall.field.RecordedNoise;
import org.rollcall.input.layout.site.GeoProjection;
import org.rollcall.input.layout.site.Site;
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
 * @param wiredIds the IDs of the station's own radio and then of the gateways
 * @param notes what was read and what was chosen, a line each
 * @param fileOrder for each node of the layout file, its number
 * @param motion how the layout file itself moves the nodes, if it does
 * @param site what the files say; null for a generated field
 */
public record Deployment(
    Roster roster,
    Field field,
    List<String> wiredIds,
    List<String> notes,
    int[] fileOrder,
    CoordinateSystem coordinates,
    @Nullable Mobility motion,
    @Nullable Site site) {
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
    return PathLossAndNoiseLoader.noise(scenario)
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
    return new Deployment(
        roster, noisy, wiredIds, List.copyOf(more), fileOrder, coordinates, motion, site);
  }

  /** The node of a sensor or a gateway that the user has named. */
  public int node(SettingValue id) {
    return wiredNode(id.text()).orElseGet(() -> field.nodeOf()[number(id, roster, "sensor")]);
  }

  /** How degrees became metres, if the layout is in degrees. */
  public @Nullable GeoProjection projection() {
    Site.Degrees degrees = site == null ? null : site.degrees();
    return degrees == null ? null : degrees.projection();
  }

  /** The ID of any node. */
  public String id(int node) {
    return field.links().wired(node)
        ? wiredIds.get(node == Field.STATION ? 0 : node - field.sensors())
        : roster.id(field.numberAt()[node]);
  }

  /** The IDs of the sensors among some nodes, and then those of the gateways. */
  public List<String> idsWithGateways(int[] nodes) {
    return Stream.concat(
            ids(Arrays.stream(nodes)).stream(), gatewayIds(Arrays.stream(nodes)).stream())
        .toList();
  }

  /** The IDs of the gateways among some nodes. A station that has no gateways is none itself. */
  public List<String> gatewayIds(IntStream nodes) {
    return nodes
        .filter(node -> field.gateways() > 0 && field.links().wired(node))
        .sorted()
        .mapToObj(this::id)
        .toList();
  }

  /** Every ID and name of a sensor or a gateway. */
  public Set<String> spellings() {
    return Stream.concat(
            roster.spellings().stream(), gatewayIds(field.links().wiredNodes()).stream())
        .collect(Collectors.toSet());
  }

  /** Whether a sensor or a gateway goes by this ID or name. */
  public boolean knows(String id) {
    return roster.number(id).isPresent() || wiredNode(id).isPresent();
  }

  /** The station's own radio is a gateway like the others, if there are others. */
  private OptionalInt wiredNode(String id) {
    return field.gateways() == 0 || roster.number(id).isPresent()
        ? OptionalInt.empty()
        : field
            .links()
            .wiredNodes()
            .filter(
                node -> id(node).equals(id) || (!id.isEmpty() && roster.name(id(node)).equals(id)))
            .findFirst();
  }

  /** So many IDs of a word and a number, none of which is taken. */
  public static List<String> freeIds(String word, int count, Predicate<String> taken) {
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(number -> word + number)
        .filter(taken.negate())
        .limit(count)
        .toList();
  }

  /** The nodes of one ID, or of several with commas between. */
  public IntStream nodes(SettingValue ids) {
    return parts(ids, this::knows).mapToInt(this::node);
  }

  /** Parts a value at its commas, unless it is an ID as it stands. */
  static Stream<SettingValue> parts(SettingValue ids, Predicate<String> isAnId) {
    return isAnId.test(ids.text())
        ? Stream.of(ids)
        : Arrays.stream(ids.text().split(",")).filter(id -> !id.isBlank()).map(ids::part);
  }

  /** The IDs of the sensors among some nodes, in roster order. */
  public List<String> ids(IntStream nodes) {
    return roster.ids(
        nodes.filter(node -> !field.links().wired(node)).map(node -> field.numberAt()[node]));
  }

  /** Refuses a field in which no diagnosis could hear anyone. */
  public void requireStationInRange() {
    if (field
        .links()
        .wiredNodes()
        .flatMap(field.links()::neighbours)
        .anyMatch(node -> !field.links().wired(node))) {
      return;
    }
    DiscLinks radio = field.radio();
    // Where a simulation's own radio links no one, that all are silent is the answer.
    if (radio != null
        && field.links().neighbour().length == 0
        && (radio.lossy() || radio.rangeMetres() == 0)) {
      return;
    }
    if (field.gateways() > 0) {
      throw new BadInputException(
          "neither the station nor a gateway has a usable link to any sensor; see what rollcall inspect finds");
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
