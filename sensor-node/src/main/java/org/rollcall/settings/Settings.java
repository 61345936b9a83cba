package org.rollcall.settings;

import static org.rollcall.settings.ValueType.CURRENT;
import static org.rollcall.settings.ValueType.DISTANCE;
import static org.rollcall.settings.ValueType.FILE;
import static org.rollcall.settings.ValueType.SWITCH;
import static org.rollcall.settings.ValueType.TIME;
import static org.rollcall.settings.ValueType.choice;
import static org.rollcall.settings.ValueType.decibels;
import static org.rollcall.settings.ValueType.number;
import static org.rollcall.settings.ValueType.text;
import static org.rollcall.settings.ValueType.time;
import static org.rollcall.settings.ValueType.whole;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.rollcall.error.BadInputException;
import org.rollcall.error.NearestName;
import org.rollcall.field.Area;
import org.rollcall.field.signal.BitErrors;
import org.rollcall.protocol.Reply;
import org.rollcall.settings.Setting.Topic;

/**
 * The table of all settings, in the order of the help. A declaration here makes the option, the key
 * in scenario files and the Java API, the help and the saved form, and it reaches every worker.
 */
public final class Settings {
  private static final List<Setting<?>> ALL = new ArrayList<>();
  private static final long SECOND = TimeUnit.SECONDS.toMicros(1);
  private static final String ONLY_PATH_LOSS = "it goes with --propagation log-distance";

  private static final long YEAR = TimeUnit.DAYS.toMicros(365);

  public static final Setting<Path> LAYOUT =
      add(
              Topic.FIELD,
              "layout",
              FILE,
              "Sensor positions: a table (text or .xlsx), GeoJSON, KML, Cooja, OTNS, ns-2 or IoT-LAB.")
          .displacing("random", "degree", "grid");
  public static final Setting<Path> LINKS =
      add(
              Topic.FIELD,
              "links",
              FILE,
              "Measured links: a list or matrix, K7, TOSSIM, TSCH-Sim, GraphML, GML, or a map from Zigbee2MQTT, ZHA, NetJSON or meshviewer.")
          .displacing("random", "degree", "grid");
  public static final Setting<String> FILE_FORMAT =
      add(
              Topic.FIELD,
              "file-format",
              text("NAME"),
              "The format of --layout or --links, such as geojson or netjson, in place of the guess from its content. NAME,NAME names both.")
          .alsoSpelled("--format");
  public static final Setting<String> COLUMNS =
      add(
          Topic.FIELD,
          "columns",
          text("SPEC"),
          "What a file leaves open, as in id=serial,x=2,y=3. Keys: id, x, y, z, lat, lon, power, src, dst, pdr (a column's name or number, or none), encoding=NAME, decimal=comma|point, unknown=skip|keep, symmetric=yes.");
  public static final Setting<String> SHEET =
      add(
              Topic.FIELD,
              "sheet",
              text("NAME"),
              "The sheet of a workbook to read in place of the first: NAME, NAME/NAME for several, or all. Given twice, the second is for --links.")
          .repeatable();
  public static final Setting<Boolean> SKIP_UNPLACED =
      add(
              Topic.FIELD,
              "skip-unplaced",
              SWITCH,
              "Leave out the rows that have no position, and list them.")
          .orElse("false");
  public static final Setting<Integer> FILE_RULES =
      add(
              Topic.FIELD,
              "file-rules",
              whole("1|2", 1, 2),
              "1 reads files as release 0.1.0 did, misreadings included, and takes the workbooks and maps of later releases literally.")
          .orElse("2")
          .earlier(saved -> "1");
  public static final Setting<String> RANDOM =
      add(Topic.FIELD, "random", text("N"), "N sensors, numbered from 1, at random in a square.")
          .displacing("layout", "links", "file-format", "columns", "sheet", "grid");
  public static final Setting<Double> DEGREE =
      add(
              Topic.FIELD,
              "degree",
              number("D", mean -> mean >= 1, "a number of neighbours, 1 or more"),
              "The mean number of neighbours in a --random field.")
          .implied("12");
  public static final Setting<String> GRID =
      add(Topic.FIELD, "grid", text("WxH"), "W by H sensors, numbered from 1, 10 m apart.")
          .displacing("layout", "links", "file-format", "columns", "sheet", "random", "degree");
  public static final Setting<Double> RANGE =
      add(
          Topic.FIELD,
          "range",
          DISTANCE,
          "Radio range, inclusive. Default: one that connects the field. Under log-distance it sets the power.");
  public static final Setting<Double> MIN_LINK =
      add(
              Topic.FIELD,
              "min-link",
              number("P", p -> p > 0 && p <= 1, "a share above 0, up to 1"),
              "The share of frames a link must deliver each way to count as usable.")
          .orElse("0.5");
  public static final Setting<double[]> BASE =
      add(
              Topic.FIELD,
              "base",
              ValueType.of("X,Y[,Z]", SettingValue::place),
              "The station's place. Default: that of a layout's first gateway, or else central. For more radios see --gateway.")
          .displacing("base-id");
  public static final Setting<String> BASE_ID =
      add(
              Topic.FIELD,
              "base-id",
              text("ID"),
              "The node that becomes the station and leaves the roster.")
          .displacing("base");
  public static final Setting<double[]> GATEWAY =
      add(
              Topic.FIELD,
              "gateway",
              ValueType.of("X,Y[,Z]", SettingValue::place),
              "The place of a further radio that is wired to the station. Repeatable. They are named gateway1, gateway2 and so on.")
          .repeatable();
  public static final Setting<String> GATEWAY_ID =
      add(
              Topic.FIELD,
              "gateway-id",
              text("ID"),
              "A node that becomes a gateway and leaves the roster. Repeatable.")
          .repeatable();
  public static final Setting<Boolean> GATEWAYS_FROM_MAP =
      add(
              Topic.FIELD,
              "gateways-from-map",
              SWITCH,
              "Make a gateway of each node that the file marks as a gateway or border router.")
          .implied("false");
  public static final Setting<Long> SEED =
      add(
              Topic.FIELD,
              "seed",
              ValueType.of("S", value -> value.whole(Long.MIN_VALUE, Long.MAX_VALUE)),
              "Decides every random draw.")
          .orElse("1");

