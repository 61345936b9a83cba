package org.rollcall.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.diagnosis.experiment.TestRuns;
import org.rollcall.diagnosis.result.RunEvent;

/** The rival firmware, as {@code monitor} scores it. */
class HeartbeatTreeTest {
  /** Sensors 1 to 6 in a row, each of which hears only the next. */
  private static final String CHAIN = "grid=6x1 base=-10,0 range=11 ";

  /** Sensors 1 and 6 are the two ways into the rest. */
  private static final String TWO_WAYS = "grid=5x5 base=-8,5 range=11 ";

  private final List<RunEvent> events = new ArrayList<>();

  private MonitorReport monitor(String settings, String... faults) {
    List<String> all = new ArrayList<>(List.of(settings.split(" ")));
    all.add("firmware=heartbeat-tree");
    if (!settings.contains("every=")) {
      all.add("every=1min");
    }
    if (!settings.contains("exact=")) {
      all.add("exact=true");
    }
    List.of(faults).forEach(fault -> all.add("fault=" + fault));
    var scenario =
        MonitorSettings.DEFAULTS.overriddenBy(TestRuns.scenario(all.toArray(String[]::new)));
    var prepared = MonitorSettings.prepared(scenario);
    return Monitor.run(beforeBoot -> TestRuns.start(prepared, beforeBoot), events::add);
  }

  private <T extends RunEvent> List<T> events(Class<T> kind) {
    return events.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  private List<String> alarmed() {
    return events(RunEvent.Alarm.class).stream().flatMap(a -> a.sensors().stream()).toList();
  }

  /** The mean time for which a sensor's radio is on in a check. */
  private static double radioMillis(MonitorReport report) {
    double joules = report.joules() - report.joulesBy().sleeping();
    return 1000 * joules / (3 * 0.0188) / report.sensors() / report.checks();
  }

  @Test
  void aQuietCheckCostsMilliseconds() {
    MonitorReport report = monitor(TWO_WAYS + "for=12h");
    assertThat(report.alarms()).isZero();
    assertThat(radioMillis(report)).isBetween(6.0, 22.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "0.1"})
  void aDeathIsNoticedAfterHalfAnIntervalAndARepair(String loss) {
    MonitorReport report =
        monitor("grid=4x4 range=15 for=12h lifetime=4h repair-after=5min loss=" + loss);
    assertThat(report.noticed()).isGreaterThan(30);
    assertThat(report.detectionSeconds().mean()).isBetween(27.0, 45.0);
    assertThat(List.of(report.missed(), report.falseAlarms())).containsOnly(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "6"})
  void sensorsThatOnlyChangeParentGetNoAlarm(String relay) {
    monitor(TWO_WAYS + "for=20min", "330s: kill " + relay);
    assertThat(alarmed()).containsExactly(relay);
  }

  @Test
  void thoseBehindADeadRelayGetAlarmsAndAllComeBackTogether() {
    monitor(CHAIN + "for=2h", "330s: kill 2", "3630s: revive 2");
    assertThat(alarmed()).containsExactlyInAnyOrder("2", "3", "4", "5", "6");
    List<RunEvent.Returned> returns = events(RunEvent.Returned.class);
    assertThat(returns.stream().flatMap(r -> r.sensors().stream())).hasSize(5);
    assertThat(returns).allSatisfy(r -> assertThat(r.seconds()).isBetween(3630.0, 4200.0));
    assertThat(returns.get(returns.size() - 1).sensors()).contains("3", "4", "5", "6");
  }

  @Test
  void thoseThatNeverAnsweredGetAlarmsAtTheFirstCheck() {
    monitor(CHAIN + "dead=4 for=10min");
    assertThat(alarmed()).containsExactlyInAnyOrder("4", "5", "6");
    assertThat(events(RunEvent.Alarm.class).get(0).seconds()).isLessThan(10);
  }

  @Test
  void aRelayThatRebootsBetweenTwoChecksCostsNobodyAnAlarm() {
    monitor(CHAIN + "for=20min", "310s: kill 2", "320s: revive 2");
    assertThat(alarmed()).isEmpty();
  }

  @Test
  void aBurstOfNoiseRaisesNoAlarm() {
    monitor(CHAIN + "for=20min", "300s: jam area 20,0,1 for 1500ms");
    assertThat(alarmed()).isEmpty();
  }

  @Test
  void patienceCoversAnOutageAndDelaysAnAlarm() {
    monitor(CHAIN + "for=1h patience=5min", "330s: jam area -10,0,1 for 4min", "1830s: kill 6");
    assertThat(alarmed()).containsExactly("6");
    assertThat(events(RunEvent.Alarm.class).get(0).seconds()).isBetween(2160.0, 2170.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0s", "330s"})
  void aSensorThatIsCutOffSavesItsBattery(String when) {
    MonitorReport report = monitor(CHAIN + "for=7d", when + ": kill 1");
    double meanMicroamps = 1e6 * report.busiestSensorJoules() / 3 / report.seconds();
    assertThat(meanMicroamps).isLessThan(125);
  }

  @Test
  void moreJoinsThanARelayCanHoldAllArrive() {
    MonitorReport report = monitor("grid=20x20 base=-10,0 range=11 for=10min");
    assertThat(report.alarms()).isZero();
  }

  @Test
  void aDeepLossyLineRaisesNoAlarm() {
    assertThat(monitor("grid=60x1 base=-10,0 range=11 loss=0.1 for=2h").alarms()).isZero();
  }

  @Test
  void aGoodPathIsPreferredToAShortOne(@TempDir Path folder) throws IOException {
    Path links = folder.resolve("links.csv");
    Files.writeString(links, "src,dst,pdr\ng,a,1\na,g,1\na,b,1\nb,a,1\ng,b,0.3\nb,g,0.3\n");
    MonitorReport report = monitor("links=" + links + " base-id=g min-link=0.1 for=12h");
    assertThat(report.alarms()).isZero();
    assertThat(report.busiestSensor()).isEqualTo("a");
    assertThat(radioMillis(report)).isLessThan(20);
  }

  @Test
  void sampledEnergyAgreesWithExact() {
    MonitorReport sampled = monitor(CHAIN + "for=3d exact=false");
    assertThat(sampled.emulatedChecks()).isLessThan(sampled.checks() / 2);
    assertThat(sampled.joules()).isCloseTo(monitor(CHAIN + "for=3d").joules(), withinPercentage(2));
  }
}
