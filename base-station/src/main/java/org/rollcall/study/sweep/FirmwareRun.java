package org.rollcall.study.sweep;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.output.table.TableWriter;
import org.rollcall.run.FirmwareReport;
import org.rollcall.run.FirmwareRunner;
import org.rollcall.run.FirmwareSettings;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.Settings;
import org.rollcall.study.sweep.RunMeasure.Origin;
import org.rollcall.text.HumanReadable;

/** A run that does what {@code run} does. Its row also names the figures of each metric. */
public final class FirmwareRun extends RunKind {
  private static final String COUNT = ".count";
  private static final String MAX = ".max";

  /** Stands before a metric whose name a study uses for something else. */
  private static final String PREFIX = "metric.";

  /** A name whose dots could be taken for those that a study adds. */
  private static final Pattern DOTTED = Pattern.compile("(metric|set)\\..*|.*\\.(count|max)");

  /**
   * What the summary has beside a row's columns, and what a spreadsheet or a shell would misread.
   */
  private static final Pattern TAKEN =
      Pattern.compile(
          "trials|vary|set|deadCount|(dead|sensors|unreachable)Mean|(right|unsettled|wrong|failed)Share|\\W.*");

  private static final List<RunMeasure> MEASURES =
      List.of(
          new RunMeasure("joules", "energy", "J", true),
          new RunMeasure("busiestSensorJoules", "busiest sensor's energy", "J", true),
          new RunMeasure("frames", "frames", "", true),
          new RunMeasure("collisions", "collisions", "", true));

  public FirmwareRun() {
    super(
        "run",
        20,
        "busiestAddress",
        MEASURES,
        List.of(SensorCount.DEAD, SensorCount.SENSORS, SensorCount.UNREACHABLE));
  }

  /** Whether a study names a firmware anywhere. */
  public static boolean named(Scenario fromFile, Scenario given, List<VariedSetting> axes) {
    return fromFile.overriddenBy(given).has(Settings.FIRMWARE)
        || axes.stream().anyMatch(axis -> axis.setting() == Settings.FIRMWARE);
  }

  @Override
  public String description() {
    return "Runs of firmware on a field of";
  }

  @Override
  public Scenario defaults() {
    return FirmwareSettings.DEFAULTS;
  }

  @Override
  public Setting<?> contender() {
    return Settings.FIRMWARE;
  }

  @Override
  public boolean takes(Setting<?> setting) {
    return FirmwareSettings.takes(setting);
  }

  @Override
  public String success() {
    return "finished";
  }

  @Override
  public int check(Scenario scenario) {
    return FirmwareSettings.prepared(scenario).deployment().roster().size();
  }

  @Override
  public RunRow run(Supplier<ClusterNode> node, Scenario scenario) {
    PreparedScenario prepared = FirmwareSettings.prepared(scenario);
    var runner = new FirmwareRunner(prepared, line -> {});
    try (var running = DiagnosisRunner.on(node.get(), prepared, runner::follow)) {
      FirmwareReport report = runner.run(running, done -> {});
      Map<String, String> named = new LinkedHashMap<>();
      report
          .metrics()
          .forEach(
              (name, metric) -> {
                String key = key(name);
                named.put(key, TableWriter.plain(metric.mean()));
                named.put(key + MAX, TableWriter.plain(metric.max()));
                named.put(key + COUNT, Long.toString(metric.count()));
              });
      Map<SensorCount, Integer> met = SensorCount.before(prepared);
      met.put(SensorCount.DEAD, report.dead().size());
      DiagnosisReport.Radio radio = report.radio();
      return RunRow.of(
              success(),
              true,
              Integer.toString(
                  prepared.deployment().roster().number(radio.busiestSensor()).orElseThrow()),
              radio.joules(),
              radio.busiestSensorJoules(),
              (double) radio.frames(),
              (double) radio.collisions())
          .with(counts, met)
          .naming(named);
    }
  }

  @Override
  public Optional<RunMeasure> namedMeasure(String key) {
    if (key.endsWith(COUNT)) {
      return metric(key, "nodes with ", COUNT, Origin.METRIC_COUNT);
    }
    return key.endsWith(MAX)
        ? metric(key, "largest ", MAX, Origin.METRIC)
        : metric(key, "mean ", "", Origin.METRIC);
  }

  private static Optional<RunMeasure> metric(
      String key, String words, String suffix, Origin origin) {
    String stem =
        key.substring(
            key.startsWith(PREFIX) && key.length() > PREFIX.length() + suffix.length()
                ? PREFIX.length()
                : 0,
            key.length() - suffix.length());
    String name = HumanReadable.printable(URLDecoder.decode(stem, StandardCharsets.UTF_8));
    return Optional.of(new RunMeasure(key, words + name, "", true, origin));
  }

  /** A metric's column, which is a safe name for a file and is no other column's. */
  String key(String name) {
    String key = URLEncoder.encode(name, StandardCharsets.UTF_8).replace("*", "%2A");
    key = DOTTED.matcher(key).matches() ? key.replace(".", "%2E") : key;
    boolean taken =
        TAKEN.matcher(key).matches()
            || columns().contains(key)
            || counts.stream().anyMatch(count -> count.key.equals(name))
            || Settings.all().stream().anyMatch(setting -> setting.key().equals(name));
    return taken ? PREFIX + key : key;
  }
}
