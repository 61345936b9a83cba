package org.rollcall.input.layout.table;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rollcall.error.BadInputException;
import org.rollcall.input.layout.table.Lines.Line;
import org.rollcall.input.layout.text.Numbers;
import org.rollcall.input.layout.text.Place;

/** The rows of delimited text, one at a time. No line that could be a row is passed over. */
public final class Table {
  private final Lines lines;
  private final Schema schema;
  private final Shape shape;
  private final Numbers numbers;
  private final Map<Column, Double> factors = new EnumMap<>(Column.class);
  private final List<String> header;
  private List<String> cells = List.of();
  private Place place;
  private long rows;

  public Table(Lines lines, Schema schema, Hints hints, Shape shape) {
    this.lines = lines;
    this.schema = schema;
    this.shape = shape;
    numbers = new Numbers(hints.decimalMark(), shape.delimiter() == Delimiter.SEMICOLON);
    header = shape.headings().stream().map(Heading::text).toList();
    place = lines.text().at(Math.max(1, shape.lastPreambleLine()));
    for (var column : schema.columns()) {
      var choice = hints.choice(column);
      if (choice != null && hints.chooses(column) && !has(column)) {
        throw place.problem(
            "no header has a column %s to use as %s; %s",
            Place.quote(choice), column.key(), schema.remedy());
      }
    }
    shape.places().forEach((column, i) -> factors.put(column, factor(column, i)));
  }

  public static Table open(Lines lines, Schema schema, Hints hints) {
    var sample = lines.sample();
    var shape = new HeaderSearch(schema, hints).find(sample, line -> true, lines.text());
    if (shape == null) {
      shape = new Headerless(schema, hints, sample, lines.text()).shape();
    }
    return new Table(lines, schema, hints, shape);
  }

  public Shape shape() {
    return shape;
  }

  /** A note on how the columns were read. */
  public String describe() {
    return shape.describe(lines.text().isSheet());
  }

  /** The present row; before the first, the header. */
  public Place place() {
    return place;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not worth a dependency.
  public BadInputException problem(String cause, Object... values) {
    return place.problem(cause, values);
  }

  public boolean has(Column column) {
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
        schema.equals(Schema.TRACE)
            ? "write it with a decimal point and no thousands"
            : "name the decimal mark with --columns decimal=comma or decimal=point");
    return false;
  }

  /** The cell as it is, and empty if the row or the table lacks it. */
  public String cell(Column column) {
    int i = shape.places().getOrDefault(column, Integer.MAX_VALUE);
    return i < cells.size() ? cells.get(i) : "";
  }

  public String id(Column column) {
    var cell = cell(column);
    if (cell.isEmpty()) {
      throw unexpected(column);
    }
    return cell;
  }

  /** The cell in metres, degrees or seconds, or as a share of 1. */
  public double number(Column column) {
    var cell = cell(column);
    double factor = factors.getOrDefault(column, 1.0);
    if (column.kind == Column.Kind.ANGLE && Angles.isSpelledOut(cell)) {
      return Angles.parse(cell, column == Column.LAT).orElseThrow(() -> unexpected(column));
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

  public double number(Column column, double least, double most) {
    double value = number(column);
    if (value < least || value > most) {
      throw unexpected(column);
    }
    return value;
  }

  public BadInputException unexpected(Column column) {
    var cell = cell(column);
    return place.problem(
        "%s is %s; expected %s%s",
        column.key(),
        cell.isEmpty() ? "missing" : Place.quote(cell),
        column.kind.expected,
        remedy(column));
  }

  private String remedy(Column column) {
    if (column != Column.Z && rows > 0 && Numbers.isAbsent(cell(column))) {
      return cell(column).isEmpty() ? " (the row is incomplete, or the file is cut short)" : "";
    }
    if (cells.stream().noneMatch(Numbers::isNumber) || (rows == 1 && header.isEmpty())) {
      return " (start a title or a remark with \"# \")";
    }
    return column == Column.Z ? ", or leave heights out with --columns z=none" : "";
  }

  private double factor(Column column, int i) {
    var unit = i < header.size() ? shape.headings().get(i).unit() : "";
    double factor = column.kind.factor(unit);
    if (Double.isNaN(factor)) {
      throw place.problem(
          "the unit of %s is not known; give %s and name the column %s",
          Place.quote(header.get(i)), column.kind.expected, column.key());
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
            && !(endsInRemark && cells.stream().skip(width - 1L).noneMatch(Numbers::isNumber));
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
    if (!schema.equals(Schema.TRACE)
        && line.text().strip().matches("(?s)#[^#\\s].*")
        && cells.size() <= shape.width()
        && shape.fits(cells)
        && cells.stream().anyMatch(Numbers::isNumber)) {
      var comment = lines.text().at(line.number());
      throw comment.problem(
          "%s may be an ID or start a comment; put the ID in quotes, or a space after the #",
          Place.quote(cells.get(0)));
    }
  }
}