  public static final Setting<PropagationModel> PROPAGATION =
      add(
              Topic.AIR,
              "propagation",
              choice(PropagationModel.values()),
              "On a disc any overlap destroys a frame. Under log-distance signals fade and add up, and the stronger may survive.")
          .orElse("disc");

  // The defaults of the path loss and of the receiver are those of ns-3's lr-wpan module.
  public static final Setting<Double> TX_POWER =
      add(
              Topic.AIR,
              "tx-power",
              decibels("dBm", -100, 40),
              "Under log-distance, the power that every node sends with.")
          .orElse("0")
          .displacing("range")
          .onlyIf(
              Settings::fadesFromPower,
              ONLY_PATH_LOSS + ", and without --range, which sets the power");
  public static final Setting<Double> LOSS_AT_1M =
      add(
              Topic.AIR,
              "loss-at-1m",
              decibels("dB", 0, 150),
              "Under log-distance, what a signal has lost after 1 m.")
          .orElse("46.6777")
          .onlyIf(
              Settings::fadesFromPower,
              ONLY_PATH_LOSS + ", and without --range, which sets the power");
  public static final Setting<Double> LOSS_EXPONENT =
      add(
              Topic.AIR,
              "loss-exponent",
              number("N", n -> n >= 1 && n <= 10, "a number from 1 to 10"),
              "Under log-distance, a signal loses 10 N dB for each tenfold distance.")
          .orElse("3")
          .onlyIf(Settings::fades, ONLY_PATH_LOSS);
  public static final Setting<Double> SHADOWING =
      add(
              Topic.AIR,
              "shadowing",
              decibels("dB", 0, 20),
              "Under log-distance, the standard deviation of what each pair gains or loses.")
          .orElse("0")
          .onlyIf(Settings::fades, ONLY_PATH_LOSS);
  public static final Setting<RadioChip> CHIP =
      add(
          Topic.AIR,
          "chip",
          choice(RadioChip.values()),
          "Sets the currents, the sensitivity and the start-up time. Default: a cc2420, but with the sensitivity of ns-3.");
  public static final Setting<Double> SENSITIVITY =
      add(
              Topic.AIR,
              "sensitivity",
              decibels("dBm", -125, -45),
              "The level from which 99 in 100 short frames arrive. It sets the noise floor. Default: the chip's.")
          .displacing("noise-floor");
  public static final Setting<Double> NOISE_FLOOR =
      add(
              Topic.AIR,
              "noise-floor",
              new ValueType<Double>("DBM", Settings::noiseFloor, String::valueOf),
              "A receiver's own noise.")
          .displacing("sensitivity")
          .orElse("-106.99, or just below a given chip's sensitivity", Settings::usualNoiseFloor);
  public static final Setting<Double> WEAKEST_SIGNAL =
      add(
              Topic.AIR,
              "weakest-signal",
              new ValueType<Double>(
                  "DBM",
                  (value, others) ->
                      value.number(
                          dbm -> dbm <= others.value(NOISE_FLOOR),
                          "a number of dBm at or below the noise floor"),
                  String::valueOf),
              "Under log-distance, weaker signals are left out.")
          .orElse("15 dB below the noise floor", others -> overFloor(others, -15))
          .onlyIf(Settings::fades, ONLY_PATH_LOSS);
  public static final Setting<Double> CCA_THRESHOLD =
      add(
              Topic.AIR,
              "cca-threshold",
              new ValueType<Double>(
                  "DBM",
                  (value, others) ->
                      value.number(
                          dbm -> dbm > others.value(NOISE_FLOOR) && dbm <= 0,
                          "a number of dBm above the noise floor, up to 0"),
                  String::valueOf),
              "Under csma, the level of signals and noise at which the channel is busy.")
          .orElse("10.41 dB above the noise floor", others -> overFloor(others, 10.41));
  public static final Setting<Path> NOISE =
      add(
          Topic.AIR,
          "noise",
          FILE,
          "Under csma, recorded noise to play: one reading in dBm a millisecond, as in TOSSIM.");
  public static final Setting<Area> NOISE_AREA =
      add(
              Topic.AIR,
              "noise-area",
              ValueType.of("X,Y,R", SettingValue::area),
              "Only the nodes within R of X,Y hear the noise, and all at the same moment.")
          .onlyIf(others -> others.has(NOISE), "there is no noise to confine; give --noise FILE");

