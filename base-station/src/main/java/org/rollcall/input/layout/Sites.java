package org.rollcall.input.layout;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Positions;
import org.rollcall.input.layout.site.Draft;
import org.rollcall.input.layout.site.Nodes;
import org.rollcall.input.layout.site.Site;
import org.rollcall.input.layout.table.Hints;
import org.rollcall.input.layout.text.HeapBudget;
import org.rollcall.input.layout.text.Text;

/** Reads a deployment from a layout, from link measurements, or from both. */
public final class Sites {
  private final Hints hints;
  private final HeapBudget budget;
  private final List<String> notes = new ArrayList<>();

  Sites(Hints hints, HeapBudget budget) {
    this.hints = hints;
    this.budget = budget;
  }

  /**
   * Reads the files, whose formats are recognised by content. With links alone, the roster is the
   * nodes that they name, in natural order.
   *
   * @param columns the text of {@code --columns}, such as {@code id=serial,x=2,y=3}
   * @throws BadInputException with the file, line and cause
   */
  public static Site read(@Nullable Path layout, @Nullable Path links, @Nullable String columns) {
    return new Sites(Hints.parse(columns), new HeapBudget()).read(layout, links);
  }

  Site read(@Nullable Path layout, @Nullable Path links) {
    Draft placed = layout == null ? null : readLayout(layout);
    Draft linked = links == null ? null : readLinks(links, placed);
    Site.Measured measured = linked == null ? null : linked.links.merge(notes);
    if (placed != null) {
      var nodes = placed.nodes;
      var positions = new Positions(nodes.axis(0), nodes.axis(1), nodes.axis(2));
      return new Site(nodes.ids(), positions, nodes.degrees(), placed.disk, measured, notes);
    }
    var ids = Objects.requireNonNull(linked).nodes.sort(Objects.requireNonNull(measured));
    notes.add(
        "no layout: the roster is the "
            + ids.size()
            + " nodes named, and the map is a drawing of their links");
    return new Site(ids, null, null, null, measured, notes);
  }

  private Draft readLayout(Path file) {
    try (var text = Text.open(file, hints.encoding())) {
      var format = Format.of(text);
      if (format.asLayout == null) {
        throw text.at(1)
            .problem("this is %s, with no positions; give it as --links", format.description);
      }
      var draft = new Draft(new Nodes(text, budget), hints, budget, notes);
      format.asLayout.read(text, draft);
      return draft;
    }
  }

  private Draft readLinks(Path file, @Nullable Draft layout) {
    try (var text = Text.open(file, hints.encoding())) {
      var format = Format.of(text);
      if (format.asLinks == null) {
        throw text.at(1)
            .problem(
                "this is %s with no rows of links; if it holds positions, give it as --layout",
                format.description);
      }
      var draft =
          new Draft(layout == null ? new Nodes(text, budget) : layout.nodes, hints, budget, notes);
      format.asLinks.read(text, draft);
      if (draft.links.size() == 0) {
        throw text.at(1).problem("the file has no link between two nodes of the field");
      }
      if (hints.symmetric()) {
        draft.links.mirror(text.at(0));
        notes.add("each row stands for both directions");
      }
      return draft;
    }
  }
}
