package org.rollcall.input.layout.site;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.DiskRadio;
import org.rollcall.input.layout.table.Hints;
import org.rollcall.input.layout.text.HeapBudget;

/** What has been read of a site so far. */
public final class Draft {
  public final Hints hints;
  public final HeapBudget budget;
  public final Nodes nodes;
  public final LinkRows links;
  public final List<String> notes;
  public @Nullable DiskRadio disk;

  /** With no nodes yet, the links name the roster. */
  public Draft(Nodes nodes, Hints hints, HeapBudget budget, List<String> notes) {
    this.hints = hints;
    this.budget = budget;
    this.nodes = nodes;
    this.notes = notes;
    links = new LinkRows(nodes, hints, budget);
  }
}
