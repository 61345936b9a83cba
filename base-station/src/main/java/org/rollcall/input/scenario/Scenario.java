package org.rollcall.input.scenario;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.DoublePredicate;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.engine.AlgorithmCatalogue;
import org.rollcall.algorithm.engine.AlgorithmSettings;
import org.rollcall.field.Point;
import org.rollcall.protocol.Reply;
import org.rollcall.state.hardware.FrameTiming;
import org.rollcall.state.hardware.RadioModel;
import org.rollcall.state.hardware.RadioSpec;

/** A set of settings. It never changes; each value is checked when it is read. */
public final class Scenario {
  public static final Scenario EMPTY = new Scenario(new EnumMap<>(Setting.class));

  private static final String WAYPOINT = "waypoint";
  private static final String LEARN = "learn";
  private static final int MAX_BUFFER_BYTES = 65_536;
  private static final int MAX_WORKERS = 256;

  private final Map<Setting, List<SettingValue>> values;

  private Scenario(Map<Setting, List<SettingValue>> values) {
    this.values = values;
  }

  /** This scenario with a setting as its option would give it. */
  public Scenario with(Setting setting, String... texts) {
    return with(
        setting,
        Arrays.stream(texts).map(text -> SettingValue.of(text, "--" + setting.key())).toList());
  }

  public Scenario with(Setting setting, List<SettingValue> given) {
    Map<Setting, List<SettingValue>> changed = new EnumMap<>(values);
    changed.put(setting, List.copyOf(given));
    return new Scenario(changed);
  }

  /** This scenario, less all that the other sets or rules out, and then the other. */
  public Scenario overriddenBy(Scenario other) {
    Map<Setting, List<SettingValue>> changed = new EnumMap<>(values);
    other.values.keySet().forEach(setting -> changed.keySet().removeAll(setting.displaces()));
    changed.putAll(other.values);
    return new Scenario(changed);
  }

  /** The settings that have a value. */
  public List<Setting> settings() {
    return values.keySet().stream().filter(this::has).toList();
  }

  public boolean has(Setting setting) {
    return !all(setting).isEmpty();
  }

  public Optional<SettingValue> get(Setting setting) {
    return all(setting).stream().findFirst();
  }

  public List<SettingValue> all(Setting setting) {
    return values.getOrDefault(setting, List.of());
  }

  /** Refuses a setting, if it is given. */
  public void refuse(Setting setting, String why) {
    if (has(setting)) {
      throw all(setting).get(0).problem(why);
    }
  }

  /** A setting's number, which must pass a check that {@code what} puts in words. */
  public Optional<Double> number(Setting setting, DoublePredicate check, String what) {
    return get(setting).map(value -> value.number(check, what));
  }

  /** The file that a setting names, if it names one. */
  public Optional<Path> file(Setting setting) {
    boolean namesFile =
        switch (setting) {
          case LAYOUT, LINKS, DEAD_FILE -> true;
          case MOBILITY -> waypointSpeed().isEmpty();
          default -> false;
        };
    return namesFile ? get(setting).map(SettingValue::path) : Optional.empty();
  }

  /** This scenario with today's defaults written out, so that a later release runs it alike. */
  public Scenario resolved() {
    return RadioSettings.resolved(this)
        .with(Setting.SEED, Long.toString(seed()))
        .with(Setting.ALGORITHM, algorithm().name())
        .with(Setting.ESTIMATE, tuning().estimate())
        .with(Setting.PAYLOAD, Integer.toString(payloadBytes()))
        .with(Setting.SKIP_UNPLACED, Boolean.toString(skipUnplaced()))
        .with(Setting.FILE_RULES, Integer.toString(fileRules()))
        .with(Setting.MIN_LINK, Double.toString(minDelivery()))
        .with(Setting.BUFFER, Integer.toString(tuning().bufferBytes()))
        .with(Setting.RETRIES, Integer.toString(replyTries()))
        .with(Setting.EXPECTED_LOSS, expectedLoss().map(String::valueOf).orElse(LEARN))
        .with(Setting.PATIENCE, SettingValue.time(patienceMicros()))
        .with(Setting.PERSISTENCE, SettingValue.time(persistenceMicros()));
  }

  /** A saved scenario, with each setting that it lacks as its release behaved. */
  public Scenario asItsReleaseRanIt() {
    Scenario filled = this;
    for (Setting setting : Setting.values()) {
      Optional<String> before = has(setting) ? Optional.empty() : setting.beforeItCame(this);
      filled = before.isPresent() ? filled.with(setting, before.get()) : filled;
    }
    return filled;
  }

  /** This scenario, less every setting of a topic. */
  public Scenario without(Setting.Topic topic) {
    Map<Setting, List<SettingValue>> changed = new EnumMap<>(values);
    changed.keySet().removeIf(setting -> setting.topic() == topic);
    return new Scenario(changed);
  }

