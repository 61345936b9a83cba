package org.rollcall.input.layout;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rollcall.error.BadInputException;
import org.rollcall.input.layout.site.ReadOptions;
import org.rollcall.input.layout.site.Site;
import org.rollcall.input.layout.table.ColumnHints;
import org.rollcall.input.layout.text.HeapBudget;
import org.rollcall.settings.SettingValue;

class FileFormatTest {
  private static final String NETWORK =
      "{\"nodes\": [{\"id\": \"1\"}, {\"id\": \"2\"}], \"links\": [{\"source\": \"1\", \"target\": \"2\"}]}";

  private final SampleFiles samples;

  FileFormatTest(@TempDir Path folder) {
    samples = new SampleFiles(folder);
  }

  private static Site read(
      @Nullable Path layout, @Nullable Path links, String format, long heapBytes) {
    return new SiteLoader(
            new ReadOptions(ColumnHints.NONE, false, false, false), new HeapBudget(heapBytes))
        .read(
            layout,
            links,
            format.isEmpty() ? List.of() : FileFormat.named(SettingValue.of(format, "--format")));
  }

  @ParameterizedTest
  @EnumSource(names = {"GEOJSON_SEQUENCE", "IOTLAB", "ZIGBEE2MQTT", "ZHA", "NETJSON", "MESHVIEWER"})
  void onlyTheShapeOfJsonChoosesItsReader(LayoutFixture format) throws IOException {
    var text = format.text.replace("\u001E", "");
    text =
        format == LayoutFixture.GEOJSON_SEQUENCE
            ? "{\"features\": [" + text.replace("\n", ",") + "]}"
            : text;
    text = format == LayoutFixture.ZHA ? "{\"result\": " + text + "}" : text;
    var mapper =
        JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonNodeFeature.WRITE_PROPERTIES_SORTED)
            .build();
    var members = text.substring(1);
    Site plain = format.read(samples.write("site", text));
    for (var variant :
        List.of(
            mapper.readTree(text).toPrettyString(),
            mapper.writeValueAsString(mapper.readTree(text)),
            " \n".repeat(100_000) + text,
            "// a remark\n".repeat(10_000) + "/* one * more */" + text,
            "{" + "\n".repeat(100_000) + members,
            "{\"about\": \"" + "x".repeat(200_000) + "\"," + members,
            "{\"tags\": [\"NetworkGraph\", \"FeatureCollection\", \"ieeeAddr\"]," + members,
            "{\"meta\": {\"cost\": 1, \"ieee\": 2, \"node_id\": 3, \"nodes\": 4, \"value\": \"digraph\"},"
                + members,
            "{\"columns\": [{},\n\"src\",\n\"datetime\"]," + members,
            "{\"type\": \"auth_ok\"}\n" + text)) {
      assertThat(format.read(samples.write("site", variant)))
          .as(variant.strip().substring(0, 40))
          .usingRecursiveComparison()
          .isEqualTo(plain);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"name\": \"NetworkGraph\", \"motes\": []} | an object with \"name\", \"motes\"",
        "[{\"x\": 1}] | a list that starts with an object with \"x\"",
        "[1, 2] | a list that starts with a plain value",
        "[] | an empty list"
      })
  void saysWhatUnknownJsonHoldsAndWhatIsRead(String json, String found) {
    assertThat(samples.refusal(() -> samples.layout(json)))
        .contains("this JSON is " + found + ";", "GeoJSON", "Zigbee2MQTT", "--format");
  }

  @Test
  void aTableMayStartWithABracket() {
    assertThat(samples.layout("[Site A]\n" + SampleFiles.LAYOUT).ids()).hasSize(3);
    assertThat(samples.layout("{a-1},0,0\n{a-2},5,0\n").ids()).containsExactly("{a-1}", "{a-2}");
  }

  @Test
  void featuresAreNotHeldTogetherButOtherJsonCountsAgainstTheHeap() {
    var outline = "{\"geometry\": {\"type\": \"LineString\", \"coordinates\": [[1, 2], [1, 3]]}},";
    var json =
        SampleFiles.GEOJSON.replace("\"features\": [", "\"features\": [" + outline.repeat(5000));
    assertThat(read(samples.write("site", json), null, "", 1 << 20).ids())
        .containsExactly("a", "b");
    var other = samples.write("site", json.replace("features", "things"));
    assertThat(samples.refusal(() -> read(other, null, "", 1 << 20)))
        .contains("does not fit the Java heap");
  }

  @Test
  void refusesAnEndlessEntryOrEndlessOtherData() {
    assertThat(samples.refusal(() -> samples.layout("{\"rows\": [" + "true,".repeat(2_000_000))))
        .contains("limit of 2,000,000 values");
    assertThat(
            samples.refusal(
                () -> samples.layout("{\"nodes\": [{},\n[" + "\"0123456789\",".repeat(100_000))))
        .contains("line 2", "1,000,000 characters");
  }

  @Test
  void aNamedFormatGoesToTheFileThatUsuallyHasIt() {
    var layout = samples.write("site", SampleFiles.LAYOUT);
    var links = samples.write("links", NETWORK);
    assertThat(samples.refusal(() -> read(layout, links, "", 1 << 20))).contains("--format");
    for (var name : List.of("netjson", "table, NetJSON")) {
      assertThat(SampleFiles.deliveries(read(layout, links, name, 1 << 20)))
          .containsOnlyKeys("1>2", "2>1");
    }
    var likeGains = samples.write("site", "id,x,y\ngain,1,2\nloss,3,4\n");
    assertThat(read(likeGains, samples.write("links", "gain,loss\n"), "table", 1 << 20).ids())
        .containsExactly("gain", "loss");
    assertThat(samples.refusal(() -> read(null, links, "table,netjson", 1 << 20)))
        .contains("one file");
    assertThat(samples.refusal(() -> read(null, links, "shp", 1 << 20)))
        .contains("shp", "geojson", "link-table", "zha");
  }

  @ParameterizedTest
  @EnumSource
  void someNameReadsEachFileAsTheGuessDoesAndNoNameCrashes(LayoutFixture format) {
    Path file = samples.write("site", format.file());
    boolean layout = format.key.equals("layout");
    var notes = new ArrayList<List<String>>();
    for (var named : FileFormat.values()) {
      try {
        notes.add(
            read(
                    layout ? file : null,
                    layout ? null : file,
                    named.name().replace('_', '-'),
                    1 << 24)
                .notes());
      } catch (BadInputException e) {
        assertThat(e.getMessage()).startsWith(file.toString()).hasLineCount(1);
      }
    }
    assertThat(notes).contains(format.read(file).notes());
  }
}
