package org.rollcall.input.layout;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.input.layout.site.ReadOptions;
import org.rollcall.input.layout.site.Site;
import org.rollcall.input.layout.site.SiteBuilder;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.HeapBudget;
import org.rollcall.input.layout.text.SheetChoice;
import org.rollcall.input.layout.text.TextInput;

/** Reads a deployment from a layout, from link measurements, or from both. */
public final class SiteLoader {
  private static final String NO_LINK = "the file has no link between two nodes of the field";

  private final ReadOptions reading;
  private final HeapBudget budget;
  private final Deque<String> sheets = new ArrayDeque<>();
  private final List<String> notes = new ArrayList<>();

  public SiteLoader(ReadOptions reading, HeapBudget budget) {
    this.reading = reading;
    this.budget = budget;
  }

  /** Names the sheets to read: an entry for each workbook, the layout's first. */
  public SiteLoader withSheets(List<String> names) {
    sheets.addAll(names);
    return this;
  }

  /**
   * Reads one file or both, whose formats are recognised by content unless they are named. Where no
   * node has a position, the roster is in natural order.
   *
   * @throws BadInputException with the file, line and cause
   */
  public Site read(@Nullable Path layout, @Nullable Path links, List<FileFormat> named) {
    boolean alone = layout == null || links == null;
    FileFormat first = named.isEmpty() ? null : named.get(0);
    FileFormat second = named.size() == 2 ? named.get(1) : null;
    if (alone && second != null) {
      throw new BadInputException("--format names two formats, but there is one file; name one");
    }
    if (!alone && first != null && second == null && !first.isLayout()) {
      second = first;
      first = null;
    }
    SiteDraft draft =
        read(layout == null ? Objects.requireNonNull(links) : layout, first, layout == null, alone);
    if (layout != null && links != null) {
      SiteDraft linked = read(links, second, true, false);
      if (linked.links.size() > 0) {
        draft.join(linked);
      }
      // A simulation that is given under both options has its radio, and no rows of links.
      if (linked.links.size() > 0
          ? draft.links.size() == 0
          : draft.disk == null || !linked.nodes.ids().equals(draft.nodes.ids())) {
        throw linked.text.problem(NO_LINK);
      }
    }
    if (!sheets.isEmpty()) {
      throw new BadInputException(
          "--sheet %s has no workbook to go with; give it once for each .xlsx, and several sheets as NAME/NAME"
              .formatted(FileLine.quote(sheets.element())));
    }
    boolean measured = draft.links.size() > 0;
    if (measured && links == null && reading.byDistance()) {
      measured = false;
      notes.add("--range or --propagation replaces the file's own links");
    }
    if (measured && reading.hints().symmetric()) {
      draft.links.mirror(draft.nodes.place(0));
      notes.add("each row stands for both directions");
    }
    return SiteBuilder.site(draft, measured);
  }

  private SiteDraft read(Path file, @Nullable FileFormat named, boolean wantsLinks, boolean alone) {
    var choice = new SheetChoice(sheets.peek(), reading.firstRules());
    try (var text = TextInput.open(file, reading.hints().encoding(), choice)) {
      var draft = new SiteDraft(text, reading, budget, notes, wantsLinks, alone);
      var format = read(draft, named);
      draft.close();
      if (wantsLinks
          && format != FileFormat.K7
          && (reading.played() || reading.channel() != null)) {
        throw text.problem(
            "this is %s; --play-links and --channel need a K7 trace", format.description);
      }
      boolean placed = draft.nodes.anyPlaced();
      if (!wantsLinks && !placed && (alone || draft.links.size() > 0)) {
        throw text.problem("this is %s, with no positions; give it as --links", format.description);
      }
      if (wantsLinks && draft.links.size() == 0 && draft.disk == null) {
        throw placed
            ? text.problem(
                "this is %s with no rows of links; if it holds positions, give it as --layout",
                format.description)
            : text.problem(NO_LINK);
      }
      return draft;
    }
  }

  private FileFormat read(SiteDraft draft, @Nullable FileFormat named) {
    if (draft.text.isSheet()) {
      sheets.poll();
    }
    var leftOut = draft.text.sheetsLeftOut();
    FileFormat format;
    try {
      format = FileFormat.read(draft, named);
    } catch (BadInputException e) {
      // The first sheet may be a cover.
      throw leftOut.isEmpty() ? e : new BadInputException(e.getMessage() + "; " + leftOut, e);
    }
    if (draft.text.nextSheet()) {
      throw draft.text.problem(
          "only tables of positions and lists of links can span sheets; name one with --sheet");
    }
    if (!leftOut.isEmpty()) {
      notes.add(leftOut);
    }
    return format;
  }
}
