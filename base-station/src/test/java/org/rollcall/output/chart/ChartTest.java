package org.rollcall.output.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rollcall.worker.process.ChildJvm;

class ChartTest {
  /** One panel for each value. */
  private static Chart chart(double... values) {
    List<Chart.Panel> panels =
        DoubleStream.of(values)
            .mapToObj(
                y ->
                    new Chart.Panel(
                        "",
                        List.of(
                            new Chart.Series(
                                "a<b", List.of(new Chart.Dot(0, y, Math.abs(y) / 10, false))))))
            .toList();
    return new Chart("Energy", "loss", "energy (J)", List.of(), panels, "");
  }

  @Test
  void panelsShareALogScaleWhereValuesSpanDecades() {
    assertThat(chart(0.03, 7).svg().split(">0.5<")).as("a tick in both panels").hasSize(3);
    assertThat(chart(0.03, 7).svg()).contains("energy (J), log scale", "a&lt;b");
    assertThat(chart(3, 7).svg()).contains("energy (J)").doesNotContain("log scale");
    assertThat(chart(0, 700).svg()).doesNotContain("log scale");
  }

  @Test
  void anAxisReachesNegativeAndExtremeValues() {
    assertThat(chart(-70, -90).svg()).contains(">-80<").doesNotContain(">-20<");
    assertThat(chart(-10, 10).svg()).contains(">-5<", ">5<");
    assertThat(chart(2e90, 5e90).svg()).contains(">4E90<");
    assertThat(chart(2e-90, 5e-80).svg()).contains(">1E-85<");
  }

  @Test
  void aChartWithoutAFigureStillHasItsAxes() {
    var empty = new Chart.Panel("", List.of(new Chart.Series("auto", List.of())));

    assertThat(new Chart("Energy", "loss", "energy (J)", List.of(), List.of(empty), "").svg())
        .contains("energy (J)");
  }

  @Test
  void drawsOnAMachineWithoutFontsOrAScreen(@TempDir Path home) throws Exception {
    var builder =
        new ProcessBuilder(
            ChildJvm.command(ChartTest.class, "-Duser.home=" + home, "-XX:TieredStopAtLevel=1"));
    builder
        .environment()
        .put(
            "FONTCONFIG_FILE",
            Files.writeString(home.resolve("fonts.conf"), "<fontconfig/>").toString());
    builder.environment().remove("DISPLAY");

    Process process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();

    assertThat(process.getInputStream().readAllBytes()).isEqualTo(chart(3).png());
    assertThat(process.waitFor()).isZero();
  }

  public static void main(String[] args) {
    System.out.writeBytes(chart(3).png());
    System.out.flush();
  }
}
