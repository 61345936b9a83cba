package org.rollcall.input.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.field.DiscLinks;
import org.rollcall.field.Mobility;
import org.rollcall.field.NodeRadioTraits;
import org.rollcall.field.Point;
import org.rollcall.field.signal.DistanceFading;
import org.rollcall.input.layout.site.ReadOptions;
import org.rollcall.input.layout.table.ColumnHints;
import org.rollcall.input.layout.text.HeapBudget;
import org.rollcall.input.layout.text.SheetChoice;

class SimulatorFilesTest {
  private final SampleFiles samples;

  SimulatorFilesTest(@TempDir Path folder) {
    samples = new SampleFiles(folder);
  }

  private DiscLinks radio(String medium) {
    return samples.layout(LayoutFixture.cooja(medium)).disk();
  }

  @Test
  void readsEachOfCoojasMediaAsItself() {
    assertThat(
            radio(
                "UDGM<success_ratio>0.4</success_ratio><interference_range>80</interference_range>"))
        .isEqualTo(new DiscLinks(50, 80, 0.4, DistanceFading.NONE, 0, NodeRadioTraits.ALIKE));
    assertThat(
            radio("UDGMConstantLoss<success_ratio_rx>0.4</success_ratio_rx>").fading().chance(0.9))
        .isEqualTo(0.4);
    assertThat(radio("LogisticLoss<path_loss_exponent>4</path_loss_exponent>"))
        .isEqualTo(
            new DiscLinks(
                20, 20, 1, new DistanceFading.Logistic(-8, 4, 3), 0, NodeRadioTraits.ALIKE));
    assertThat(radio("SilentRadioMedium").rangeMetres()).isZero();
    assertThat(radio("MyUDGM")).isNull();
    assertThat(radio("other.UDGM")).isNull();
  }

  @Test
  void theFirstRulesDrewBothRatiosForEachNeighbour() {
    var file =
        samples.write("site", LayoutFixture.cooja("UDGM<success_ratio_tx>0.7</success_ratio_tx>"));
    assertThat(
            new SiteLoader(new ReadOptions(ColumnHints.NONE, false, true, true), new HeapBudget())
                .read(file, null, List.of())
                .disk())
        .isEqualTo(
            new DiscLinks(50, 50, 1, new DistanceFading.Square(0.7, 1), 0, NodeRadioTraits.ALIKE));
  }

  @Test
  void aRangeOfZeroPointsToTheOption() {
    assertThat(
            samples
                .layout(LayoutFixture.cooja("UDGM<transmitting_range>0</transmitting_range>"))
                .notes())
        .anyMatch(note -> note.contains("give --range"));
  }

