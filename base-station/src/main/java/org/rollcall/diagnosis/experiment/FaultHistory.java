package org.rollcall.diagnosis.experiment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Area;
import org.rollcall.state.FieldAction;
import org.rollcall.state.FieldChange;

/** How each dead node died, and when each jam began, for the referee. */
final class FaultHistory {

  private final Map<Integer, FieldChange> deaths = new HashMap<>();
  private final List<FieldChange> jams = new ArrayList<>();

  synchronized void add(FieldChange change) {
    if (change.kind() == FieldChange.Kind.JAMMED) {
      jams.add(change);
    } else {
      for (int node : change.nodes()) {
        deaths.compute(
            node, (key, old) -> change.kind() == FieldChange.Kind.REVIVED ? null : change);
      }
    }
  }

  /** Null for a node that was dead from the start. */
  synchronized @Nullable FieldChange death(int node) {
    return deaths.get(node);
  }

  /** The latest jam of an area. */
  synchronized @Nullable FieldChange jamOf(Area area) {
    FieldChange latest = null;
    for (FieldChange change : jams) {
      FieldAction.Jam jam = change.jam();
      latest = jam != null && jam.area().equals(area) ? change : latest;
    }
    return latest;
  }
}
