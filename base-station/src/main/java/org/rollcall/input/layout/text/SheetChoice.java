package org.rollcall.input.layout.text;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * What to read of a workbook.
 *
 * @param names sheets with a slash between them, which no sheet's name may hold, or "all"; null for
 *     the first that is visible
 * @param asStored whether to take a number with all its stored digits, and a date as a number
 */
public record SheetChoice(@Nullable String names, boolean asStored) {
  public static final SheetChoice FIRST = new SheetChoice(null, false);

  List<Sheet> among(List<Sheet> sheets, FileLine file) {
    var visible = sheets.stream().filter(SheetChoice::isVisible).toList();
    if (names == null) {
      return visible.subList(0, 1);
    }
    if (names.equalsIgnoreCase("all") && sheets.stream().noneMatch(one -> isCalled(one, names))) {
      return visible;
    }
    return Stream.of(names.split("/", -1))
        .map(name -> find(name, sheets, file))
        .distinct()
        .toList();
  }

  private static Sheet find(String name, List<Sheet> sheets, FileLine file) {
    return sheets.stream()
        .filter(sheet -> isCalled(sheet, name))
        .findFirst()
        .orElseThrow(
            () ->
                file.problem(
                    "no sheet is called %s; give --sheet all, or one of %s",
                    FileLine.quote(name), list(sheets)));
  }

  private static boolean isCalled(Sheet sheet, String name) {
    return sheet.getName().strip().equalsIgnoreCase(name.strip());
  }

  static boolean isVisible(Sheet sheet) {
    return sheet.getVisibility() == SheetVisibility.VISIBLE;
  }

  static String list(List<Sheet> sheets) {
    return sheets.stream()
        .limit(20)
        .map(sheet -> FileLine.quote(sheet.getName()))
        .collect(Collectors.joining(", ", "", sheets.size() > 20 ? " and more" : ""));
  }
}
