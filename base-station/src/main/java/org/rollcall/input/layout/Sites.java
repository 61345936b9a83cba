package org.rollcall.input.layout;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a deployment from a layout, from link measurements, or from both. */
public final class Sites {
  private final Hints hints;
  private final HeapBudget budget;
  private final List<String> notes = new ArrayList<>();
  private Site.@Nullable Disk disk;

  Sites(Hints hints, HeapBudget budget) {
    this.hints = hints;
    this.budget = budget;
  }

  /**
   * Reads the files, whose formats are recognised by content. With links alone, the roster is the
   * nodes that they name, in natural order, and the positions are a drawing of the graph.
   *
   * @param columns the text of {@code --columns}, such as {@code id=serial,x=2,y=3}
   * @throws BadInputException with the file, line and cause
   */
  public static Site read(@Nullable Path layout, @Nullable Path links, @Nullable String columns) {
    return new Sites(Hints.parse(columns), new HeapBudget()).read(layout, links);
  }

  Site read(@Nullable Path layout, @Nullable Path links) {
    if (layout == null) {
      try (var text = open(Objects.requireNonNull(links, "a layout or links"))) {
        var nodes = new Nodes(text, budget);
        var measured = readLinks(text, nodes);
        return drawn(nodes, measured);
      }
    }
    var nodes = readLayout(layout);
    Site.Measured measured = null;
    if (links != null) {
      try (var text = open(links)) {
        measured = readLinks(text, nodes);
      }
    }
    return new Site(
        nodes.ids(),
        nodes.axis(0),
        nodes.axis(1),
        nodes.axis(2),
        true,
        nodes.degrees(),
        disk,
        measured,
        List.copyOf(notes));
  }

  private Text open(Path file) {
    return Text.open(file, hints.encoding());
  }

  private Nodes readLayout(Path file) {
    try (var text = open(file)) {
      var nodes = new Nodes(text, budget);
      var format = Format.of(text);
      switch (format) {
        case DELIMITED -> DelimitedLayout.read(text, hints, nodes, notes);
        case COOJA -> disk = CoojaLayout.read(text, nodes, notes);
        case GEOJSON -> GeoJsonLayout.read(text, hints, nodes, notes);
        case K7, TOSSIM ->
            throw text.at(1)
                .problem("this is %s, with no positions; give it as --links", format.description);
      }
      return nodes;
    }
  }

  private Site.Measured readLinks(Text text, Nodes nodes) {
    var links = new LinkRows(nodes, hints, budget);
    var format = Format.of(text);
    switch (format) {
      case DELIMITED -> LinkList.read(text, hints, links, notes);
      case K7 -> K7Trace.read(text, hints, links, budget, notes);
      case TOSSIM -> TossimGains.read(text, links, notes);
      case COOJA, GEOJSON ->
          throw text.at(1)
              .problem(
                  "this is %s with no rows of links; if it holds positions, give it as --layout",
                  format.description);
    }
    if (links.size() == 0) {
      throw text.at(1).problem("the file has no link between two nodes of the field");
    }
    if (hints.symmetric()) {
      links.mirror(text.at(0));
      notes.add("each row stands for both directions");
    }
    return links.merge(notes);
  }

  private Site drawn(Nodes nodes, Site.Measured links) {
    var ids = nodes.ids().stream().sorted(NaturalOrder::compare).toList();
    var sorted = new int[ids.size()];
    for (int i = 0; i < sorted.length; i++) {
      sorted[nodes.indexOf(ids.get(i))] = i;
    }
    Arrays.setAll(links.from(), link -> sorted[links.from()[link]]);
    Arrays.setAll(links.to(), link -> sorted[links.to()[link]]);
    var points = GraphDrawing.of(ids.size(), links);
    notes.add(
        "no layout: the roster is the "
            + ids.size()
            + " nodes named, and the map is a drawing of their links");
    return new Site(
        ids,
        points.xMetres(),
        points.yMetres(),
        new double[ids.size()],
        false,
        null,
        null,
        links,
        List.copyOf(notes));
  }
}
