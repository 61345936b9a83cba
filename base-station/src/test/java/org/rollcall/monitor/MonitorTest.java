package org.rollcall.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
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
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.diagnosis.experiment.TestRuns;
import org.rollcall.diagnosis.result.RunEvent;

class MonitorTest {
  private static final double DAY = 86_400;

  /** Sensors 1 to 4 in a row, each of which hears only the next. */
  private static final String CHAIN = "grid=4x1 base=-10,0 range=11 ";

  private final List<RunEvent> events = new ArrayList<>();

  private MonitorReport monitor(String settings, String... faults) {
    List<String> all = new ArrayList<>(List.of(settings.split(" ")));
    List.of(faults).forEach(fault -> all.add("fault=" + fault));
    var scenario =
        MonitorSettings.DEFAULTS.overriddenBy(TestRuns.scenario(all.toArray(String[]::new)));
    PreparedScenario prepared = MonitorSettings.prepared(scenario);
    return Monitor.run(beforeBoot -> TestRuns.start(prepared, beforeBoot), events::add);
  }

  private <T extends RunEvent> List<T> events(Class<T> kind) {
    return events.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  @Test
  void aDeathIsNoticedAfterHalfAnIntervalAndACheck() {
    MonitorReport report = monitor("grid=3x3 range=30 for=35d lifetime=1d repair-after=10min");
    assertThat(report.noticed()).isGreaterThan(280);
    assertThat(report.detectionSeconds().mean())
        .isCloseTo(450 + report.alarmCheck().seconds(), withinPercentage(10));
    assertThat(List.of(report.missed(), report.falseAlarms())).containsOnly(0);
    assertThat(report.checks()).isEqualTo(35 * 96);
  }

  /** The sum that docs/monitor.md works through. */
  @Test
  void oneSensorSpendsWhatTheSumByHandSays() {
    MonitorReport report = monitor("grid=1x1 every=1min for=2d load-current=10uA");
    double awake = (10.58 + 0.06 * report.lives().get(0).clockPpm()) / 1000;
    double sending = 0.0009;
    double check =
        3e-3 * (18.8 * (awake - sending) + 17.4 * sending + 0.02 * (60 - awake) + 0.01 * 60);
    assertThat(report.radioOnSeconds()).isCloseTo(awake, withinPercentage(5));
    assertThat(report.joules()).isCloseTo(2880 * check, withinPercentage(2));
    assertThat(report.firstBattery().seconds()).isCloseTo(27_000 / check * 60, withinPercentage(2));
    assertThat(report.firstBattery().projected()).isTrue();
    assertThat(report.joulesBy().load()).isCloseTo(30e-6 * 2 * DAY, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "collect", "deferral"})
  void aQuietCheckIsOneRoundWhateverFindsTheDead(String algorithm) {
    MonitorReport report =
        monitor("grid=3x3 dead=1 for=3h algorithm=" + algorithm, "100min: kill 9");
    assertThat(report.quietCheck().rounds()).isEqualTo(1);
    assertThat(events(RunEvent.Alarm.class))
        .flatMap(RunEvent.Alarm::sensors)
        .containsExactly("1", "9");
    assertThat(report.detectionSeconds().max()).isBetween(300.0, 360.0);
    assertThat(List.of(report.deadAtStart(), report.deaths())).containsOnly(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csma", "ideal"})
  void batteriesRunOutWhenTheyWereProjectedTo(String radio) {
    String field = CHAIN + "battery=5mAh load-current=30uA radio=" + radio;
    MonitorReport.Battery projected = monitor(field + " for=1d").firstBattery();
    MonitorReport whole = monitor(field + " for=60d");
    assertThat(whole.firstBattery().projected()).isFalse();
    assertThat(whole.firstBattery().seconds()).isCloseTo(projected.seconds(), withinPercentage(2));
    assertThat(whole.lives())
        .allSatisfy(
            life -> assertThat(life.joulesBy().total()).isCloseTo(54, withinPercentage(0.5)));
    assertThat(whole.tenthSilent().seconds() - whole.firstBattery().seconds())
        .isBetween(0.0, 1830.0);
    assertThat(whole.deaths()).isEqualTo(4);
  }

  @Test
  void aRepairDoesNotShortenTheProjectedLife() {
    MonitorReport calm = monitor("grid=2x2 for=1d");
    MonitorReport repaired = monitor("grid=2x2 for=1d repair-after=2h", "1h: kill 1");
    assertThat(repaired.revivals()).isOne();
    assertThat(repaired.busiestSensorJoules()).isGreaterThan(calm.busiestSensorJoules() + 45);
    assertThat(repaired.firstBattery().seconds())
        .isCloseTo(calm.firstBattery().seconds(), withinPercentage(5));
  }

  @Test
  void manyRepairsAreProjectedAtWhatWasSpent() {
    MonitorReport report = monitor("grid=3x3 for=1y every=1d lifetime=60d repair-after=1d");
    assertThat(report.busiestSensorJoules()).isGreaterThan(27_000);
    assertThat(report.firstBattery().seconds())
        .isCloseTo(27_000 / report.busiestSensorJoules() * 365 * DAY, withinPercentage(10));
  }

  @Test
  void theStartIsNotExtrapolatedFromAShortRun() {
    assertThat(monitor("grid=2x2 every=1min for=1min").firstBattery()).isNull();
    assertThat(monitor("grid=2x2 every=1min for=20min").firstBattery().seconds())
        .isCloseTo(
            monitor("grid=2x2 every=1min for=1d").firstBattery().seconds(), withinPercentage(5));
  }

  @Test
  void aCutOffSensorIsKeptOutOfTheConnectedSensorsFigures() {
    MonitorReport report = monitor(CHAIN + "for=60d", "1h: kill 3");
    MonitorReport without = monitor(CHAIN + "for=5d dead=3,4");
    assertThat(report.lives())
        .filteredOn(MonitorReport.Life::cutOff)
        .extracting(MonitorReport.Life::id)
        .containsExactly("4");
    assertThat(report.firstCutOffBattery().sensor()).isEqualTo("4");
    assertThat(report.firstCutOffBattery().seconds())
        .isLessThan(report.firstBattery().seconds() / 2);
    assertThat(report.firstBattery().seconds())
        .isCloseTo(without.firstBattery().seconds(), withinPercentage(5));
    assertThat(monitor(CHAIN + "for=3h", "1h: kill 3").firstCutOffBattery()).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"0s", "1h"})
  void aCutOffSensorIsChargedWhatItsSearchCosts(String when) {
    String field = "grid=2x1 base=-10,0 range=11 every=1h for=300d ";
    MonitorReport sampled = monitor(field + "exact=false", when + ": kill 1");
    MonitorReport exact = monitor(field + "exact=true", when + ": kill 1");
    assertThat(sampled.joules()).isCloseTo(exact.joules(), withinPercentage(2));
    assertThat(sampled.deaths()).isEqualTo(exact.deaths()).isPositive();
  }

  @Test
  void theExpectedDelayAllowsForTheDiagnosis() {
    String field = "grid=3x3 range=30 every=20s ";
    MonitorReport measured = monitor(field + "for=6h lifetime=20min repair-after=10s");
    assertThat(measured.noticed()).isGreaterThan(100);
    assertThat(monitor(field + "for=10min").expectedDetectionSeconds())
        .isCloseTo(measured.detectionSeconds().mean(), withinPercentage(10));
  }

  @Test
  void aBatteryOfManyMegajoulesRunsOutOnTime() {
    MonitorReport report =
        monitor(
            "grid=1x1 every=30d for=10y voltage=10 sleep-current=0.1A listen-current=0.1A battery=1e8");
    assertThat(report.firstBattery().projected()).isFalse();
    assertThat(report.firstBattery().seconds()).isCloseTo(1e8, withinPercentage(0.01));
    assertThat(report.joules()).isCloseTo(1e8, withinPercentage(0.01));
  }

  @Test
  void sensorsThatWereCutOffForDaysComeBackOnLittleEnergy() {
    MonitorReport report =
        monitor(CHAIN + "for=12d drift-ppm=100 exact=true", "1h: kill 2", "10d: revive 2");
    assertThat(report.lives()).noneMatch(MonitorReport.Life::reported);
    assertThat(report.cutOffAlarms()).isEqualTo(2);
    assertThat(report.lives().get(3).joulesBy().listening()).isLessThan(0.006 * 12 * DAY * 0.0564);
  }

  @Test
  void patienceHoldsAnAlarmBackAndSoMissesAShortOutage() {
    MonitorReport report =
        monitor(
            "grid=3x3 for=6h patience=40min",
            "10min: kill 1",
            "40min: revive 1",
            "130min: kill 9",
            "340min: kill 3");
    assertThat(events(RunEvent.Alarm.class)).flatMap(RunEvent.Alarm::sensors).containsExactly("9");
    assertThat(report.detectionSeconds().mean()).isCloseTo(50 * 60, within(10.0));
    assertThat(List.of(report.missed(), report.pending(), report.noticed())).containsOnly(1);
  }

  @Test
  void aJamAtTheStationThroughOneCheckRaisesNoAlarm() {
    MonitorReport report = monitor(CHAIN + "for=2h", "29min: jam area -10,0,1 for 5min");
    assertThat(report.alarms()).isZero();
  }

  @Test
  void aStationThatTrustsLossyAirIsCaughtAccusingTheLiving() {
    MonitorReport report =
        monitor(CHAIN + "for=2d radio=ideal loss=0.3 expected-loss=0 exact=true");
    assertThat(report.falseAlarms()).isPositive().isEqualTo(report.alarms());
  }

  @Test
  void lossRaisesNoFalseAlarm() {
    MonitorReport report = monitor("grid=4x3 range=11 for=5d loss=0.4 exact=true");
    assertThat(report.joulesBy().sending())
        .as("the loss bites")
        .isGreaterThan(1.5 * monitor("grid=4x3 range=11 for=5d").joulesBy().sending());
    assertThat(report.alarms()).isZero();
  }

  @Test
  void aSampleChargesWhatEveryCheckWould() {
    String field = "grid=4x4 range=11 every=1h for=300d ";
    String[] faults = {"5d: kill 2,5", "200d: jam area 30,30,1 for 2d"};
    MonitorReport sampled = monitor(field + "exact=false", faults);
    MonitorReport exact = monitor(field + "exact=true", faults);
    assertThat(sampled.checks()).isEqualTo(exact.checks()).isEqualTo(exact.emulatedChecks());
    assertThat(sampled.emulatedChecks()).isLessThan(exact.checks() * 2 / 3);
    assertThat(sampled.joules()).isCloseTo(exact.joules(), withinPercentage(2));
    assertThat(sampled.busiestSensorJoules())
        .isCloseTo(exact.busiestSensorJoules(), withinPercentage(10));
    assertThat(sampled.alarms()).isEqualTo(exact.alarms());
  }

  @Test
  void aFirmwaresOwnAlarmsAreScoredOnceEachAndBringRepairs() {
    MonitorReport report =
        monitor(
            "grid=2x2 range=30 firmware=direct-heartbeat set=accuse=4 for=30d repair-after=1min",
            "10d: kill 2",
            "43195min: kill 3");
    assertThat(events(RunEvent.Alarm.class))
        .flatMap(RunEvent.Alarm::sensors)
        .containsExactly("4", "2");
    assertThat(events(RunEvent.Changed.class).get(1).seconds())
        .isCloseTo(10 * DAY + 510, within(0.1));
    assertThat(report.detectionSeconds().mean()).isCloseTo(450, within(0.1));
    assertThat(List.of(report.falseAlarms(), report.pending(), report.revivals())).containsOnly(1);
    assertThat(events(RunEvent.Alarm.class).get(0).seconds()).isZero();
    assertThat(report.firmware()).isEqualTo("direct-heartbeat");
  }

  @Test
  void aFirmwaresAlarmIsJudgedByTheLinksOfItsMoment(@TempDir Path folder) throws IOException {
    // The sensor is out of range from before its frame until after the alarm, and back in the same
    // interval.
    Path moves =
        Files.writeString(folder.resolve("moves.txt"), "0 900.01 500 0\n0 1400 0 0\n0 9999 0 0\n");
    MonitorReport report =
        monitor(
            "grid=1x1 base=5,0 range=11 firmware=direct-heartbeat drift-ppm=0 for=1h mobility="
                + moves);
    assertThat(List.of(report.alarms(), report.cutOffAlarms())).containsOnly(1);
    assertThat(report.falseAlarms()).isZero();
  }

  @Test
  void anotherFirmwareIsSampledToo() {
    String field = "grid=2x2 range=30 firmware=direct-heartbeat for=30d drift-ppm=0 ";
    MonitorReport sampled = monitor(field + "exact=false", "20d: kill 2");
    MonitorReport exact = monitor(field + "exact=true", "20d: kill 2");
    assertThat(sampled.emulatedChecks()).isLessThan(exact.checks() / 2);
    assertThat(sampled.joulesBy().sending())
        .isCloseTo(exact.joulesBy().sending(), withinPercentage(1));
    assertThat(sampled.detectionSeconds().mean()).isCloseTo(450, within(0.1));
  }

  @Test
  void checksThatOutlastTheIntervalPushOthersOut() {
    MonitorReport report = monitor("grid=5x5 range=11 every=1s for=60s algorithm=heartbeat");
    assertThat(report.overrunChecks()).isPositive().isEqualTo(60 - report.checks());
    assertThat(report.alarms()).isZero();
  }
}
