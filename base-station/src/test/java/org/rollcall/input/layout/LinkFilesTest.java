package org.rollcall.input.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinkFilesTest {
  private final SampleFiles samples;

  LinkFilesTest(@TempDir Path folder) {
    samples = new SampleFiles(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        " 1 2 0.9\n 2 1 0.5\n 1 1 0.3\n 1 3 0\n",
        "1 2 0,9\n2 1 0,5\n",
        "1,2,90%\n2,1,50 %\n",
        "Survey\nPRR (%);To;From;RSSI\n90;2;1;-70\n50;1;2;-80\n",
        "1 2 0.9\n2 1 0.25\n2 1 0.75\n"
      })
  void readsDirectedLinksHoweverTheyAreSaved(String content) {
    assertThat(SampleFiles.deliveries(samples.links(content, null)))
        .isEqualTo(Map.of("1>2", 0.9f, "2>1", 0.5f));
  }

  @Test
  void takesPairsListedOnceAsBothDirections() {
    assertThat(SampleFiles.deliveries(samples.links("node1 node2\nnode2 gw\n", null)))
        .containsOnlyKeys("node1>node2", "node2>node1", "node2>gw", "gw>node2");
    assertThat(SampleFiles.deliveries(samples.links("1 2\n2 1\n2 3\n", null)))
        .containsOnlyKeys("1>2", "2>1", "2>3");
  }

  @Test
  void mirrorsMeasurementsOnlyWhenAsked() {
    assertThat(samples.refusal(() -> samples.links("1 2 0.9\n", null))).contains("symmetric=yes");
    assertThat(SampleFiles.deliveries(samples.links("1 2 0.9\n", "symmetric=yes")))
        .isEqualTo(Map.of("1>2", 0.9f, "2>1", 0.9f));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 2 0.9/2 1 90 | line 2: pdr is \"90\"",
        "1 2 0.9/2 1 0.9/2 3 | line 3: pdr is missing",
        "1 2 NaN/2 1 NaN | line 1: pdr is \"NaN\"",
        "a,b/1,2/2,1 | line 1: the columns",
        "a,b/n1,n2/n2,n1 | line 1: the columns",
        "src,dst,rssi/1,2,-70 | pdr=none",
        "gain 1 2 -70/gain 2 1 -70/noise 1 -105 4 | line 3: the file ends with no noise floor",
        "gain 1 2 -70/gain 2 1 | line 2: the line is"
      })
  void refusesWithTheLineAndTheCause(String rows, String cause) {
    assertThat(samples.refusal(() -> samples.links(rows.replace('/', '\n'), null))).contains(cause);
  }

  @Test
  void refusesANodeThatTheLayoutLacksUnlessToldToSkipIt() {
    var layout = samples.write("site", SampleFiles.LAYOUT);
    var links = samples.write("links", SampleFiles.LINKS + "0 1 0.7\n");
    assertThat(samples.refusal(() -> SampleFiles.read(layout, links, null)))
        .startsWith("links line 5: node \"0\" is not in the layout")
        .endsWith("--columns unknown=skip");
    var site = SampleFiles.read(layout, links, "unknown=skip");
    assertThat(SampleFiles.deliveries(site)).containsOnlyKeys("1>2", "2>1", "2>3", "3>2");
    assertThat(site.positions()).isNotNull();
    assertThat(site.notes()).contains("rows with a node that the layout lacks, left out: 1");
  }

  @Test
  void averagesK7OverTimeThenChannelsWithUnheardChannelsAsZero() {
    assertThat(SampleFiles.deliveries(samples.links(SampleFiles.K7, null)))
        .isEqualTo(Map.of("1>2", 0.5f, "2>1", 0.4f, "2>3", 0.7f));
  }

  @Test
  void weighsATossimGainAgainstTheReceiversNoise() {
    var deliveries = SampleFiles.deliveries(samples.links(SampleFiles.TOSSIM, null));
    assertThat(deliveries.get("1>2")).isCloseTo(0.0676f, within(0.0005f)); // 4 dB above the floor
    assertThat(deliveries.get("2>1")).isEqualTo(1f); // 10 dB
  }

  @Test
  void namesTheRosterInNaturalOrder() {
    var site = samples.links("n10 n2\n10 9\n09 n2\nn2b a\n", null);
    assertThat(site.ids()).containsExactly("09", "9", "10", "a", "n2", "n2b", "n10");
    assertThat(SampleFiles.deliveries(site)).containsKeys("n10>n2", "10>9", "09>n2", "n2b>a");
    assertThat(site.positions()).isNull();
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 60})
  void drawsAGridUnfoldedWithAnIslandBesideIt(int side) {
    int nodes = side * side;
    var rows = new StringBuilder(nodes + " " + (nodes + 1) + "\n");
    for (int node = 0; node < nodes; node++) {
      rows.append(node % side > 0 ? node + " " + (node - 1) + "\n" : "");
      rows.append(node >= side ? node + " " + (node - side) + "\n" : "");
    }
    var site = SampleFiles.drawing(samples.links(rows.toString(), null));
    for (int node = side; node < nodes; node++) {
      assertThat(SampleFiles.distanceMetres(site, node, node - side)).isBetween(1.0, 40.0);
      assertThat(SampleFiles.distanceMetres(site, node, nodes)).isGreaterThanOrEqualTo(9.9);
    }
    assertThat(SampleFiles.distanceMetres(site, 0, nodes - 1)).isGreaterThan(10.0 * side);
    assertThat(SampleFiles.distanceMetres(site, side - 1, nodes - side)).isGreaterThan(10.0 * side);
  }
}
