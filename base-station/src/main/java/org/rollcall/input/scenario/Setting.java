package org.rollcall.input.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.rollcall.error.BadInputException;
import org.rollcall.error.NearestName;

/** Everything a scenario can set. The name serves as both the file's key and the option. */
public enum Setting {
  LAYOUT(
      Topic.FIELD,
      "FILE",
      "Sensor positions: a table (text or .xlsx), GeoJSON, KML, Cooja, OTNS, ns-2 or IoT-LAB."),
  LINKS(
      Topic.FIELD,
      "FILE",
      "Measured links: a list or matrix, K7, TOSSIM, GraphML, GML, or a map from Zigbee2MQTT, ZHA, NetJSON or meshviewer."),
  COLUMNS(
      Topic.FIELD,
      "SPEC",
      "What a file leaves open, as in id=serial,x=2,y=3. Keys: id, x, y, z, lat, lon, src, dst, pdr (a column's name or number, or none), encoding=NAME, decimal=comma|point, unknown=skip|keep, symmetric=yes."),
  SKIP_UNPLACED(Topic.FIELD, "", "Leave out the rows that have no position, and list them."),
  FILE_RULES(
      Topic.FIELD, "1|2", "1 reads files as release 0.1.0 did, misreadings included. Default: 2."),
  RANDOM(Topic.FIELD, "N", "N sensors, numbered from 1, at random in a square."),
  DEGREE(Topic.FIELD, "D", "The mean number of neighbours in a --random field. Default: 12."),
  GRID(Topic.FIELD, "WxH", "W by H sensors, numbered from 1, 10 m apart."),
  RANGE(Topic.FIELD, "METRES", "Radio range, inclusive. Default: one that connects the field."),
  MIN_LINK(
      Topic.FIELD,
      "P",
      "The share of frames a link must deliver each way to be used. Default: 0.5."),
  BASE(Topic.FIELD, "X,Y[,Z]", "The station's place. Default: central."),
  BASE_ID(Topic.FIELD, "ID", "The node that becomes the station and leaves the roster."),
  SEED(Topic.FIELD, "S", "Decides every random draw. Default: 1."),
  RADIO(
      Topic.RADIO,
      "ideal|csma",
      "ideal (the default) counts rounds quickly. csma is IEEE 802.15.4 frame by frame, for seconds and joules that hold on real motes."),
  INTERFERENCE_RANGE(
      Topic.RADIO,
      "METRES",
      "How far a frame disturbs others under csma. Default: a Cooja file's own, or else the range."),
  VOLTAGE(Topic.RADIO, "VOLTS", "Default: 3."),
  SEND_CURRENT(Topic.RADIO, "CURRENT", "In mA, or with the unit mA or uA. Default: 17.4mA."),
  RECEIVE_CURRENT(Topic.RADIO, "CURRENT", "Default: 18.8mA."),
  LISTEN_CURRENT(
      Topic.RADIO, "CURRENT", "Under csma, with no frame to receive. Default: as when receiving."),
  SLEEP_CURRENT(Topic.RADIO, "CURRENT", "Under csma, with the radio off. Default: 20uA."),
  DEAD(Topic.TROUBLE, "ID,ID", "Sensors that are dead from the start."),
  DEAD_COUNT(Topic.TROUBLE, "K", "So many sensors, picked at random, are dead from the start."),
  DEAD_FILE(Topic.TROUBLE, "FILE", "A file of the IDs that are dead from the start."),
  LOSS(Topic.TROUBLE, "P", "The chance that a frame is lost on a link. Default: 0."),
  MOBILITY(
      Topic.TROUBLE,
      "SPEC",
      "waypoint:METRES_PER_SECOND, a Cooja position trace or an ns-2 scenario."),
  BATTERY(
      Topic.TROUBLE,
      "JOULES",
      "A sensor dies when it has spent this much, or a charge such as 2500mAh."),
  FAULT(
      Topic.TROUBLE,
      "\"WHEN: ACTION\"",
      "A timed fault, such as \"round 5: kill 12,13\", \"2s: kill random 10\", \"30s: revive all\" or \"1s: jam area X,Y,R for 10s\". Repeatable."),
  ALGORITHM(
      Topic.METHOD,
      "NAME",
      "auto (the default), collect, collect-each, sketch, bitmap, mean-split, deferral, counting, an, deferral-hashed, greenberg-ladner, binary-tree, heartbeat, or a plug-in's name."),
  ESTIMATE(
      Topic.METHOD,
      "HOW",
      "How a spreading algorithm learns how many are silent: count (the default), sampled, doubling or a number."),
  SPLIT(
      Topic.METHOD, "P", "The share of a set that is tested first. Default: the algorithm's own."),
  SPREAD(Topic.METHOD, "S", "Buckets for each silent sensor. Default: the algorithm's own."),
  PAYLOAD(Topic.METHOD, "BYTES", "The most a frame may carry, 64 to 116. Default: 96."),
  BUFFER(
      Topic.METHOD,
      "BYTES",
      "The most a sensor may hold of a reply, from one payload to 65,536. Default: 2,048."),
  RETRIES(Topic.METHOD, "N", "How often a frame of a reply is tried, 1 to 1,000. Default: 32."),
  EXPECTED_LOSS(
      Topic.METHOD,
      "P|learn",
      "A loss for the station to trust. Default: learn, from the replies."),
  PATIENCE(
      Topic.METHOD,
      "TIME",
      "A sensor is accused only after missing two rounds, or two checks of a series, this far apart. Default: 0."),
  PERSISTENCE(
      Topic.METHOD, "TIME", "How long the station asks again when nobody answers. Default: 1min."),
  EVERY(Topic.MONITOR, "TIME", "From one check to the next. Default: 15min."),
  FOR(Topic.MONITOR, "TIME", "How long the field is monitored. Default: 365d."),
  DRIFT_PPM(Topic.MONITOR, "PPM", "The most that a sensor's clock runs fast or slow. Default: 40."),
  LIFETIME(
      Topic.MONITOR,
      "TIME",
      "Sensors also die at random, after this long on average. Default: none."),
  REPAIR_AFTER(
      Topic.MONITOR,
      "TIME",
      "A dead sensor is revived with a new battery this long after its alarm. Default: none."),
  LOAD_CURRENT(
      Topic.MONITOR,
      "CURRENT",
      "What a mote draws for its real job, on average, such as 50uA. Default: 0."),
  EXACT(Topic.MONITOR, "", "Emulate every check, and charge none from a sample."),
  WORKERS(
      Topic.CLUSTER, "K", "Spread the sensors over K worker JVMs. Default: 0, all in this one."),
  ON_WORKER_LOSS(
      Topic.CLUSTER, "move|dead", "What becomes of a lost worker's sensors. Default: move.");

