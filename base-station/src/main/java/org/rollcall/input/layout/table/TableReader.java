package org.rollcall.input.layout.table;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rollcall.error.BadInputException;
import org.rollcall.input.layout.table.TableLines.Line;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.NumberParser;
import org.rollcall.input.layout.text.WorkbookCell;

/** The rows of delimited text, one at a time. No line that could be a row is passed over. */
public final class TableReader {
  private final TableLines lines;
  private final ExpectedColumns schema;
  private final TableShape shape;
  private final NumberParser numbers;
  private final Map<ColumnMeaning, Double> factors = new EnumMap<>(ColumnMeaning.class);
  private final List<String> header;
  private List<String> cells = List.of();
  private FileLine place;
  private long rows;

  public TableReader(
      TableLines lines, ExpectedColumns schema, ColumnHints hints, TableShape shape) {
    this.lines = lines;
    this.schema = schema;
    this.shape = shape;
    numbers = new NumberParser(hints.decimalMark(), shape.delimiter() == Delimiter.SEMICOLON);
    header = shape.headings().stream().map(HeaderCell::text).toList();
    place = lines.text().at(Math.max(1, shape.lastPreambleLine()));
    for (var column : schema.columns()) {
      var choice = hints.choice(column);
      if (choice != null && hints.chooses(column) && !has(column)) {
        throw place.problem(
            "no header has a column %s to use as %s; %s",
            FileLine.quote(choice), column.key(), schema.remedy());
      }
    }
    shape.places().forEach((column, i) -> factors.put(column, factor(column, i)));
  }

  public static TableReader open(TableLines lines, ExpectedColumns schema, ColumnHints hints) {
    var sample = lines.sample();
    var shape = new HeaderSearch(schema, hints).find(sample, line -> true, lines.text());
    if (shape == null) {
      shape = new HeaderlessColumns(schema, hints, sample, lines.text()).shape();
    }
    return new TableReader(lines, schema, hints, shape);
  }

  public TableShape shape() {
    return shape;
  }

  /** A note on how the columns were read. */
  public String describe() {
    return shape.describe(lines.text().isSheet());
  }

