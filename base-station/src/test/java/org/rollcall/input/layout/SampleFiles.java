package org.rollcall.input.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.field.Positions;
import org.rollcall.input.deployment.PositionsFromLinks;
import org.rollcall.input.layout.site.ReadOptions;
import org.rollcall.input.layout.site.Site;
import org.rollcall.input.layout.table.ColumnHints;
import org.rollcall.input.layout.text.HeapBudget;

/** Small files of each format, and ways to write them and to look at what was read. */
final class SampleFiles {
  static final String LAYOUT = "id,x,y\n1,21.5,23\n2,24.5,-20\n3,19.25,19\n";
  static final String LINKS = "1 2 0.9\n2 1 0.8\n2 3 0.5\n3 2 1\n";
  static final String TRACE = "#node time(s) x y\n1 2.5 3 4\n0 0 1.5 2\n0 2.5 7 8\n";
  static final String TOSSIM =
      "gain\t1\t2\t-95\ngain\t2\t1\t-95\nnoise\t1\t-105\t4\nnoise\t2\t-99\t4\n";
  static final String K7 =
      """
      {"node_count": 3, "channels": [11, 12]}
      datetime,src,dst,channel,mean_rssi,pdr,tx_count
      2018-01-11T16:32:22.0,1,2,11,-69.9,1.0,100
      2018-01-11T17:32:22.0,1,2,11,-69.9,0.5,100
      2018-01-11T16:42:22.0,1,2,12,-69.9,0.25,100
      2018-01-11T16:33:22.0,2,1,11,-69.9,0.8,100
      2018-01-11T16:34:22.0,2,3,,,0.7,100
      """;
  static final String COOJA =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <simconf>
        <simulation>
          <radiomedium>
            org.contikios.cooja.radiomediums.UDGM
            <transmitting_range>15.0</transmitting_range>
            <success_ratio_tx>0.9</success_ratio_tx>
            <success_ratio_rx>0.8</success_ratio_rx>
          </radiomedium>
          <motetype>
            <mote>
              <interface_config>Position<pos x="-7.5" y="0.25"/></interface_config>
              <interface_config>ContikiMoteID<id>7</id></interface_config>
            </mote>
          </motetype>
          <mote>
            <interface_config>Position<x>1.5</x><y>2</y><z>3</z></interface_config>
            <interface_config>MspMoteID<id>2</id></interface_config>
          </mote>
        </simulation>
        <plugin><plugin_config><mote>0</mote><script>log.log("x")</script></plugin_config></plugin>
      </simconf>
      """;
  static final String GEOJSON =
      """
      {"type": "FeatureCollection", "crs": {"properties": {"name": "EPSG:4326"}},
      "features": [
      {"type": "Feature", "properties": {"name": "a", "tag": 5},
       "geometry": {"type": "Point", "coordinates": [10.0, 45.0]}},
      {"type": "Feature", "properties": {"name": "b", "tag": 6},
       "geometry": {"type": "Point", "coordinates": [10.01, 45.01]}}
      ]}
      """;

  private final Path folder;

  SampleFiles(Path folder) {
    this.folder = folder;
  }

  Path write(String name, byte[] content) {
    try {
      return Files.write(folder.resolve(name), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path write(String name, String content) {
    return write(name, content.getBytes(StandardCharsets.UTF_8));
  }

  static Site read(@Nullable Path layout, @Nullable Path links, @Nullable String columns) {
    return new SiteLoader(
            new ReadOptions(ColumnHints.parse(columns), false, false, false), new HeapBudget())
        .read(layout, links, List.of());
  }

  /** As with {@code --skip-unplaced}. */
  Site placed(String content) {
    return new SiteLoader(new ReadOptions(ColumnHints.NONE, true, false, false), new HeapBudget())
        .read(write("site", content), null, List.of());
  }

  Site layout(String content) {
    return layout(content, null);
  }

  Site layout(String content, @Nullable String columns) {
    return read(write("site", content), null, columns);
  }

  Site layout(byte[] content, @Nullable String columns) {
    return read(write("site", content), null, columns);
  }

  Site links(String content, @Nullable String columns) {
    return read(null, write("links", content), columns);
  }

  /** The message of the refusal, without the folder. */
  String refusal(ThrowingCallable reading) {
    var problem = catchThrowableOfType(BadInputException.class, reading);
    assertThat(problem).as("a refusal").isNotNull();
    assertThat(problem.getMessage()).hasLineCount(1);
    return problem.getMessage().replace(folder + File.separator, "");
  }

  static List<String> nodes(Site site) {
    return IntStream.range(0, site.ids().size())
        .mapToObj(
            i ->
                site.ids().get(i)
                    + " "
                    + site.positions().x()[i]
                    + " "
                    + site.positions().y()[i]
                    + " "
                    + site.positions().z()[i])
        .toList();
  }

  static Map<String, Float> deliveries(Site site) {
    var links = Objects.requireNonNull(site.links());
    var byPair = new TreeMap<String, Float>();
    for (int i = 0; i < links.from().length; i++) {
      var pair = site.ids().get(links.from()[i]) + ">" + site.ids().get(links.to()[i]);
      assertThat(byPair.put(pair, links.delivery()[i])).as("an earlier " + pair).isNull();
    }
    return byPair;
  }

  static Positions drawing(Site site) {
    return PositionsFromLinks.complete(site);
  }

  static double distanceMetres(Positions places, int a, int b) {
    return Math.sqrt(places.distanceSquared(a, places.at(b)));
  }

  static byte[] zip(Map<String, byte[]> parts) {
    var packed = new ByteArrayOutputStream();
    try (var out = new ZipOutputStream(packed)) {
      for (var part : parts.entrySet()) {
        var entry = new ZipEntry(part.getKey());
        entry.setTimeLocal(LocalDateTime.of(2020, 1, 1, 0, 0));
        out.putNextEntry(entry);
        out.write(part.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  static byte[] gzip(byte[] content) {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }
}
