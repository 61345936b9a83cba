package org.rollcall.input.layout.table;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rollcall.input.layout.table.TableLines.Line;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.NumberParser;
import org.rollcall.input.layout.text.TextInput;

/** Works out the shape of a table whose columns have no known names, from its first rows. */
final class HeaderlessColumns {
  private final ExpectedColumns schema;
  private final ColumnHints hints;
  private final TextInput text;
  private final List<Line> rows;

  HeaderlessColumns(ExpectedColumns schema, ColumnHints hints, List<Line> sample, TextInput text) {
    this.schema = schema;
    this.hints = hints;
    this.text = text;
    rows = sample.stream().filter(line -> !line.isComment()).toList();
  }

  TableShape shape() {
    if (rows.isEmpty()) {
      throw text.problem("the file has no rows, only comments or empty cells");
    }
    var places = places();
    var bare = new TableShape(delimiter(places), List.of(), places, 0, 0);
    var cells = rows.stream().map(row -> bare.delimiter().split(row.text())).toList();
    int width = usualWidth(cells);
    if (isBareCoordinates(cells, width)) {
      places.clear();
      places.putAll(Map.of(ColumnMeaning.X, 0, ColumnMeaning.Y, 1));
    }
    int first = 0;
    while (first + 1 < rows.size() && isPreamble(first, cells, width, bare.delimiter())) {
      first++;
    }
    var body = cells.subList(first, cells.size());
    // A last column of words is a remark, not a height. A link's third is always its probability.
    places.entrySet().removeIf(place -> isAbsent(place.getKey(), place.getValue(), body, width));
    boolean chosen = schema.columns().stream().anyMatch(column -> hints.choice(column) != null);
    if (!chosen && (places.containsKey(ColumnMeaning.Z) || places.containsKey(ColumnMeaning.PDR))) {
      checkNoSpareNumbers(body.get(0), width, rows.get(first));
    }
    long lastPreambleLine = first == 0 ? 0 : rows.get(first - 1).number();
    int needed = Collections.max(places.values()) + 1;
    return new TableShape(
        bare.delimiter(), List.of(), places, Math.max(width, needed), lastPreambleLine);
  }

  /** Two numbers a row leave no room for an ID. */
  private boolean isBareCoordinates(List<List<String>> cells, int width) {
    var pairs =
        cells.stream()
            .filter(row -> row.size() == 2 && row.stream().allMatch(NumberParser::isNumber));
    return schema.equals(ExpectedColumns.LAYOUT)
        && width == 2
        && !hints.choosesAny(
            ColumnMeaning.ID,
            ColumnMeaning.X,
            ColumnMeaning.Y,
            ColumnMeaning.LAT,
            ColumnMeaning.LON)
        && 2 * pairs.count() >= cells.size();
  }

  private Map<ColumnMeaning, Integer> places() {
    var places = new EnumMap<ColumnMeaning, Integer>(ColumnMeaning.class);
    for (var column : schema.columns()) {
      if (hints.position(column) >= 0) {
        places.put(column, hints.position(column));
      }
    }
    boolean degrees =
        places.containsKey(ColumnMeaning.LAT) || places.containsKey(ColumnMeaning.LON);
    for (int i = 0; i < schema.order().size(); i++) {
      var column = schema.order().get(i);
      boolean unwanted =
          (degrees && column.kind == ColumnMeaning.Kind.LENGTH)
              || (column == ColumnMeaning.Z && hints.chooses(ColumnMeaning.X));
      if (hints.choice(column) == null && !unwanted && !places.containsValue(i)) {
        places.put(column, i);
      }
    }
    if (!schema.isMetBy(places.keySet())) {
      throw text.at(rows.get(0).number())
          .problem("no header here has all the columns that are needed; %s", schema.remedy());
    }
    return places;
  }

