package org.rollcall.output.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rollcall.cli.Main;

/** The IDs in a saved table come from a file that someone else may have written. */
class SensorsCsvTest {
  @TempDir Path folder;

  private List<String> rows(String command) throws IOException {
    Path site = Files.writeString(folder.resolve("site.csv"), "id,x,y\n=1+1,5,0\nb,10,0\n");
    Path run = folder.resolve("run");
    List<String> words =
        new ArrayList<>(List.of((command + " -q --base 0,0 --range 5").split(" ")));
    words.addAll(List.of("--layout", site.toString(), "--out", run.toString()));
    var printed = new StringWriter();
    var out = new PrintWriter(printed);
    assertThat(Main.run(out, out, words.toArray(String[]::new))).as(printed::toString).isZero();
    return Files.readAllLines(run.resolve("sensors.csv"));
  }

  @Test
  void aDiagnosisSavesNoIdAsAFormula() throws IOException {
    List<String> rows = rows("diagnose");
    assertThat(rows.get(1)).startsWith("'=1+1,");
    assertThat(rows.get(2)).startsWith("b,").contains(",'=1+1,2,");
  }

  @Test
  void aMonitorSavesNoIdAsAFormula() throws IOException {
    assertThat(rows("monitor --for 1h").get(1)).startsWith("'=1+1,alive,");
  }
}