  /** What a setting is about. */
  public enum Topic {
    FIELD,
    RADIO,
    TROUBLE,
    METHOD,
    MONITOR,
    CLUSTER
  }

  private final Topic topic;
  private final String valueLabel;
  private final String help;

  Setting(Topic topic, String valueLabel, String help) {
    this.topic = topic;
    this.valueLabel = valueLabel;
    this.help = help;
  }

  /** The setting with a key. {@code where} begins the error, if there is none. */
  public static Setting named(String key, String where) {
    List<String> keys = Arrays.stream(values()).map(Setting::key).toList();
    if (!keys.contains(key)) {
      String hint = NearestName.hint(key, keys).orElse("\"rollcall help diagnose\" lists them");
      throw new BadInputException(where + "unknown setting \"" + key + "\"; " + hint);
    }
    return values()[keys.indexOf(key)];
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public Topic topic() {
    return topic;
  }

  public String valueLabel() {
    return valueLabel;
  }

  public String help() {
    return help;
  }

  /** Whether its option stands alone, and then means "true". */
  public boolean isSwitch() {
    return valueLabel.isEmpty();
  }

  /** Whether it may have several values. */
  public boolean repeats() {
    return this == DEAD || this == FAULT;
  }

  /**
   * The value for a saved run that lacks this setting: the one that gives the behaviour of the
   * release before the setting came. Every new setting that has a default needs a line here, and
   * one in {@link Scenario#resolved}.
   */
  Optional<String> beforeItCame(Scenario saved) {
    return Optional.ofNullable(
        switch (this) {
          case RADIO -> "ideal";
          case VOLTAGE -> "3";
          case SEND_CURRENT -> "17.4";
          case RECEIVE_CURRENT -> "18.8";
          case BUFFER -> Integer.toString(saved.payloadBytes());
          case SKIP_UNPLACED -> "false";
          case FILE_RULES -> "1";
          case RETRIES -> "32";
          case EXPECTED_LOSS -> saved.get(LOSS).map(SettingValue::text).orElse("0");
          case PATIENCE, PERSISTENCE -> "0s";
          default -> null;
        });
  }

  /** The settings of a file that an option for this one replaces, itself aside. */
  Set<Setting> displaces() {
    return switch (this) {
      case RANDOM -> Set.of(LAYOUT, LINKS, COLUMNS, GRID);
      case GRID -> Set.of(LAYOUT, LINKS, COLUMNS, RANDOM, DEGREE);
      case LAYOUT, LINKS -> Set.of(RANDOM, DEGREE, GRID);
      case BASE, BASE_ID -> Set.of(BASE, BASE_ID);
      case DEAD, DEAD_COUNT, DEAD_FILE -> Set.of(DEAD, DEAD_COUNT, DEAD_FILE);
      default -> Set.of();
    };
  }
}
