package org.rollcall.input.layout.format;

import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.table.ColumnMeaning;
import org.rollcall.input.layout.table.ExpectedColumns;
import org.rollcall.input.layout.table.TableLines;
import org.rollcall.input.layout.table.TableReader;

/** Reads a table of links: {@code src dst [probability]}, unless its rows are a matrix or gains. */
public final class LinkTableReader {
  private LinkTableReader() {}

  public static void read(SiteDraft draft) {
    var hints = draft.hints;
    var links = draft.links;
    var lines = new TableLines(draft.text);
    if (!draft.reading.firstRules()
        && hints.choice(ColumnMeaning.SRC) == null
        && hints.choice(ColumnMeaning.PDR) == null) {
      var rows = lines.sample().stream().filter(line -> !line.isComment()).toList();
      if (AdjacencyMatrixReader.readIfItIsOne(rows, lines, draft)) {
        return;
      }
      if (TossimGainsReader.areBare(rows)) {
        TossimGainsReader.read(lines, draft);
        return;
      }
    }
    var table = TableReader.open(lines, ExpectedColumns.LINKS, hints);
    boolean measured = addRows(table, draft);
    while (draft.text.nextSheet()) {
      table = TableReader.open(new TableLines(draft.text), ExpectedColumns.LINKS, hints);
      if (addRows(table, draft) != measured) {
        throw table.problem("one sheet has a pdr and another has none; name sheets of one kind");
      }
    }
    if (measured) {
      links.requireTwoWayPair(hints, table.place());
    } else if (links.size() > 0 && !hints.symmetric() && !links.hasTwoWayPair()) {
      links.mirror(table.place());
      draft.notes.add("no pair is listed both ways, so each row stands for both directions");
    }
  }

  /** Gives whether the rows state their probability. */
  private static boolean addRows(TableReader table, SiteDraft draft) {
    var hints = draft.hints;
    var links = draft.links;
    boolean measured = table.has(ColumnMeaning.PDR);
    if (!measured && !hints.omits(ColumnMeaning.PDR) && !table.shape().ignored().isEmpty()) {
      throw table.problem(
          "no column is known to hold the probability; choose one, as in --columns pdr=%s,"
              + " or take every link as perfect with pdr=none",
          table.shape().ignored().get(0));
    }
    while (table.next()) {
      int sender = links.node(table.id(ColumnMeaning.SRC), table.place());
      int receiver = links.node(table.id(ColumnMeaning.DST), table.place());
      links.add(
          sender, receiver, measured ? table.number(ColumnMeaning.PDR, 0, 1) : 1, table.place());
    }
    draft.noteFormat("link list");
    draft.notes.add(table.describe());
    return measured;
  }
}