  public static final Setting<Boolean> PLAY_LINKS =
      add(
              Topic.AIR,
              "play-links",
              SWITCH,
              "Under csma, play the K7 trace of --links through time, in place of its average.")
          .implied("false");
  public static final Setting<Integer> CHANNEL =
      add(
              Topic.AIR,
              "channel",
              whole("N", 0, 999),
              "The one channel of a K7 trace to use. Default: the mean of all.")
          .onlyIf(others -> others.has(LINKS), "it needs a K7 trace as --links");
  public static final Setting<Long> START =
      add(Topic.AIR, "start", TIME, "How far into the played trace the run begins.")
          .orElse("0")
          .onlyIf(others -> others.value(PLAY_LINKS), "it goes with --play-links");

  public static final Setting<RadioModel> RADIO =
      add(
              Topic.RADIO,
              "radio",
              choice(RadioModel.values()),
              "ideal counts rounds quickly. csma is IEEE 802.15.4 frame by frame, for seconds and joules that hold on real motes.")
          .orElse("ideal");
  public static final Setting<Double> INTERFERENCE_RANGE =
      add(
              Topic.RADIO,
              "interference-range",
              DISTANCE,
              "How far a frame disturbs others under csma. Default: a Cooja file's own, or else the range.")
          .onlyIf(
              others -> !fades(others),
              "under log-distance a frame disturbs all whom it reaches; see --weakest-signal");