  public long seed() {
    return get(Setting.SEED).map(value -> value.whole(Long.MIN_VALUE, Long.MAX_VALUE)).orElse(1L);
  }

  public Optional<Double> rangeMetres() {
    return get(Setting.RANGE).map(SettingValue::distance);
  }

  public boolean onPacketRadio() {
    return radio().model() == RadioModel.CSMA;
  }

  public RadioSpec radio() {
    return RadioSettings.read(this);
  }

  public boolean skipUnplaced() {
    return says(Setting.SKIP_UNPLACED, "true|yes|on", "false|no|off", "true or false");
  }

  public int fileRules() {
    return whole(Setting.FILE_RULES, 1, 2, 2);
  }

  public double minDelivery() {
    return number(Setting.MIN_LINK, p -> p > 0 && p <= 1, "a share above 0, up to 1").orElse(0.5);
  }

  /** The station's place, at {@code groundMetres} if its height is not given. */
  public Optional<Point> base(double groundMetres) {
    return get(Setting.BASE)
        .map(value -> value.metres(2, 3, "X,Y or X,Y,Z in metres"))
        .map(xyz -> new Point(xyz[0], xyz[1], xyz.length > 2 ? xyz[2] : groundMetres));
  }

  public double loss() {
    return number(Setting.LOSS, p -> p >= 0 && p < 1, "a chance from 0 to below 1, such as 0.1")
        .orElse(0.0);
  }

  /** The loss that the station is told to trust. Without one it learns the loss. */
  public Optional<Double> expectedLoss() {
    return get(Setting.EXPECTED_LOSS)
        .filter(value -> !value.text().equals(LEARN))
        .map(value -> value.number(p -> p >= 0 && p < 1, "a chance from 0 to below 1, or learn"));
  }

  public int replyTries() {
    return whole(Setting.RETRIES, 1, 1000, FrameTiming.DEFAULT_REPLY_TRIES);
  }

  public long patienceMicros() {
    return get(Setting.PATIENCE).map(SettingValue::micros).orElse(0L);
  }

  public long persistenceMicros() {
    return get(Setting.PERSISTENCE).map(SettingValue::micros).orElse(TimeUnit.MINUTES.toMicros(1));
  }

  public double batteryJoules() {
    return get(Setting.BATTERY)
        .map(value -> value.joules(radio().power().volts()))
        .orElse(Double.POSITIVE_INFINITY);
  }

  public Optional<Double> waypointSpeed() {
    return get(Setting.MOBILITY)
        .filter(value -> value.text().equals(WAYPOINT) || value.text().startsWith(WAYPOINT + ":"))
        .map(value -> value.part(value.text().replaceFirst(WAYPOINT + ":", "")))
        .map(
            value ->
                value.number(
                    speed -> speed >= 0 && speed <= 1e4,
                    "waypoint:METRES_PER_SECOND, with a speed from 0 to 10,000"));
  }

  public Algorithm algorithm() {
    return AlgorithmCatalogue.named(
        get(Setting.ALGORITHM).map(SettingValue::text).orElse(AlgorithmCatalogue.DEFAULT));
  }

  public AlgorithmSettings tuning() {
    return new AlgorithmSettings(
        get(Setting.ESTIMATE).map(SettingValue::text).orElse(AlgorithmSettings.DEFAULT.estimate()),
        number(Setting.SPLIT, any -> true, "a number").orElse(null),
        number(Setting.SPREAD, any -> true, "a number").orElse(null),
        get(Setting.BUFFER)
            .map(value -> (int) value.whole(payloadBytes(), MAX_BUFFER_BYTES))
            .orElse(AlgorithmSettings.DEFAULT_BUFFER_BYTES));
  }

  public int payloadBytes() {
    return whole(Setting.PAYLOAD, 64, 116, Reply.DEFAULT_PAYLOAD_BYTES);
  }

  public int workers() {
    return whole(Setting.WORKERS, 0, MAX_WORKERS, 0);
  }

  /** Whether a lost worker's sensors count as dead. */
  public boolean lostSensorsDie() {
    return says(Setting.ON_WORKER_LOSS, "dead", "move", "move or dead");
  }

  private int whole(Setting setting, int least, int most, int usual) {
    return get(setting).map(value -> (int) value.whole(least, most)).orElse(usual);
  }

  /** Whether a setting is given as one of the words for yes, and not as one of those for no. */
  private boolean says(Setting setting, String yes, String no, String expected) {
    Optional<SettingValue> given = get(setting);
    if (given.isPresent() && !given.get().text().matches(yes + "|" + no)) {
      throw given.get().expected(expected);
    }
    return given.filter(value -> value.text().matches(yes)).isPresent();
  }
}
