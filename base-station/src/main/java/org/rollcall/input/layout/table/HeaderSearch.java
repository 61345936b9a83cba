package org.rollcall.input.layout.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rollcall.input.layout.table.TableLines.Line;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.NumberParser;
import org.rollcall.input.layout.text.TextInput;

/** Looks for the line that names a table's columns, under any titles and comments. */
public record HeaderSearch(ExpectedColumns schema, ColumnHints hints) {
  private static final int MAX_COLUMNS = 2000;
  private static final int ROWS_COMPARED = 5;

  /** The shape given by the line that names the most columns, if any names enough. */
  public @Nullable TableShape find(List<Line> sample, Predicate<Line> eligible, TextInput text) {
    TableShape best = null;
    int bestScore = 0;
    for (int i = 0; i < sample.size(); i++) {
      var line = sample.get(i);
      if (best != null && isRow(line, best)) {
        break;
      }
      if (line.text().chars().noneMatch(Character::isLetter) || !eligible.test(line)) {
        continue;
      }
      var below = sample.subList(i + 1, sample.size());
      for (var delimiter : Delimiter.values()) {
        var shape = asHeader(line, delimiter, below);
        // A comment is the header only where no plain line is.
        int score =
            shape == null ? 0 : shape.places().size() + (line.isComment() ? 0 : MAX_COLUMNS);
        // Of two lines that name as much, the upper one is a title.
        if (score > bestScore || (score == bestScore && isTitleOf(best, shape))) {
          best = shape;
          bestScore = score;
        }
      }
    }
    if (best != null) {
      checkNoRowAbove(best, sample, text);
      checkNoColumnTwice(best, text.at(best.lastPreambleLine()));
    }
    return best;
  }

  private static boolean isTitleOf(@Nullable TableShape upper, @Nullable TableShape lower) {
    return upper != null
        && lower != null
        && upper.lastPreambleLine() < lower.lastPreambleLine()
        && !upper.headings().equals(lower.headings());
  }

  private static boolean isRow(Line line, TableShape shape) {
    var cells = shape.delimiter().split(line.text());
    return !line.isComment()
        && cells.size() <= shape.width()
        && shape.fits(cells)
        && shape.places().values().stream()
            .anyMatch(i -> i < cells.size() && cells.get(i).chars().anyMatch(Character::isDigit));
  }

  private @Nullable TableShape asHeader(Line line, Delimiter delimiter, List<Line> below) {
    if (!line.isComment()) {
      return asHeader(line, delimiter.split(line.text()), delimiter, below);
    }
    if (below.isEmpty() || below.stream().limit(ROWS_COMPARED).allMatch(Line::isComment)) {
      return null;
    }
    // A comment may list the columns with other separators than the rows have.
    for (var own : Delimiter.values()) {
      var shape = asHeader(line, own.split(line.uncommented()), delimiter, below);
      if (shape != null) {
        return shape;
      }
    }
    return delimiter.isBlank()
        ? null
        : asHeader(line, delimiter.split(line.text()), delimiter, below);
  }

  private @Nullable TableShape asHeader(
      Line line, List<String> cells, Delimiter delimiter, List<Line> below) {
    if (cells.size() > MAX_COLUMNS) {
      return null;
    }
    var headings = cells.stream().map(HeaderCell::of).toList();
    if (headings.stream().noneMatch(this::isKnown)) {
      return null;
    }
    var widths =
        below.stream()
            .filter(row -> !row.isComment())
            .limit(ROWS_COMPARED)
            .map(row -> delimiter.split(row.text()).size())
            .toList();
    if (delimiter == Delimiter.SPACES) {
      headings = rejoined(headings, widths.isEmpty() ? 0 : Collections.max(widths));
    }
    // Prose can hold an x and a y too, but it will not line up with the rows.
    boolean linesUp = widths.contains(headings.size());
    boolean allKnown = headings.stream().allMatch(this::isKnown);
    boolean plausible =
        line.isComment()
            ? linesUp && (allKnown || !delimiter.isBlank())
            : linesUp || allKnown || !delimiter.isBlank();
    var places = places(headings);
    return plausible && schema.isMetBy(places.keySet())
        ? new TableShape(delimiter, headings, places, headings.size(), line.number())
        : null;
  }