  /** The delimiter under which most cells make sense. */
  private Delimiter delimiter(Map<ColumnMeaning, Integer> places) {
    var essential = new EnumMap<>(places);
    essential.keySet().removeIf(ExpectedColumns::isOptional);
    var best = Delimiter.SPACES;
    long bestScore = 0;
    for (var delimiter : Delimiter.values()) {
      var shape = new TableShape(delimiter, List.of(), essential, 0, 0);
      long score = 0;
      for (var row : rows) {
        var cells = delimiter.split(row.text());
        // Where no row fits, the split that finds numbers still gives the clearest message.
        score += cells.stream().limit(places.size()).filter(NumberParser::isNumber).count();
        score += shape.fits(cells) ? 1000L * Math.min(cells.size(), places.size()) : 0;
      }
      if (score > bestScore) {
        best = delimiter;
        bestScore = score;
      }
    }
    return best;
  }

  private static int usualWidth(List<List<String>> cells) {
    var counts = new HashMap<Integer, Integer>();
    int usual = 0;
    for (var row : cells) {
      int weight = row.stream().anyMatch(NumberParser::isNumber) ? 1000 : 1;
      if (counts.merge(row.size(), weight, Integer::sum) > counts.getOrDefault(usual, 0)) {
        usual = row.size();
      }
    }
    return usual;
  }

  /** A title is passed over. A line that may as well be an unknown header is refused. */
  private boolean isPreamble(int row, List<List<String>> cells, int width, Delimiter delimiter) {
    var own = cells.get(row);
    var last = cells.get(cells.size() - 1);
    if (own.size() == 1 && width > 1 && own.get(0).contains(" ")) {
      return Delimiter.SPACES.split(own.get(0)).stream().filter(NumberParser::isNumber).count() < 2;
    }
    if (own.isEmpty()
        || own.stream()
            .anyMatch(cell -> NumberParser.isNumber(cell) || cell.equalsIgnoreCase("NaN"))
        || (own.size() == width
            && width > 1
            && own.stream().skip(1).allMatch(NumberParser::isAbsent))) {
      return false;
    }
    if (own.size() < width && hasDigit(own.subList(0, 1))) {
      return false; // A row that was cut short after its ID.
    }
    // In a list of links between nodes with names, a header can show only by being unlike the rows.
    if (own.size() == 2 && width == 2 && schema.equals(ExpectedColumns.LINKS)) {
      boolean unlike =
          last.stream().allMatch(NumberParser::isNumber) || (hasDigit(last) && !hasDigit(own));
      if (!unlike || isNamedBelow(own, cells, row)) {
        return false;
      }
    }
    // A header is wider than the rows where their last cells are empty.
    boolean mayBeHeader = own.size() == width || (own.size() > width && !delimiter.isBlank());
    if (mayBeHeader && schema.columns().stream().allMatch(column -> hints.position(column) < 0)) {
      throw text.at(rows.get(row).number())
          .problem(
              "the columns %s are not all known; %s, or start the line with \"# \" if it is a title",
              FileLine.quote(String.join(", ", own)), schema.remedy());
    }
    return true;
  }

  private static boolean hasDigit(List<String> cells) {
    return cells.stream().flatMapToInt(String::chars).anyMatch(Character::isDigit);
  }

  private static boolean isNamedBelow(List<String> own, List<List<String>> cells, int row) {
    return cells.stream().skip(row + 1L).anyMatch(other -> !Collections.disjoint(own, other));
  }

  private boolean isAbsent(ColumnMeaning column, int place, List<List<String>> body, int width) {
    if (!ExpectedColumns.isOptional(column) || hints.chooses(column)) {
      return false;
    }
    return place >= width
        || (column == ColumnMeaning.Z
            && body.stream()
                .noneMatch(row -> place < row.size() && NumberParser.isNumber(row.get(place))));
  }

  private void checkNoSpareNumbers(List<String> cells, int width, Line line) {
    int known = schema.order().size();
    if (width > known && cells.stream().skip(known).anyMatch(NumberParser::isNumber)) {
      throw text.at(line.number())
          .problem("there are %d columns and no header; %s", width, schema.remedy());
    }
  }
}