  /** The present row; before the first, the header. */
  public FileLine place() {
    return place;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not worth a dependency.
  public BadInputException problem(String cause, Object... values) {
    return place.problem(cause, values);
  }

  public boolean has(ColumnMeaning column) {
    return shape.places().containsKey(column);
  }

  public boolean next() {
    return next(Set.of());
  }

  /** Moves to the next row. A line that starts with a known ID is no comment. */
  public boolean next(Set<String> knownIds) {
    for (var line = lines.next(); line != null; line = lines.next()) {
      if (line.number() <= shape.lastPreambleLine()) {
        continue;
      }
      cells = shape.delimiter().split(line.text());
      if (line.isComment() && (cells.isEmpty() || !knownIds.contains(cells.get(0)))) {
        checkIsNoRow(line);
        continue;
      }
      place = lines.text().at(line.number());
      // Files that were joined end to end repeat their header.
      if (header.isEmpty() || !cells.equals(header)) {
        checkWidth();
        rows++;
        return true;
      }
    }
    numbers.checkMarks(
        schema.equals(ExpectedColumns.TRACE)
            ? "write it with a decimal point and no thousands"
            : "name the decimal mark with --columns decimal=comma or decimal=point");
    return false;
  }

  /** The cell as it is, and empty if the row or the table lacks it. */
  public String cell(ColumnMeaning column) {
    return cell(shape.places().getOrDefault(column, Integer.MAX_VALUE));
  }

  /** The same, by the column's index from 0. */
  public String cell(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  public String id(ColumnMeaning column) {
    var cell = cell(column);
    if (cell.isEmpty()) {
      throw unexpected(column);
    }
    return cell;
  }

  /** The cell in metres, degrees or seconds, or as a share of 1. */
  public double number(ColumnMeaning column) {
    var cell = cell(column);
    double factor = factors.getOrDefault(column, 1.0);
    if (column.kind == ColumnMeaning.Kind.ANGLE && DegreesParser.isSpelledOut(cell)) {
      return DegreesParser.parse(cell, column == ColumnMeaning.LAT)
          .orElseThrow(() -> unexpected(column));
    }
    var sign = column.kind.sign;
    if (!sign.isEmpty() && cell.endsWith(sign)) {
      cell = Delimiter.trim(cell, 0, cell.length() - sign.length());
      factor = column.kind.factor(sign);
    }
    double value = numbers.parse(cell, place);
    if (Double.isNaN(value)) {
      throw unexpected(column);
    }
    // Dividing by 100 is exact where multiplying by 0.01 is not, and a range is inclusive.
    return factor < 0.1 ? value / Math.rint(1 / factor) : value * factor;
  }

  public double number(ColumnMeaning column, double least, double most) {
    double value = number(column);
    if (value < least || value > most) {
      throw unexpected(column);
    }
    return value;
  }

  public BadInputException unexpected(ColumnMeaning column) {
    var cell = cell(column);
    return place.problem(
        "%s is %s; expected %s%s",
        column.key(),
        cell.isEmpty() ? "missing" : FileLine.quote(cell),
        column.kind.expected,
        remedy(column));
  }

  private String remedy(ColumnMeaning column) {
    if (lines.text().isSheet() && WorkbookCell.isDate(cell(column))) {
      return ", but the cell is a date; format it as a number and type the value again";
    }
    if (column != ColumnMeaning.Z && rows > 0 && NumberParser.isAbsent(cell(column))) {
      return cell(column).isEmpty() ? " (the row is incomplete, or the file is cut short)" : "";
    }
    if (cells.stream().noneMatch(NumberParser::isNumber) || (rows == 1 && header.isEmpty())) {
      return " (start a title or a remark with \"# \")";
    }
    return column == ColumnMeaning.Z ? ", or leave heights out with --columns z=none" : "";
  }

  private double factor(ColumnMeaning column, int i) {
    var unit = i < header.size() ? shape.headings().get(i).unit() : "";
    double factor = column.kind.factor(unit);
    if (Double.isNaN(factor)) {
      throw place.problem(
          "the unit of %s is not known; give %s and name the column %s",
          FileLine.quote(header.get(i)), column.kind.expected, column.key());
    }
    return factor;
  }

  private void checkWidth() {
    if (cells.isEmpty()) {
      throw place.problem("a quote is out of place; quote whole cells, and double a quote in one");
    }
    int width = shape.width();
    boolean endsInRemark = header.isEmpty() && !shape.places().containsValue(width - 1);
    boolean tooMany =
        cells.size() > width
            && !(endsInRemark && cells.stream().skip(width - 1L).noneMatch(NumberParser::isNumber));
    // Between spaces, nothing shows which cell of a short row is the missing one.
    boolean shifted =
        shape.delimiter().isBlank()
            && cells.size() < width
            && Collections.max(shape.places().values()) >= shape.places().size();
    if (tooMany || shifted) {
      throw place.problem(
          "the row has %d cells separated by %s where the table has %d; give every row the same"
              + " columns, and quote a cell that holds a separator",
          cells.size(), shape.delimiter().plural(), width);
    }
  }

  /** "#7,1,2" is either a sensor named #7 or a row that was struck out. */
  private void checkIsNoRow(Line line) {
    if (!schema.equals(ExpectedColumns.TRACE)
        && line.text().strip().matches("(?s)#[^#\\s].*")
        && cells.size() <= shape.width()
        && shape.fits(cells)
        && cells.stream().anyMatch(NumberParser::isNumber)) {
      var comment = lines.text().at(line.number());
      throw comment.problem(
          "%s may be an ID or start a comment; put the ID in quotes, or a space after the #",
          FileLine.quote(cells.get(0)));
    }
  }
}