  public static final Setting<Double> VOLTAGE =
      add(
              Topic.RADIO,
              "voltage",
              number("VOLTS", v -> v >= 0.1 && v <= 50, "a number of volts from 0.1 to 50"),
              "")
          .orElse("3");
  public static final Setting<Double> SEND_CURRENT =
      add(Topic.RADIO, "send-current", CURRENT, "In mA, or with the unit A, mA, uA or nA.")
          .orElse("the chip's", others -> chip(others).sendCurrent);
  public static final Setting<Double> RECEIVE_CURRENT =
      add(Topic.RADIO, "receive-current", CURRENT, "")
          .orElse("the chip's", others -> chip(others).receiveCurrent);
  public static final Setting<Double> LISTEN_CURRENT =
      add(Topic.RADIO, "listen-current", CURRENT, "Under csma, with no frame to receive.")
          .orElse("as when receiving", others -> others.value(RECEIVE_CURRENT).toString());
  public static final Setting<Double> SLEEP_CURRENT =
      add(Topic.RADIO, "sleep-current", CURRENT, "Under csma, with the radio off.")
          .orElse("the chip's", others -> chip(others).sleepCurrent);
  public static final Setting<Long> START_UP_TIME =
      add(
              Topic.RADIO,
              "start-up-time",
              time(0, SECOND, "a time from 0 to 1s, such as 0.5ms"),
              "Under csma, how long a radio that is off takes before it can send or receive.")
          .orElse("the chip's", others -> chip(others).startUpTime)
          .earlier(saved -> "0s");
  public static final Setting<Double> DRIFT_PPM =
      add(
              Topic.RADIO,
              "drift-ppm",
              number("PPM", ppm -> ppm >= 0 && ppm <= 10_000, "a number from 0 to 10,000"),
              "Under csma, the most that a sensor's clock runs fast or slow.")
          .orElse("40");

  public static final Setting<String> DEAD =
      add(Topic.TROUBLE, "dead", text("ID,ID"), "Sensors that are dead from the start.")
          .repeatable()
          .displacing("dead-count", "dead-file");
  public static final Setting<String> DEAD_COUNT =
      add(
              Topic.TROUBLE,
              "dead-count",
              text("K"),
              "So many sensors, picked at random, are dead from the start.")
          .displacing("dead", "dead-file");
  public static final Setting<Path> DEAD_FILE =
      add(Topic.TROUBLE, "dead-file", FILE, "A file of the IDs that are dead from the start.")
          .displacing("dead", "dead-count");
  public static final Setting<Double> LOSS =
      add(
              Topic.TROUBLE,
              "loss",
              number("P", p -> p >= 0 && p < 1, "a chance from 0 to below 1, such as 0.1"),
              "The chance that a frame is lost on a link.")
          .implied("0");
  public static final Setting<MobilitySource> MOBILITY =
      add(
          Topic.TROUBLE,
          "mobility",
          ValueType.of("SPEC", MobilitySource::of),
          "waypoint:METRES_PER_SECOND, a Cooja position trace or an ns-2 scenario.");
  public static final Setting<Double> BATTERY =
      add(
          Topic.TROUBLE,
          "battery",
          new ValueType<Double>(
              "JOULES", (value, others) -> value.joules(others.value(VOLTAGE)), String::valueOf),
          "A sensor dies when it has spent this much, or a charge such as 2500mAh.");
  public static final Setting<String> FAULT =
      add(
              Topic.TROUBLE,
              "fault",
              text("\"WHEN: ACTION\""),
              "A timed fault, such as \"round 5: kill 12,13\", \"2s: kill random 10\", \"30s: revive all\" or \"1s: jam area X,Y,R for 10s\". Repeatable.")
          .repeatable();

