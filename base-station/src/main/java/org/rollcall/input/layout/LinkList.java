package org.rollcall.input.layout;

import java.util.List;

/** Reads a table of links: {@code src dst [probability]}. */
final class LinkList {
  private LinkList() {}

  static void read(Text text, Hints hints, LinkRows links, List<String> notes) {
    var table = Table.open(new Lines(text), Schema.LINKS, hints);
    boolean measured = table.has(Column.PDR);
    if (!measured && !hints.omits(Column.PDR) && !table.shape().ignored().isEmpty()) {
      throw table
          .place()
          .problem(
              "no column is known to hold the probability; choose one, as in --columns pdr=%s,"
                  + " or take every link as perfect with pdr=none",
              table.shape().ignored().get(0));
    }
    while (table.next()) {
      int sender = links.node(table.id(Column.SRC), table.place());
      int receiver = links.node(table.id(Column.DST), table.place());
      double delivery = measured ? table.probability(Column.PDR) : 1;
      if (links.joins(sender, receiver)) {
        links.add(sender, receiver, delivery, table.place());
      }
    }
    notes.add(text.describe("link list"));
    notes.add(table.shape().describe());
    if (links.size() == 0 || hints.symmetric() || links.hasTwoWayPair()) {
      return;
    }
    if (measured) {
      throw table
          .place()
          .problem(
              "the file ends with no pair measured in both directions, so no link is usable;"
                  + " if each row holds for both, add --columns symmetric=yes");
    }
    links.mirror(table.place());
    notes.add("no pair is listed both ways, so each row stands for both directions");
  }
}
