package org.rollcall.radio;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Positions;

/**
 * What one step of the medium came to. It never changes, so any actor or thread may read it.
 *
 * @param tree null if the step was no round
 */
public record Outcome(
    Lives before,
    @Nullable Tree tree,
    Lives after,
    Positions positions,
    List<Incident> incidents) {}
