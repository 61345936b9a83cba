package org.rollcall.input.layout.format;

import org.rollcall.input.layout.site.Draft;
import org.rollcall.input.layout.table.Column;
import org.rollcall.input.layout.table.Lines;
import org.rollcall.input.layout.table.Schema;
import org.rollcall.input.layout.table.Table;
import org.rollcall.input.layout.text.Text;

/** Reads a table of links: {@code src dst [probability]}. */
public final class LinkList {
  private LinkList() {}

  public static void read(Text text, Draft draft) {
    var hints = draft.hints;
    var links = draft.links;
    var table = Table.open(new Lines(text), Schema.LINKS, hints);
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
      double delivery = measured ? table.number(Column.PDR, 0, 1) : 1;
      if (links.joins(sender, receiver)) {
        links.add(sender, receiver, delivery, table.place());
      }
    }
    draft.notes.add(text.describe("link list"));
    draft.notes.add(table.shape().describe());
    if (links.size() == 0 || hints.symmetric() || links.hasTwoWayPair()) {
      return;
    }
    if (measured) {
      throw table.problem(
          "the file ends with no pair measured in both directions, so no link is usable;"
              + " if each row holds for both, add --columns symmetric=yes");
    }
    links.mirror(table.place());
    draft.notes.add("no pair is listed both ways, so each row stands for both directions");
  }
}
