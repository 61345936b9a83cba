package org.rollcall;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.diagnosis.station.StationInput;
import org.rollcall.diagnosis.station.confirmation.ConfirmationSettings;
import org.rollcall.field.Field;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;

class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.rollcall");

  private static void confine(String inner, String... allowed) {
    String[] packages =
        Stream.of(
                Stream.of(
                    inner,
                    "java..",
                    "org.jspecify..",
                    "org.rollcall.protocol..",
                    "org.rollcall.error"),
                Stream.of(allowed))
            .flatMap(names -> names)
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage(inner)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(packages)
        .check(CODE);
  }

  @Test
  void theStationCannotSeeTheTruth() {
    confine(
        "org.rollcall.diagnosis.station..",
        "org.rollcall.algorithm..",
        "org.rollcall.field",
        "org.rollcall.input.roster",
        "org.apache.pekko..",
        "scala..");
    noClasses()
        .that()
        .resideInAPackage("org.rollcall.diagnosis.station..")
        .should()
        .callMethod(Field.class, "at", long.class)
        .check(CODE);
  }

  /** The station's packages cannot reach the truth, but a number could still be handed to them. */
  private static final ArchRule NO_LEAK =
      noClasses()
          .that(
              DescribedPredicate.<JavaClass>describe(
                  "make what the station is told",
                  type ->
                      type.getConstructorCallsFromSelf().stream()
                          .anyMatch(
                              call ->
                                  call.getTargetOwner().isEquivalentTo(StationInput.class)
                                      || call.getTargetOwner()
                                          .isEquivalentTo(ConfirmationSettings.class))))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              "org.rollcall.state..", "org.rollcall.radio..", "org.rollcall.worker..")
          .orShould()
          .dependOnClassesThat()
          .belongToAnyOf(PreparedScenario.class)
          .orShould()
          .accessField(Settings.class, "LOSS");

  private static final class Leak {
    static ConfirmationSettings of(Scenario scenario) {
      return new ConfirmationSettings(scenario.value(Settings.LOSS), 32, 0, 0, 0);
    }
  }

  @Test
  void whoeverBuildsTheStationsInputCannotSeeTheTruthEither() {
    NO_LEAK.check(CODE);
    assertThat(Leak.of(Scenario.EMPTY).expectedLoss()).isZero();
    assertThat(NO_LEAK.evaluate(new ClassFileImporter().importClasses(Leak.class)).hasViolation())
        .isTrue();
  }

  @Test
  void aSensorSeesOnlyFrames() {
    confine("org.rollcall.sensor", "org.apache.pekko..");
    confine("org.rollcall.mote..", "org.rollcall.firmware", "org.apache.pekko..");
  }

  @Test
  void ourOwnFirmwareUsesOnlyThePublicInterface() {
    confine("org.rollcall.firmware.rollcall", "org.rollcall.firmware", "org.rollcall.sensor");
    for (String inner : List.of("org.rollcall.firmware", "org.rollcall.firmware.examples")) {
      classes()
          .that()
          .resideInAPackage(inner)
          .should()
          .onlyDependOnClassesThat()
          .resideInAnyPackage(inner, "org.rollcall.firmware", "java..")
          .check(CODE);
    }
  }

  @Test
  void theRivalFirmwareHasNothingThatAUserLacks() {
    String rival = "org.rollcall.firmware.heartbeat";
    classes()
        .that()
        .resideInAPackage(rival)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(rival, "org.rollcall.firmware", "java..", "org.jspecify..")
        .check(CODE);
  }

  @Test
  void thePacketRadioKnowsNoProtocol() {
    noClasses()
        .that()
        .resideInAnyPackage("org.rollcall.radio..", "org.rollcall.worker..", "org.rollcall.mote..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.rollcall.firmware.*..", "org.rollcall.protocol.packet")
        .check(CODE);
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.rollcall.radio.csma..",
            "org.rollcall.worker.window",
            "org.rollcall.worker.motes",
            "org.rollcall.mote..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org.rollcall.protocol.(?!SeededRandom).*")
        .check(CODE);
  }

  @Test
  void algorithmsAndAnalysisUseNoActorsAndNoFiles() {
    confine("org.rollcall.algorithm..", "org.apache.commons..");
    confine("org.rollcall.statistics", "org.apache.commons..");
    confine("org.rollcall.paper.analysis", "org.rollcall.algorithm..", "org.apache.commons..");
    noClasses()
        .that()
        .resideInAnyPackage("org.rollcall.algorithm..", "org.rollcall.paper.analysis")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.io..", "java.nio..", "java.net..")
        .check(CODE);
  }

  @Test
  void driversSeeNeitherRepliesNorAttendance() {
    noClasses()
        .that()
        .resideInAPackage("org.rollcall.algorithm..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org.rollcall.protocol.(Reply|Attendance|ReplyHeader|buffer.*)")
        .orShould()
        .dependOnClassesThat()
        .resideInAPackage("org.rollcall.diagnosis.station..")
        .check(CODE);
    noClasses()
        .that()
        .resideInAPackage("org.rollcall.algorithm.builtin")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.rollcall.algorithm.engine", "org.rollcall.protocol..")
        .check(CODE);
  }

  @Test
  void onlyTheWebPackageKnowsPekkoHttp() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.rollcall.live.web")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.pekko.http..")
        .check(CODE);
  }

  @Test
  void noPackagesDependOnEachOther() {
    slices().matching("org.rollcall.(*)..").should().beFreeOfCycles().check(CODE);
    slices().matching("org.rollcall.*.(*)..").should().beFreeOfCycles().check(CODE);
  }
}
