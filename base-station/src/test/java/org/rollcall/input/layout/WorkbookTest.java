package org.rollcall.input.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.input.layout.site.ReadOptions;
import org.rollcall.input.layout.site.Site;
import org.rollcall.input.layout.table.ColumnHints;
import org.rollcall.input.layout.text.HeapBudget;

class WorkbookTest {
  private static final String FIRST = "id,x,y/a,0,0/b,10,0";
  private static final String SECOND = "Upstairs/y,x,id/20,30,c";

  private final SampleFiles samples;

  WorkbookTest(@TempDir Path folder) {
    samples = new SampleFiles(folder);
  }

  /** Sheets S1, S2 and so on. A number that ends in "!" has the given format, or built-in ID. */
  private Path workbook(String format, String... sheets) {
    var type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    var relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    var parts = new TreeMap<String, String>();
    var names = new StringBuilder();
    var targets = new StringBuilder();
    for (int i = 1; i <= sheets.length; i++) {
      names.append("<sheet name='S%1$d' sheetId='%1$d' r:id='r%1$d'/>".formatted(i));
      targets.append(
          "<Relationship Id='r%1$d' Type='%2$s/worksheet' Target='s%1$d.xml'/>"
              .formatted(i, relations));
      parts.put(
          "xl/s" + i + ".xml",
          "<worksheet><sheetData>" + rows(sheets[i - 1]) + "</sheetData></worksheet>");
    }
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/workbook.xml' ContentType='%1$ssheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='%1$sstyles+xml'/></Types>"
            .formatted(type));
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='%s'><sheets>%s</sheets></workbook>".formatted(relations, names));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + targets + "</Relationships>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='%s'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='%s'/></cellXfs></styleSheet>"
            .formatted(format, format.matches("\\d+") ? format : "164"));
    var bytes = new TreeMap<String, byte[]>();
    parts.forEach((name, xml) -> bytes.put(name, xml.getBytes(StandardCharsets.UTF_8)));
    return samples.write("book", SampleFiles.zip(bytes));
  }

  private static String rows(String sheet) {
    var xml = new StringBuilder();
    var rows = sheet.split("/", -1);
    for (int row = 1; row <= rows.length; row++) {
      xml.append("<row r='" + row + "'>");
      char column = 'A';
      for (var cell : rows[row - 1].split(",", -1)) {
        var form =
            cell.matches("[\\d.]+!?")
                ? "<c r='%s%d' s='%d'><v>%s</v></c>"
                : "<c r='%s%d' s='%d' t='inlineStr'><is><t>%s</t></is></c>";
        xml.append(
            form.formatted(column++, row, cell.endsWith("!") ? 1 : 0, cell.replace("!", "")));
      }
      xml.append("</row>");
    }
    return xml.toString();
  }

  private static SiteLoader loader(boolean firstRules, String... sheets) {
    return new SiteLoader(
            new ReadOptions(ColumnHints.NONE, false, false, firstRules), new HeapBudget())
        .withSheets(List.of(sheets));
  }

  private static Site layout(Path file, String... sheets) {
    return loader(false, sheets).read(file, null, List.of());
  }

  @Test
  void readsTheFirstSheetAndNamesTheOthers() {
    var site = layout(workbook("0", FIRST, SECOND));
    assertThat(site.ids()).containsExactly("a", "b");
    assertThat(site.notes()).anyMatch(note -> note.contains("\"S2\"") && note.contains("--sheet"));
    assertThat(samples.refusal(() -> layout(workbook("0", "A cover", FIRST))))
        .contains("\"S2\"", "--sheet");
  }

  @Test
  void readsOneSheetOrSeveralEachByItsOwnHeader() {
    var file = workbook("0", FIRST, "", SECOND);
    assertThat(layout(file, "s3").ids()).containsExactly("c");
    assertThat(layout(file, "S3/S1").ids()).containsExactly("c", "a", "b");
    assertThat(layout(file, "all").positions().x()).containsExactly(0, 10, 30);
    assertThat(samples.refusal(() -> layout(file, "S9"))).contains("\"S9\"", "\"S3\"");
    assertThat(samples.refusal(() -> layout(samples.write("site", SampleFiles.LAYOUT), "S1")))
        .contains("no workbook");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id,x,y/b,5,5 | sheet \"S2\" line 2: duplicate ID \"b\", first on line 3 of",
        "id,lat,lon/c,47,8 | one sheet has degrees",
        "id,x,y,z/c,5,5,3 | sheet \"S1\" line 2: z is missing"
      })
  void refusesSheetsThatDoNotGoTogether(String second, String cause) {
    assertThat(samples.refusal(() -> layout(workbook("0", FIRST, second), "all"))).contains(cause);
  }

  @Test
  void oneWorkbookMayHoldTheLayoutAndTheLinks() {
    var file = workbook("0", FIRST + "/c,20,0", "src,dst/a,b", "to,from/c,b");
    assertThat(SampleFiles.deliveries(loader(false, "S1", "S2/S3").read(file, file, List.of())))
        .containsOnlyKeys("a>b", "b>a", "b>c", "c>b");
  }

  @ParameterizedTest
  @CsvSource({"14", "22", "31", "d\\-mmm", "[$-409]yyyy-mm-dd;@", "h:mm:ss.000"})
  void refusesADateAsACoordinate(String format) {
    var file = workbook(format, "id,x,y/a,0,0/b,46143!,0");
    assertThat(samples.refusal(() -> layout(file))).contains("line 3", "2026-05-01", "is a date");
    assertThat(loader(true).read(file, null, List.of()).positions().x()).containsExactly(0, 46143);
  }

  @ParameterizedTest
  @CsvSource({"2", "0.0 \"m\"", "0.0\\ \\m", "[Red]0.00", "General\\m", "0.00E+00"})
  void aNumberWithAUnitIsNoDate(String format) {
    assertThat(layout(workbook(format, "id,x,y/a,0,0/b,12.5!,0")).positions().x())
        .containsExactly(0, 12.5);
  }

  @Test
  void aNumberHasTheDigitsThatExcelShows() {
    var file =
        workbook("0", "id,x,y/1.1000000000000001,0,0/2.2999999999999998,9,0/12345678901234567,0,9");
    assertThat(layout(file).ids()).containsExactly("1.1", "2.3", "12345678901234567");
  }
}
