package org.rollcall.worker.window;

import java.util.List;
import org.rollcall.mote.chip.MoteInput;

/**
 * One JVM's share of an exchange with the motes.
 *
 * @param serial counts the exchanges, so that one that is sent again is acted out only once
 */
public record Window(long serial, List<MoteInput> inputs) {}