  public static final Setting<String> ALGORITHM =
      add(
              Topic.METHOD,
              "algorithm",
              text("NAME"),
              "auto, collect, collect-each, sketch, bitmap, mean-split, deferral, counting, an, deferral-hashed, greenberg-ladner, binary-tree, heartbeat, or a plug-in's name.")
          .orElse("auto");
  public static final Setting<String> ESTIMATE =
      add(
              Topic.METHOD,
              "estimate",
              text("HOW"),
              "How a spreading algorithm learns how many are silent: count, sampled, doubling or a number.")
          .orElse("count");
  public static final Setting<Double> SPLIT =
      add(
          Topic.METHOD,
          "split",
          number("P", any -> true, "a number"),
          "The share of a set that is tested first. Default: the algorithm's own.");
  public static final Setting<Double> SPREAD =
      add(
          Topic.METHOD,
          "spread",
          number("S", any -> true, "a number"),
          "Buckets for each silent sensor. Default: the algorithm's own.");
  public static final Setting<Integer> PAYLOAD =
      add(
              Topic.METHOD,
              "payload",
              whole("BYTES", 64, 116),
              "The most a frame may carry, 64 to 116.")
          .orElse(Integer.toString(Reply.DEFAULT_PAYLOAD_BYTES));
  public static final Setting<Integer> BUFFER =
      add(
              Topic.METHOD,
              "buffer",
              new ValueType<Integer>(
                  "BYTES",
                  (value, others) -> (int) value.whole(others.value(PAYLOAD), 65_536),
                  String::valueOf),
              "The most a sensor may hold of a reply, from one payload to 65,536.")
          .orElse("2048")
          .earlier(saved -> saved.value(PAYLOAD).toString());

  /** A lost reply takes its whole subtree with it, and a retry is paid for only when needed. */
  public static final Setting<Integer> RETRIES =
      add(
              Topic.METHOD,
              "retries",
              whole("N", 1, 1000),
              "How often a frame of a reply is tried, 1 to 1,000.")
          .orElse("32");

  public static final Setting<Double> EXPECTED_LOSS =
      add(
              Topic.METHOD,
              "expected-loss",
              number("P|learn", p -> p >= 0 && p < 1, "a chance from 0 to below 1, or learn"),
              "A loss for the station to trust, or to learn from the replies.")
          .noneIs("learn")
          .orElse("learn")
          .earlier(saved -> saved.value(LOSS).toString());
  public static final Setting<Long> PATIENCE =
      add(
              Topic.METHOD,
              "patience",
              TIME,
              "A sensor is accused only after missing two rounds, or two checks of a series, this far apart.")
          .orElse("0");
  public static final Setting<Long> PERSISTENCE =
      add(Topic.METHOD, "persistence", TIME, "How long the station asks again when nobody answers.")
          .orElse("1min")
          .earlier(saved -> "0s");

  public static final Setting<String> FIRMWARE =
      add(Topic.FIRMWARE, "firmware", text("NAME"), "The program that every node runs.")
          .implied("rollcall");
  public static final Setting<Map.Entry<String, String>> SET =
      add(
              Topic.FIRMWARE,
              "set",
              ValueType.of("KEY=VALUE", SettingValue::pair),
              "A setting for the firmware. Repeatable.")
          .repeatable();

  public static final Setting<Long> EVERY =
      add(
              Topic.MONITOR,
              "every",
              time(SECOND, YEAR, "a time from 1s to 1y, such as 15min"),
              "From one check to the next.")
          .implied("15min");
  public static final Setting<Long> FOR =
      add(
              Topic.MONITOR,
              "for",
              time(SECOND / 1000, 30 * YEAR, "a time from 1ms to 30y, such as 10s or 365d"),
              "How long the field runs, in emulated time.")
          .implied("365d");

  public static final Setting<Long> LIFETIME =
      add(
              Topic.MONITOR,
              "lifetime",
              time(SECOND, 10_000 * YEAR, "a time from 1s to 10000y, or none"),
              "Sensors also die at random, after this long on average.")
          .noneIs("none")
          .implied("none");
  public static final Setting<Long> REPAIR_AFTER =
      add(
              Topic.MONITOR,
              "repair-after",
              time(0, 10_000 * YEAR, "a time such as 3d, or none"),
              "A dead sensor is revived with a new battery this long after its alarm.")
          .noneIs("none")
          .implied("none");
  public static final Setting<Double> LOAD_CURRENT =
      add(
              Topic.MONITOR,
              "load-current",
              ValueType.of("CURRENT", SettingValue::milliampsOrZero),
              "What a mote draws for its real job, on average, such as 50uA.")
          .implied("0");
  public static final Setting<Boolean> EXACT =
      add(Topic.MONITOR, "exact", SWITCH, "Emulate every check, and charge none from a sample.")
          .implied("false");

