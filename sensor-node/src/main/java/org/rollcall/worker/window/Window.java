package org.rollcall.worker.window;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.radio.csma.MoteEvent;

/**
 * One JVM's share of an exchange with the motes.
 *
 * @param serial counts the exchanges, so that one that is sent again is acted out only once
 * @param query that of a round that begins here, for the sensors that may later move to this JVM
 */
public record Window(long serial, byte @Nullable [] query, List<MoteEvent> cues) {}
