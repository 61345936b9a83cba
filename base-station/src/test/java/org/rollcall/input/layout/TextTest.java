package org.rollcall.input.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.input.layout.site.ReadOptions;
import org.rollcall.input.layout.table.ColumnHints;
import org.rollcall.input.layout.text.HeapBudget;
import org.rollcall.input.layout.text.InputLimits;

class TextTest {
  private static final String LAYOUT = "id,x,y\r\nK\u00FCche,1,2\r\nHall,3,4\r\n";

  private final Path folder;
  private final SampleFiles samples;

  TextTest(@TempDir Path folder) {
    this.folder = folder;
    samples = new SampleFiles(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void decodesPlainOrPacked(String encoding, boolean marked) {
    byte[] bytes = ((marked ? "\uFEFF" : "") + LAYOUT).getBytes(Charset.forName(encoding));
    assertThat(samples.layout(bytes, null).ids()).containsExactly("K\u00FCche", "Hall");
    assertThat(samples.layout(SampleFiles.gzip(bytes), null).ids())
        .containsExactly("K\u00FCche", "Hall");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1252"})
  void decodesAccentsFarIntoTheFile(String encoding) {
    var ids =
        IntStream.range(0, 30_000).mapToObj(i -> (i < 9000 ? "n" : "\u00E9t\u20AC") + i).toList();
    var content =
        ids.stream().map(id -> id + "," + id.length() + ",2\n").collect(Collectors.joining());
    assertThat(samples.layout(content.getBytes(Charset.forName(encoding)), null).ids())
        .isEqualTo(ids);
  }

  @Test
  void asksForAnEncodingThatItCannotTell() {
    var id = "\u0443\u0437\u0435\u043B";
    byte[] bytes = (id + ",1,2\n").getBytes(Charset.forName("windows-1251"));
    assertThat(samples.refusal(() -> samples.layout(bytes, null))).contains("--columns encoding=");
    assertThat(samples.layout(bytes, "encoding=windows-1251").ids()).containsExactly(id);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"caf\u00E9,1,2\nK\u00C3\u00BCche,3,4\n", "K\u00C3\u00BCche,1,2\ncaf\u00E9,3,4\n"})
  void refusesMixedEncodings(String bytes) {
    assertThat(
            samples.refusal(
                () -> samples.layout(bytes.getBytes(StandardCharsets.ISO_8859_1), null)))
        .startsWith("site line 2: ")
        .contains("UTF-8");
  }

  @Test
  void namesWhatIsNotText() {
    assertThat(samples.refusal(() -> SampleFiles.read(folder.resolve("gone"), null, null)))
        .isEqualTo("gone: no such file");
    assertThat(samples.refusal(() -> SampleFiles.read(folder, null, null))).contains("is a folder");
    assertThat(samples.refusal(() -> samples.layout(" \n")))
        .isEqualTo("site line 1: the file is empty");
    assertThat(samples.refusal(() -> samples.layout("1 2 3\r\n\1")))
        .startsWith("site line 2: this is binary");
    assertThat(samples.refusal(() -> samples.layout("PK\3\4"))).contains("save the sheet as CSV");
  }

  @Test
  void refusesGzipThatIsCutShort() {
    byte[] packed = SampleFiles.gzip(LAYOUT.getBytes(StandardCharsets.UTF_8));
    assertThat(
            samples.refusal(() -> samples.layout(Arrays.copyOf(packed, packed.length - 4), null)))
        .contains("cut short");
  }

  @Test
  void refusesGzipThatUnpacksBeyondReason() throws IOException {
    byte[] comments =
        SampleFiles.gzip(("# " + "a".repeat(1 << 19) + "\n").getBytes(StandardCharsets.UTF_8));
    var file = new ByteArrayOutputStream();
    file.write(SampleFiles.gzip(LAYOUT.getBytes(StandardCharsets.UTF_8)));
    for (int i = 0; i < 250; i++) {
      file.write(comments);
    }
    assertThat(samples.refusal(() -> samples.layout(file.toByteArray(), null)))
        .contains("times its packed size");
  }

  @Test
  void refusesAnEndlessLine() {
    assertThat(
            samples.refusal(
                () -> samples.layout("1 2 3\n" + "7".repeat(2 * InputLimits.MAX_LINE_CHARS))))
        .startsWith("site line 2: ")
        .contains("1,000,000 characters");
  }

  @Test
  void refusesAFileThatWouldNotFitTheHeap() {
    var rows = IntStream.range(0, 10_000).mapToObj(i -> i + " 1 2\n").collect(Collectors.joining());
    var sites =
        new SiteLoader(
            new ReadOptions(ColumnHints.NONE, false, false, false), new HeapBudget(1 << 20));
    assertThat(samples.refusal(() -> sites.read(samples.write("site", rows), null, List.of())))
        .contains("JAVA_OPTS=-Xmx1g");
  }
}
