package org.rollcall.input.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Tables and maps that lack positions, or whose numbers may not be what they seem. */
class CoordinateChecksTest {
  private static final String SPARES =
      "id,lat,lon\na,60,21.5\nspare,,\nb,60,21.501\nspare,None,NULL\n,,-\nc,0,0\n";

  private final SampleFiles samples;

  CoordinateChecksTest(@TempDir Path folder) {
    samples = new SampleFiles(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a 37.3646 -121.9011/b 37.2535 -122.0814/c 37.42 -121.84 | lat=2,lon=3",
        "id,X,Y/a,13.38886,52.51704/b,11.57549,48.13743 | lat=3,lon=2",
        "-33.861 151.211/-34.425 150.893/-32.927 151.776 | lat=1,lon=2",
        "51.50735 -0.12776 11/51.45451 -0.97813 61 | lat=1,lon=2",
        "0 0.0 12 40/1 0.0 31 42/2 0.0 55 38 | --mobility",
        "0 0.0 12 40/1 0.0 31 42/0 0.2 13 40 | --mobility",
        "id,x,y/a,0,0/b,0,0 | the positions are missing",
        "id,x,y/a,1,2/b,NULL,NULL | line 3: x is \"NULL\"; expected a number of metres; --skip-unplaced"
      })
  void namesTheDoubtAndTheWayOut(String rows, String wayOut) {
    assertThat(samples.refusal(() -> samples.layout(rows.replace('/', '\n')))).contains(wayOut);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a 37.3646 -121.9011/b 37.2535 -122.0814 | x=2,y=3 | 37.3646",
        "id,x (m),y (m)/a,37.3646,21.9011/b,37.2535,22.0814 | | 37.3646",
        "a 3.14159 2.71828/b 41.42135 17.32051/c 22.36068 66.14378 | | 3.14159",
        "a 62.26 0.94/b 60.46 0.94/c 58.66 2.14 | | 62.26",
        "0 0.0 12 40/1 0.0 31 42 | id=1,x=3,y=4 | 12",
        "2,5;4/10,5;4,5 | | 2.5"
      })
  void readsMetresThatAreStatedOrBeyondDoubt(String rows, String columns, double x) {
    assertThat(samples.layout(rows.replace('/', '\n'), columns).positions().x()[0]).isEqualTo(x);
  }

  @Test
  void readsMinutesSecondsAndHemispheres() {
    var site = samples.layout("site,latitude_dd,longitude_dd\na,33\u00B030'36\"S,W70 15.0\n");
    assertThat(site.degrees().latitudes()[0]).isCloseTo(-33.51, within(1e-9));
    assertThat(site.degrees().longitudes()).containsExactly(-70.25);
    assertThat(samples.refusal(() -> samples.layout("id,lat,lon\na,70 W,33 S\n")))
        .contains("decimal degrees");
  }

  @Test
  void leavesOutUnplacedRowsOnlyWhenAskedAndListsThem() {
    var site = samples.placed(SPARES);
    assertThat(site.ids()).containsExactly("a", "b");
    assertThat(site.notes())
        .contains("rows with no position, left out: 4 (spare, spare, line 6, c)");
    assertThat(samples.placed("x,y\n1,2\nNA,NA\n3,4\n").ids()).containsExactly("1", "3");
  }

  @Test
  void withMeasuredLinksANodeNeedsNoPosition() {
    var layout = samples.write("site", "id,x,y\n1,0,0\n2,,\n3,30,0\n");
    var site =
        SampleFiles.read(
            layout, samples.write("links", SampleFiles.LINKS + "3 4 1\n"), "unknown=keep");
    assertThat(site.ids()).containsExactly("1", "2", "3", "4");
    assertThat(site.positions().x()[1]).isNaN();
    assertThat(SampleFiles.distanceMetres(SampleFiles.drawing(site), 0, 1))
        .isCloseTo(2, within(1e-9));
  }

  @Test
  void readsEveryKindOfGeoJsonPoint() {
    var json =
        """
        {"features": [{"id": "spare", "geometry": null},
         {"id": "row", "geometry": {"type": "MultiPoint", "coordinates": [[1, 2], [1, 2.001]]}},
         {"id": "c", "geometry": {"type": "GeometryCollection", "geometries": [
           {"type": "Polygon", "coordinates": []}, {"type": "Point", "coordinates": [1, 2.002]}]}}]}
        """;
    assertThat(samples.refusal(() -> samples.layout(json)))
        .contains("line 1: \"spare\"", "--skip-unplaced");
    assertThat(samples.placed(json).ids()).containsExactly("row-1", "row-2", "c");
  }

  @Test
  void takesKmlIdsFromNamesElseDataElseNumbers() {
    var mark =
        "<Placemark><name>%s</name><ExtendedData><Data name='id'><value>%s</value></Data></ExtendedData><Point><coordinates>1, %s</coordinates></Point></Placemark>";
    var kml =
        "<kml>"
            + mark.formatted("oak", "7", "2,0")
            + mark
            + "<Placemark><LineString/></Placemark></kml>";
    assertThat(samples.layout(kml.formatted("elm", "8", "2.1")).ids())
        .containsExactly("oak", "elm");
    assertThat(samples.layout(kml.formatted("oak", "8", "2.1")).ids()).containsExactly("7", "8");
    var numbered = samples.layout(kml.formatted("oak", "7", "2.1,300"));
    assertThat(numbered.names()).isEqualTo(Map.of("1", "oak", "2", "oak"));
    assertThat(numbered.positions().z()).containsOnly(0);
  }

  @Test
  void namesTheRowOfASheet() {
    byte[] file =
        LayoutFixture.WORKBOOK.file(
            LayoutFixture.WORKBOOK
                .text
                .replace("<c r=\"C13\"><v>20</v></c>", "")
                .getBytes(StandardCharsets.UTF_8));
    assertThat(samples.refusal(() -> samples.layout(file, null)))
        .startsWith("site line 13: x is missing");
  }

  @ParameterizedTest
  @EnumSource(names = {"WORKBOOK", "KMZ", "KML", "GRAPHML"})
  void noXmlIsReadWithAnEntityOrEndlessNesting(LayoutFixture format) {
    var root = format == LayoutFixture.GRAPHML ? "<graphml>" : "<kml>";
    var entity =
        "<!DOCTYPE a [<!ENTITY e SYSTEM '"
            + samples.write("other", "9").toUri()
            + "'>]>"
            + root
            + "&e;";
    Map.of(entity, "remove the DOCTYPE", root + "<a>".repeat(99), "limit of 64")
        .forEach(
            (xml, cause) -> {
              Path file = samples.write("site", format.file(xml.getBytes(StandardCharsets.UTF_8)));
              assertThat(samples.refusal(() -> format.read(file))).contains(cause);
            });
  }

  @ParameterizedTest
  @CsvSource({"'graph [ ', 'a [ '", "'nodes:\n- pos: ', [", "'{\"ieeeAddr\":', ["})
  void noOtherFormatNestsEndlessly(String start, String opening) {
    assertThat(samples.refusal(() -> samples.links(start + opening.repeat(999), null)))
        .contains("limit of 64");
  }
}
