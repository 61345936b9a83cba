package org.rollcall.input.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.field.DiscLinks;
import org.rollcall.field.NodeRadioTraits;
import org.rollcall.field.signal.DistanceFading;

class StructuredLayoutTest {
  private final SampleFiles samples;

  StructuredLayoutTest(@TempDir Path folder) {
    samples = new SampleFiles(folder);
  }

  @Test
  void readsCoojaMotesInBothLayoutsAndIgnoresPlugins() {
    var site = samples.layout("\uFEFF\n" + SampleFiles.COOJA);
    assertThat(SampleFiles.nodes(site)).containsExactly("7 -7.5 0.25 0.0", "2 1.5 2.0 3.0");
    assertThat(site.disk())
        .isEqualTo(
            new DiscLinks(
                15, 15, 0.9, new DistanceFading.Square(1, 0.8), 0, NodeRadioTraits.ALIKE));
  }

  @Test
  void takesOnlyPositionsUnderAnotherCoojaMedium() {
    var site = samples.layout(SampleFiles.COOJA.replace("UDGM", "MRM"));
    assertThat(site.disk()).isNull();
    assertThat(site.notes()).anyMatch(note -> note.contains("radiomediums.MRM\" is not modelled"));
  }

  @ParameterizedTest
  @CsvSource({
    "<x>1.5, <x>NaN, line 17: x is \"NaN\"",
    "<y>2</y>, '', line 16: this mote has no x and y",
    "<id>2, <id>7, line 16: duplicate ID",
    "0.9, 1.9, line 7: success_ratio_tx",
    "15.0, -1, line 6: transmitting_range",
    "</simconf>, '', cut short",
    "simconf, gpx, not a Cooja simconf"
  })
  void refusesABadSimulation(String good, String bad, String cause) {
    assertThat(samples.refusal(() -> samples.layout(SampleFiles.COOJA.replace(good, bad))))
        .contains(cause);
  }

  @Test
  void neverReadsAnEntity() {
    var other = samples.write("other", "99").toUri();
    var xml =
        SampleFiles.COOJA
            .replace(
                "<simconf>", "<!DOCTYPE simconf [<!ENTITY e SYSTEM '" + other + "'>]><simconf>")
            .replace("<id>7", "<id>&e;");
    assertThat(samples.refusal(() -> samples.layout(xml))).endsWith("remove the DOCTYPE");
  }

  @Test
  void refusesEndlessNesting() {
    assertThat(samples.refusal(() -> samples.layout("<simconf>" + "<a>".repeat(100))))
        .contains("limit of 64");
    assertThat(samples.refusal(() -> samples.layout("{\"a\":" + "[".repeat(100))))
        .contains("limit of 64");
  }

  @Test
  void projectsGeoJsonPointsToMetres() {
    var site = samples.layout(SampleFiles.GEOJSON);
    assertThat(site.ids()).containsExactly("a", "b");
    // At 45 degrees, a degree is 78,847 m of longitude and 111,132 m of latitude.
    assertThat(site.positions().x()[1] - site.positions().x()[0]).isCloseTo(788.4, within(0.1));
    assertThat(site.positions().y()[1] - site.positions().y()[0]).isCloseTo(1111.3, within(0.1));
  }

  @Test
  void takesGeoJsonIdsFromWhereTheUserSays() {
    assertThat(samples.layout(SampleFiles.GEOJSON, "id=tag").ids()).containsExactly("5", "6");
    assertThat(samples.layout(SampleFiles.GEOJSON, "id=none").ids()).containsExactly("1", "2");
  }

  @Test
  void readsFeaturesOneToALineAndNotesOutlines() {
    var site =
        samples.layout(
            """
            {"id": "p", "geometry": {"type": "Point", "coordinates": [1, 2, 30]}}
            {"geometry": {"type": "LineString", "coordinates": [[1, 2], [1, 3]]}}
            {"id": 8, "geometry": {"type": "MultiPoint", "coordinates": [[1, 2, 35]]}}
            """);
    assertThat(site.ids()).containsExactly("p", "8");
    assertThat(site.positions().z()).containsExactly(30, 35);
    assertThat(site.notes()).anyMatch(note -> note.startsWith("1 lines and polygons"));
  }

  @Test
  void readsMinifiedGeoJsonLongerThanALine() {
    var feature = "{\"geometry\":{\"type\":\"Point\",\"coordinates\":[1,2]}}";
    var json =
        "{\"features\":["
            + String.join(",", Collections.nCopies(29_999, feature))
            + ","
            + feature.replace("1,2", "1,2.1")
            + "]}";
    assertThat(samples.layout(json).ids()).hasSize(30_000);
  }

  @ParameterizedTest
  @CsvSource({
    "10.01, NaN, line 6: the JSON is cut short or malformed",
    "45.01, 145, line 5: latitude 145.0",
    "45.01, '45.01, 3', line 5: only some points have a height",
    "'\"name\": \"b\",', '', line 5: not every point has the property",
    "4326, 3857, export the points in WGS 84",
    "Point, Pt, line 3: this is not a GeoJSON feature"
  })
  void refusesBadGeoJson(String good, String bad, String cause) {
    assertThat(samples.refusal(() -> samples.layout(SampleFiles.GEOJSON.replace(good, bad))))
        .contains(cause);
  }

  @Test
  void saysWhichOptionAFileBelongsTo() {
    assertThat(samples.refusal(() -> samples.layout(SampleFiles.K7))).endsWith("--links");
    assertThat(samples.refusal(() -> samples.layout(SampleFiles.TOSSIM))).endsWith("--links");
    assertThat(samples.refusal(() -> samples.links(SampleFiles.GEOJSON, null)))
        .endsWith("--layout");
  }

  @Test
  void kmlHeightsCountOnlyIfMeasuredFromOneLevel() {
    var mark =
        "<Placemark><Point><altitudeMode>%s</altitudeMode><coordinates>8,%s</coordinates></Point></Placemark>";
    var kml = "<kml>" + mark.formatted("absolute", "47,450") + mark + "</kml>";
    assertThat(samples.layout(kml.formatted("absolute", "47.001,2")).positions().z())
        .containsExactly(450, 2);
    var mixed = samples.layout(kml.formatted("relativeToGround", "47.001,2"));
    assertThat(mixed.positions().z()).containsOnly(0);
    assertThat(mixed.notes()).anyMatch(note -> note.startsWith("heights are left out"));
  }
}