  public static final Setting<Integer> RELAYS =
      add(
          Topic.PLAN,
          "relays",
          whole("K", 0, 1_000_000),
          "Propose at most K relays: those that gain the most. Default: as many as the field needs.");
  public static final Setting<Integer> GATEWAYS =
      add(Topic.PLAN, "gateways", whole("K", 0, 1000), "Place K more gateways, before any relay.")
          .implied("0");
  public static final Setting<Path> SITES =
      add(
          Topic.PLAN,
          "sites",
          FILE,
          "The only places where a relay or a gateway can be mounted, in any format of --layout.");

  public static final Setting<Integer> WORKERS =
      add(
              Topic.CLUSTER,
              "workers",
              whole("K", 0, 256),
              "Spread the sensors over K worker JVMs. With 0, all run in this one.")
          .implied("0");

  public static final Setting<Integer> THREADS =
      add(
              Topic.CLUSTER,
              "threads",
              whole("N", 0, 256),
              "Run the sensors of each JVM on N threads. With 0, one for each core, or fewer in a small field. It changes no result.")
          .implied("0");

  /** True if a lost worker's sensors count as dead. */
  public static final Setting<Boolean> ON_WORKER_LOSS =
      add(
              Topic.CLUSTER,
              "on-worker-loss",
              ValueType.of("move|dead", value -> value.says("dead", "move", "move or dead")),
              "What becomes of a lost worker's sensors.")
          .implied("move");

  private Settings() {}

  /** Whether some values are the parts of one gateway's place, written as the station's is. */
  public static boolean isOnePlace(Setting<?> setting, List<String> texts) {
    return setting == GATEWAY
        && !texts.isEmpty()
        && texts.stream().noneMatch(text -> text.contains(","));
  }

  public static List<Setting<?>> all() {
    return Collections.unmodifiableList(ALL);
  }

  /** The setting with a key. {@code where} begins the error, if there is none. */
  public static Setting<?> named(String key, String where) {
    List<String> keys = ALL.stream().map(Setting::key).toList();
    if (!keys.contains(key)) {
      String hint = NearestName.hint(key, keys).orElse("\"rollcall help diagnose\" lists them");
      throw new BadInputException(where + "unknown setting \"" + key + "\"; " + hint);
    }
    return ALL.get(keys.indexOf(key));
  }

  private static boolean fades(Scenario scenario) {
    return scenario.value(PROPAGATION) == PropagationModel.LOG_DISTANCE;
  }

  private static boolean fadesFromPower(Scenario scenario) {
    return fades(scenario) && !scenario.has(RANGE);
  }

  private static RadioChip chip(Scenario scenario) {
    return scenario.find(CHIP).orElse(RadioChip.CC2420);
  }

  /** A saved run spells out the floor beside the sensitivity that it follows from. */
  private static double noiseFloor(SettingValue value, Scenario others) {
    double dbm = decibels("dBm", -130, -40).parser().apply(value, others);
    if (others.has(SENSITIVITY) && dbm != Double.parseDouble(usualNoiseFloor(others))) {
      throw value.problem("--sensitivity sets it too; give only one of them");
    }
    return dbm;
  }

  private static String usualNoiseFloor(Scenario scenario) {
    return scenario
        .find(SENSITIVITY)
        .or(() -> scenario.find(CHIP).map(chip -> chip.sensitivityDbm))
        .map(dbm -> hundredths(dbm - BitErrors.SENSITIVITY_DB))
        .orElse("-106.99");
  }

  private static String overFloor(Scenario scenario, double decibels) {
    return hundredths(scenario.value(NOISE_FLOOR) + decibels);
  }

  private static String hundredths(double level) {
    return Double.toString(Math.round(level * 100) / 100.0);
  }

  private static <T> Setting<T> add(Topic topic, String key, ValueType<T> type, String help) {
    var setting = new Setting<>(topic, key, type, help);
    ALL.add(setting);
    return setting;
  }
}
