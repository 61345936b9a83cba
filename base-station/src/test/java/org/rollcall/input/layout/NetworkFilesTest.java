package org.rollcall.input.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.output.report.JsonOutput;

class NetworkFilesTest {
  private final SampleFiles samples;

  NetworkFilesTest(@TempDir Path folder) {
    samples = new SampleFiles(folder);
  }

  @ParameterizedTest
  @EnumSource(names = {"ZIGBEE2MQTT", "GRAPHVIZ", "ZHA"})
  void aZigbeeMapHasItsCoordinatorEndDevicesAndNames(LayoutFixture format) {
    var site = samples.links(format.text, null);
    assertThat(site.station()).isEqualTo(site.ids().get(0));
    assertThat(site.motes().endDevices().stream()).containsExactly(3, 4, 5);
    assertThat(site.names()).hasSize(6).containsEntry(site.ids().get(1), "K\u00FCche 2");
    assertThat(SampleFiles.deliveries(site).values()).hasSize(10).containsOnly(1f);
  }

  @Test
  void findsTheMapInAMessageAndBehindItsTopic() {
    var message = "{\"data\":{\"value\":" + JsonOutput.line(LayoutFixture.GRAPHVIZ.text) + "}}";
    var expected = SampleFiles.deliveries(samples.links(LayoutFixture.ZIGBEE2MQTT.text, null));
    for (var text : List.of(message, "zigbee2mqtt/bridge/response/networkmap " + message)) {
      assertThat(SampleFiles.deliveries(samples.links(text, null))).isEqualTo(expected);
    }
  }

  @Test
  void leavesOutAStaleNeighbour() {
    var site =
        samples.links(
            LayoutFixture.ZHA.text.replace(
                "[{\"ieee\": \"00:03\", \"lqi", "[{\"ieee\": \"ff:ff\", \"lqi"),
            null);
    assertThat(site.ids()).hasSize(6);
    assertThat(site.notes()).anyMatch(note -> note.endsWith("left out: 1 (ff:ff)"));
  }

  @Test
  void aFloorPlanMayKnowDevicesByName() {
    var site =
        SampleFiles.read(
            samples.write("plan", "K\u00FCche 1,0,0\nK\u00FCche 6,5,0\n"),
            samples.write("map", LayoutFixture.ZHA.text),
            "unknown=skip");
    assertThat(site.station()).isEqualTo("K\u00FCche 1");
    assertThat(SampleFiles.deliveries(site)).hasSize(2);
    assertThat(site.motes().endDevices().stream()).containsExactly(1);
  }

  @Test
  void netJsonCostsCountOnlyAsEtx() {
    var json =
        """
        {"type": "NetworkGraph", "nodes": [{"id": "a"}, {"id": "b", "local_addresses": ["b2"]}], "links": [
         {"source": "a", "target": "b2", "cost": 4}, {"source": "b", "target": "c", "cost": 4096}], "metric": "ETX"}
        """;
    assertThat(SampleFiles.deliveries(samples.links(json, null)))
        .isEqualTo(Map.of("a>b", 0.5f, "b>a", 0.5f));
    assertThat(SampleFiles.deliveries(samples.links(json.replace("ETX", "TQ"), null)).values())
        .hasSize(4)
        .containsOnly(1f);
  }

  @Test
  void meshviewerTakesAPairsBestEntryAndSurvivesStrayLocations() {
    var site =
        samples.links(
            """
        {"nodes": [{"node_id": "a", "location": {"latitude": 50, "longitude": 8}}, {"node_id": "b"},
          {"node_id": "c", "location": {"latitude": 50.01, "longitude": 8}},
          {"node_id": "d", "location": {"latitude": 8, "longitude": 50}}],
         "links": [{"source": "a", "target": "b", "source_tq": 1, "target_tq": 0.1},
          {"source": "b", "target": "a", "source_tq": 0.6, "target_tq": 0.7}]}
        """,
            null);
    assertThat(SampleFiles.deliveries(site)).isEqualTo(Map.of("a>b", 0.7f, "b>a", 0.6f));
    assertThat(Arrays.stream(site.positions().x()).mapToObj(Double::isNaN))
        .containsExactly(false, true, false, true);
  }

  @Test
  void gmlKnowsDirectionAndFallsBackToIdsWhereLabelsRepeat() {
    var gml =
        "graph [ note \"two ]\nlines\" node [ id 1 label \"x\" ] node [ id 2 label \"x\" ] node [ id 3 ]\n"
            + "edge [ source 1 target 2 weight 0.6 ] edge [ source 2 target 1 weight 0.8 ] edge [ source 2 target 3 weight 1 ] directed 1 ]";
    assertThat(SampleFiles.deliveries(samples.links(gml, null)))
        .isEqualTo(Map.of("1>2", 1f, "2>1", 1f, "2>3", 1f));
    assertThat(SampleFiles.deliveries(samples.links(gml, "pdr=weight"))).containsEntry("1>2", 0.6f);
  }

