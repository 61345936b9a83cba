package org.rollcall.input.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.error.BadInputException;
import org.rollcall.field.Mobility;
import org.rollcall.input.layout.site.Site;
import org.rollcall.input.layout.text.SheetChoice;

/**
 * Damages valid files at random. Each must give a sound result, or one line that names the file.
 */
class MutatedFilesTest {
  private static final int TRIALS = Integer.getInteger("rollcall.mutations", 200);
  private static final List<String> SPLINTERS =
      List.of(
          "\"", "#", ",", ";", "\t", " ", "\n", "\r", "-", ".", "e99", "NaN", "%", "=", "<", "&",
          "{", "[", "]", "}", "null", "\u00E9", "\0", "x", "id", "0", "(", "//", "$", "*a", "&a ",
          ": ", "9999999");

  private final SampleFiles samples;

  MutatedFilesTest(@TempDir Path folder) {
    samples = new SampleFiles(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SampleFiles.LAYOUT,
        "1 2 3\n2 3 4\n",
        "Title\nname;lat;lon;\"a note\"\na;45,1;5,2;\"x;y\"\nb;45,2;5,3;\n",
        "# mote id x (m) y (m)\n1 2 3\n",
        SampleFiles.COOJA,
        SampleFiles.GEOJSON
      })
  void layouts(String valid) {
    mutate(valid, file -> assertSound(SampleFiles.read(file, null, null)));
    mutate(valid, file -> assertSound(SampleFiles.read(file, null, "x=3,y=2")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {SampleFiles.LINKS, "from,to\na,b\nb,c\n", SampleFiles.K7, SampleFiles.TOSSIM})
  void links(String valid) {
    var layout = samples.write("site", SampleFiles.LAYOUT);
    mutate(valid, file -> assertSound(SampleFiles.read(null, file, null)));
    mutate(valid, file -> assertSound(SampleFiles.read(layout, file, "unknown=skip")));
  }

  @Test
  void traces() {
    mutate(
        SampleFiles.TRACE,
        file ->
            assertThat(
                    ((Mobility.Trace)
                            MobilityTraceReader.read(file, new int[] {0, 1}, SheetChoice.FIRST))
                        .seconds())
                .isSorted());
  }

  @ParameterizedTest
  @ValueSource(strings = {"1\n2, 3\n", "id,status\n1,shadowed\n2,shadowed\n"})
  void idLists(String valid) {
    var roster = Set.of("1", "2", "3");
    mutate(
        valid,
        file -> assertThat(IdListReader.read(file, roster, SheetChoice.FIRST)).isSubsetOf(roster));
  }

  /** Every format, for a JVM with a small heap. It prints nothing unless a trial fails. */
  public static void main(String[] folder) {
    var test = new MutatedFilesTest(Path.of(folder[0]));
    for (LayoutFixture format : LayoutFixture.values()) {
      test.mutate(format.text, format::file, file -> assertSound(format.read(file)));
    }
    for (LayoutFixture format : List.of(LayoutFixture.WORKBOOK, LayoutFixture.KMZ)) {
      Path bomb =
          test.samples.write(
              "bomb",
              format.file(("<kml>" + " ".repeat(70 << 20)).getBytes(StandardCharsets.UTF_8)));
      assertThat(test.samples.refusal(() -> format.read(bomb)))
          .contains("does not fit the Java heap");
    }
  }

  private void mutate(String valid, Consumer<Path> reading) {
    mutate(valid, bytes -> bytes, reading);
  }

  private void mutate(String valid, UnaryOperator<byte[]> packing, Consumer<Path> reading) {
    var random = new SplittableRandom(valid.hashCode());
    for (int trial = 0; trial < TRIALS; trial++) {
      var text = new StringBuilder(valid);
      for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
        int from = random.nextInt(text.length() + 1);
        int to = Math.min(text.length(), from + random.nextInt(12));
        switch (random.nextInt(4)) {
          case 0 -> text.delete(from, to);
          case 1 -> text.insert(random.nextInt(from + 1), text.substring(from, to));
          default -> text.insert(from, SPLINTERS.get(random.nextInt(SPLINTERS.size())));
        }
      }
      var file = samples.write("mutant", damaged(text.toString(), packing, random));
      try {
        reading.accept(file);
      } catch (BadInputException e) {
        assertThat(e.getMessage()).as(text.toString()).startsWith(file.toString()).hasLineCount(1);
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("trial " + trial + ": " + text.toString().replace("\n", "\\n"), e);
      }
    }
  }

  private static byte[] damaged(
      String text, UnaryOperator<byte[]> packing, SplittableRandom random) {
    byte[] bytes =
        text.getBytes(random.nextInt(8) == 0 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    bytes = packing.apply(bytes);
    bytes = random.nextInt(8) == 0 ? SampleFiles.gzip(bytes) : bytes;
    if (bytes.length > 0 && random.nextInt(8) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }
    return random.nextInt(8) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length + 1)) : bytes;
  }

  private static void assertSound(Site site) {
    assertThat(site.ids()).isNotEmpty().doesNotHaveDuplicates().doesNotContain("");
    var places = SampleFiles.drawing(site);
    for (double[] axis : List.of(places.x(), places.y(), places.z())) {
      assertThat(Arrays.stream(axis)).hasSameSizeAs(site.ids()).allMatch(Double::isFinite);
    }
    if (site.links() != null) {
      assertThat(SampleFiles.deliveries(site).values()).allMatch(share -> share > 0 && share <= 1);
    }
  }
}
