package org.rollcall.input.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rollcall.api.Rollcall;
import org.rollcall.input.layout.site.Site;

class EveryFormatTest {
  private final SampleFiles samples;

  EveryFormatTest(@TempDir Path folder) {
    samples = new SampleFiles(folder);
  }

  @ParameterizedTest
  @EnumSource
  void theSameNetworkHasTheSameSilentSensors(LayoutFixture format) {
    Path file = samples.write("site", format.file());
    List<String> ids = format.read(file).ids();
    var run =
        Rollcall.create()
            .with(format.key, file.toString())
            .with("base-id", ids.get(0))
            .with("dead", ids.get(2));
    var diagnosis = (format.key.equals("layout") ? run.with("range", 11) : run).diagnose();
    assertThat(diagnosis.confirmed()).isTrue();
    assertThat(diagnosis.silent())
        .map(id -> id.substring(id.length() - 1))
        .containsExactly("3", "4", "5");
    assertThat(diagnosis.likelyDead()).containsExactly(ids.get(2));
  }

  @ParameterizedTest
  @EnumSource
  void otherEncodingsAndLineEndsGiveTheSameSite(LayoutFixture format) {
    Site plain = format.read(samples.write("site", format.file()));
    for (var encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")) {
      for (var lineEnd : List.of("\r\n", "\r")) {
        var text =
            (encoding.startsWith("UTF") ? "\uFEFF" : "") + format.text.replace("\n", lineEnd);
        byte[] file = format.file(text.getBytes(Charset.forName(encoding)));
        assertThat(
                format.read(
                    samples.write("site", lineEnd.equals("\r") ? SampleFiles.gzip(file) : file)))
            .as(encoding)
            .usingRecursiveComparison()
            .ignoringFields("notes")
            .isEqualTo(plain);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"COOJA", "COOJA_GRAPH", "OTNS", "MESHVIEWER", "GML"})
  void aFileThatHoldsBothServesUnderEitherOptionOrBoth(LayoutFixture format) {
    Path file = samples.write("site", format.file());
    Site site = SampleFiles.read(file, null, null);
    assertThat(site.positions()).isNotNull();
    assertThat(site.links() != null || site.disk() != null).isTrue();
    for (Site other :
        List.of(SampleFiles.read(null, file, null), SampleFiles.read(file, file, null))) {
      assertThat(other).usingRecursiveComparison().ignoringFields("notes").isEqualTo(site);
    }
  }

  /**
   * For a longer trial: {@code mvn test -Dquick -pl base-station -am -Dtest=EveryFormatTest
   * -Drollcall.mutations=3000}.
   */
  @Test
  void damagedAndSwollenFilesGiveAResultOrOneLineInASmallHeap(@TempDir Path folder)
      throws Exception {
    var java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    var trials = System.getProperty("rollcall.mutations", "40");
    var process =
        new ProcessBuilder(
                java,
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-Drollcall.mutations=" + trials,
                "-cp",
                System.getProperty("java.class.path"),
                MutatedFilesTest.class.getName(),
                folder.toString())
            .redirectErrorStream(true)
            .start();
    try {
      assertThat(process.getInputStream()).asString(StandardCharsets.UTF_8).isEmpty();
      assertThat(process.waitFor()).isZero();
    } finally {
      process.destroyForcibly();
    }
  }
}
