package org.rollcall.input.layout.format;

import org.rollcall.input.layout.site.Draft;
import org.rollcall.input.layout.table.Column;
import org.rollcall.input.layout.table.Lines;
import org.rollcall.input.layout.table.Schema;
import org.rollcall.input.layout.table.Table;

/** Reads a table of links: {@code src dst [probability]}, unless its rows are a matrix or gains. */
public final class LinkList {
  private LinkList() {}

  public static void read(Draft draft) {
    var hints = draft.hints;
    var links = draft.links;
    var lines = new Lines(draft.text);
    if (!draft.reading.firstRules()
        && hints.choice(Column.SRC) == null
        && hints.choice(Column.PDR) == null) {
      var rows = lines.sample().stream().filter(line -> !line.isComment()).toList();
      if (AdjacencyMatrix.readIfItIsOne(rows, lines, draft)) {
        return;
      }
      if (TossimGains.areBare(rows)) {
        TossimGains.read(lines, draft);
        return;
      }
    }
    var table = Table.open(lines, Schema.LINKS, hints);
    boolean measured = table.has(Column.PDR);
    if (!measured && !hints.omits(Column.PDR) && !table.shape().ignored().isEmpty()) {
      throw table.problem(
          "no column is known to hold the probability; choose one, as in --columns pdr=%s,"
              + " or take every link as perfect with pdr=none",
          table.shape().ignored().get(0));
    }
    while (table.next()) {
      int sender = links.node(table.id(Column.SRC), table.place());
      int receiver = links.node(table.id(Column.DST), table.place());
      links.add(sender, receiver, measured ? table.number(Column.PDR, 0, 1) : 1, table.place());
    }
    draft.noteFormat("link list");
    draft.notes.add(table.describe());
    if (measured) {
      links.requireTwoWayPair(hints, table.place());
    } else if (links.size() > 0 && !hints.symmetric() && !links.hasTwoWayPair()) {
      links.mirror(table.place());
      draft.notes.add("no pair is listed both ways, so each row stands for both directions");
    }
  }
}