  /** Puts "x (m)" and "mote id" together again after a split at spaces. */
  private List<HeaderCell> rejoined(List<HeaderCell> words, int width) {
    var joined = new ArrayList<HeaderCell>();
    int surplus = words.size() - width;
    surplus -= (int) words.stream().filter(word -> word.word().isEmpty()).count();
    for (var word : words) {
      int last = joined.size() - 1;
      var pair = last < 0 ? null : HeaderCell.of(joined.get(last).text() + " " + word.text());
      if (pair != null && (word.word().isEmpty() || (surplus > 0 && isKnown(pair)))) {
        surplus -= word.word().isEmpty() ? 0 : 1;
        joined.set(last, pair);
      } else {
        joined.add(word);
      }
    }
    return joined;
  }

  private boolean isKnown(HeaderCell heading) {
    return schema.columns().stream().anyMatch(column -> rank(column, heading) >= 0);
  }

  private int rank(ColumnMeaning column, HeaderCell heading) {
    var choice = hints.choice(column);
    if (choice == null || hints.omits(column) || hints.position(column) >= 0) {
      return column.rank(heading);
    }
    return heading.text().equals(choice) ? 0 : heading.isNamed(choice) ? 1 : -1;
  }

  private Map<ColumnMeaning, Integer> places(List<HeaderCell> headings) {
    var places = new EnumMap<ColumnMeaning, Integer>(ColumnMeaning.class);
    // The user's choices go first, so that no usual name takes their columns.
    var columns = schema.columns();
    columns.sort(Comparator.comparing(column -> !hints.chooses(column)));
    for (var column : columns) {
      int place = hints.position(column) >= 0 ? hints.position(column) : usual(column, headings);
      if (place >= 0 && !hints.omits(column) && !places.containsValue(place)) {
        places.put(column, place);
      }
    }
    boolean degrees = hints.chooses(ColumnMeaning.LAT) || hints.chooses(ColumnMeaning.LON);
    boolean metres =
        !degrees && places.containsKey(ColumnMeaning.X) && places.containsKey(ColumnMeaning.Y);
    places.remove(metres ? ColumnMeaning.LAT : ColumnMeaning.X);
    places.remove(metres ? ColumnMeaning.LON : ColumnMeaning.Y);
    return places;
  }

  private int usual(ColumnMeaning column, List<HeaderCell> headings) {
    int best = -1;
    for (int i = 0; i < headings.size(); i++) {
      int rank = rank(column, headings.get(i));
      if (rank >= 0 && (best < 0 || rank < rank(column, headings.get(best)))) {
        best = i;
      }
    }
    return best;
  }

  private void checkNoColumnTwice(TableShape shape, FileLine header) {
    var headings = shape.headings();
    for (var column : shape.places().keySet()) {
      if (column == ColumnMeaning.POWER) {
        continue; // Such as "power (mW)" and "power (dBm)", neither of which tells the supply.
      }
      int place = shape.places().getOrDefault(column, 0);
      for (int i = place + 1; i < headings.size() && hints.position(column) < 0; i++) {
        if (rank(column, headings.get(i)) == rank(column, headings.get(place))) {
          throw header.problem(
              "both %s and %s could be %s; %s",
              FileLine.quote(headings.get(place).text()),
              FileLine.quote(headings.get(i).text()),
              column.key(),
              schema.remedy());
        }
      }
    }
  }

  private static void checkNoRowAbove(TableShape shape, List<Line> sample, TextInput text) {
    for (var line : sample) {
      if (line.number() >= shape.lastPreambleLine()) {
        return;
      }
      if (isRow(line, shape)
          && shape.delimiter().split(line.text()).stream().anyMatch(NumberParser::isNumber)) {
        throw text.at(line.number())
            .problem(
                "this reads as a row, but the header is on line %d; move it below, or start it with \"# \"",
                shape.lastPreambleLine());
      }
    }
  }
}