  @Test
  void graphMlEdgesHaveDefaultsAndMayOverrideThem() {
    var xml =
        LayoutFixture.GRAPHML.text.replace(
            "</graph>",
            "<edge source='n4' target='n5' directed='false'><data key='k'>0.6</data></edge></graph>");
    assertThat(SampleFiles.deliveries(samples.links(xml, null)))
        .containsEntry("n1>n2", 0.9f)
        .containsEntry("n5>n4", 0.6f);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,0.9/0.8,0",
        "1 2/1 0 0.9/2 0.8 0",
        "Survey in May/from,1,2/2,0.8,0/1,0,0.9",
        "0 0.9 0/0.8 0 0/0 0 0"
      })
  void inAMatrixTheRowSends(String rows) {
    assertThat(SampleFiles.deliveries(samples.links(rows.replace('/', '\n'), null)))
        .isEqualTo(Map.of("1>2", 0.9f, "2>1", 0.8f));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ",a,b/a,0,-70/b,1,0 | line 2: column 3",
        ",a,b,c/a,0,1,1/b,1,0,1 | after 2 of its 3 rows",
        ",a,b/a,0,1/b,0,0 | symmetric=yes"
      })
  void refusesAMatrixThatIsNoneOfShares(String rows, String cause) {
    assertThat(samples.refusal(() -> samples.links(rows.replace('/', '\n'), null))).contains(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {" ", "\r\n", "\n\n", " \u00A0"})
  void inGraphvizALineBreakIsOnlyWhiteSpace(String gap) {
    var text = LayoutFixture.GRAPHVIZ.text;
    var site = samples.links(text.replace("\n", gap).replace(" -> ", gap + "->" + gap), null);
    assertThat(site).usingRecursiveComparison().isEqualTo(samples.links(text, null));
    var cut = text.substring(0, text.indexOf("lamp}") + 5).replace("\n", gap);
    assertThat(samples.refusal(() -> samples.links(cut, null))).contains("cut short");
  }

  @Test
  void inPlantUmlTheCoordinatorHasTheAddressZeroAndAllRelay() {
    var text = LayoutFixture.PLANTUML.text;
    var message = "{\"data\":{\"value\":" + JsonOutput.line(text) + "}}";
    for (var form : List.of(text, text.replace("\n", " "), message)) {
      var site = samples.links(form, null);
      assertThat(site.station()).isEqualTo(site.ids().get(0));
      assertThat(site.names()).containsEntry(site.ids().get(1), "K\u00FCche 2");
      assertThat(SampleFiles.deliveries(site)).hasSize(10);
      assertThat(site.notes()).anyMatch(note -> note.contains("all are taken to relay"));
    }
  }

  @Test
  void zhaLeavesOutAPreviousChildAndTheOtherMessages() {
    var site =
        samples.links(
            """
        [{"type": "result", "result": [{"area": "hall"}]}, {"type": "result", "result": [
          {"ieee": "a", "neighbors": [{"ieee": "b", "relationship": "Child"}, {"ieee": "c", "relationship": "PreviousChild"}]},
          {"ieee": "b", "power_source": "Mains"}, {"ieee": "c", "power_source": "Battery or Unknown"}]},
         {"type": "event"}]
        """,
            null);
    assertThat(site.ids()).containsExactly("a", "b", "c");
    assertThat(SampleFiles.deliveries(site)).containsOnlyKeys("a>b", "b>a");
    assertThat(site.mains().stream()).containsExactly(1);
  }

  @Test
  void netJsonLeavesOutPrefixesAndLinksThatAreDown() {
    var site =
        samples.links(
            """
        {"type": "NetworkGraph", "metric": "ETX", "nodes": [{"id": "a"}, {"id": "b", "properties": {"type": "lan"}},
          {"id": "10.0.0.0/8", "properties": {"type": "attached"}}],
         "links": [{"source": "a", "target": "b"}, {"source": "b", "target": "10.0.0.0/8", "cost": 1},
          {"source": "a", "target": "c", "cost": 1, "properties": {"status": "down"}}]}
        """,
            null);
    assertThat(site.ids()).containsExactly("a", "b", "c");
    assertThat(SampleFiles.deliveries(site)).isEqualTo(Map.of("a>b", 1f, "b>a", 1f));
  }

  @Test
  void onlyATunnelTakesItsOtherEndsQuality() {
    var site =
        samples.links(
            """
        {"nodes": [{"node_id": "a"}, {"node_id": "b"}, {"node_id": "c"}],
         "links": [{"type": "VPN", "source": "a", "target": "b", "source_tq": 0, "target_tq": 0.9},
          {"type": "wifi", "source": "a", "target": "c", "source_tq": 0.8, "target_tq": 0}]}
        """,
            null);
    assertThat(SampleFiles.deliveries(site))
        .isEqualTo(Map.of("a>b", 0.9f, "b>a", 0.9f, "a>c", 0.8f));
  }
}