  @Test
  void readsDirectedEdgesOldAndNew() {
    var site =
        samples.layout(
            LayoutFixture.cooja(
                "DirectedGraphMedium<edge><src>Sky 1</src><dest>Sky 5</dest><ratio>0.7</ratio></edge>"
                    + "<edge><source>5</source><dest>D<radio>1</radio></dest></edge>"));
    assertThat(SampleFiles.deliveries(site)).isEqualTo(Map.of("1>5", 0.7f, "5>1", 1f));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aK7BurstThatWasNotHeardCountsAsNothing(boolean reversed) {
    // Four bursts: told apart by a gap, by a receiver that comes up again, and by a gap.
    var rows =
        new ArrayList<>(
            List.of("00:00,1,2", "00:09,1,3", "10:00,1,2", "10:30,1,2", "11:31,1,4", "20:00,,2"));
    if (reversed) {
      Collections.reverse(rows);
    }
    var site =
        samples.links(
            rows.stream()
                .map(row -> "2024-01-01 08:" + row + ",11,0.8\n")
                .collect(Collectors.joining("", "{}\ndatetime,src,dst,channel,pdr\n", "")),
            null);
    assertThat(SampleFiles.deliveries(site))
        .isEqualTo(Map.of("1>2", 0.6f, "1>3", 0.2f, "1>4", 0.2f));
    assertThat(site.notes())
        .anyMatch(note -> note.contains("gap of 60 s"))
        .anyMatch(note -> note.endsWith("left out: 1"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 2 -94\n\n2 1 -60\n", "gain 1 2 -94\ngain 2 1 -60\n"})
  void gainsWithoutNoiseGetTheUsualFloor(String rows) {
    var site = samples.links(rows, null);
    assertThat(SampleFiles.deliveries(site).get("1>2")).isCloseTo(0.0676f, within(0.0005f));
    assertThat(site.notes()).anyMatch(note -> note.contains("-98 dBm"));
  }

  @Test
  void readsOtnsUnitsShiftsRangesAndRoles() {
    var site =
        samples.layout(
            """
        nodes:
          - {id: 1, type: br, pos: [100, 200, 0]}
          - {id: 2, type: wifi, pos: [0, 0, 0]}
          - {id: 3, type: sed, pos: [250, 200, 10], radio-range: 90}
        network: {pos-shift: [10, 0, 0], base-id: 100}
        """);
    assertThat(SampleFiles.nodes(site)).containsExactly("101 11.0 20.0 0.0", "103 26.0 20.0 1.0");
    assertThat(site.motes().rangesMetres()).containsExactly(22, 9);
    assertThat(site.motes().endDevices().stream()).containsExactly(1);
  }

  @Test
  void followsSetdestThroughAChangeOfMindAndAJump() {
    var script =
        """
        $n(0) set X_ 0; $n(0) set Y_ 0 ;# $n(0) set X_ 9
        $ns at 15.0 " $n(0) setdest 10 30 3.0 "
        $ns_ at 10 "$n(0) setdest 100 0 2"
        $ns_ at 40 "$n(0) set X_ 70"
        """;
    var site = samples.layout(script);
    for (Mobility course :
        List.of(
            site.course(),
            MobilityTraceReader.read(
                samples.write("moves", script), new int[] {0}, SheetChoice.FIRST))) {
      var motion = course.from(site.positions(), site.ids().size() - 1, 1);
      assertThat(DoubleStream.of(9, 12, 20, 39, 41).mapToObj(seconds -> motion.at(seconds).at(0)))
          .containsExactly(
              new Point(0, 0, 0),
              new Point(4, 0, 0),
              new Point(10, 15, 0),
              new Point(10, 30, 0),
              new Point(70, 30, 0));
    }
    assertThat(samples.refusal(() -> samples.layout(script + "$n($i) set X_ [expr $i]\n")))
        .contains("line 5", "no Tcl is run");
  }

  @Test
  void tschSimConnectsTypesAndALaterConnectionReplacesAnEarlier() {
    var config =
        """
        {"UDGM_RX_SUCCESS": 0.2, "NODE_TYPES": [
          {"NAME": "root", "COUNT": 1, "CONNECTIONS": [{"NODE_TYPE": "leaf", "LINK_MODEL": "UDGM"}]},
          {"NAME": "leaf", "COUNT": 2, "ROUTING_IS_LEAF": true}],
         "POSITIONS": [{"ID": 1, "X": 0, "Y": 0}, {"ID": 2, "X": 25, "Y": 0}, {"ID": 3, "X": 0, "Y": 51}],
         "CONNECTIONS": [{"FROM_NODE_TYPE": "leaf", "TO_NODE_TYPE": "root"},
          {"FROM_ID": 3, "TO_ID": 1, "LINK_QUALITY": {"11": 0.5, "12": 0.7}}]}
        """;
    var site = samples.links(config, null);
    assertThat(SampleFiles.deliveries(site)).isEqualTo(Map.of("1>2", 0.8f, "2>1", 1f, "3>1", 0.6f));
    assertThat(site.motes().endDevices().stream()).containsExactly(1, 2);
    assertThat(site.station()).isEqualTo("1");
    assertThat(samples.refusal(() -> samples.links(config.replace("\"POSITIONS", "\"P"), null)))
        .contains("would generate");
  }

  @Test
  void aByteOrderMarkDoesNotIndentYaml() {
    var yaml = LayoutFixture.OTNS.text.replaceFirst("#.*\n", "\uFEFF");
    assertThat(samples.layout(yaml).ids()).hasSize(6);
  }
}
