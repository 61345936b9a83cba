package org.rollcall.radio.csma;

import org.rollcall.field.signal.Signals;

/**
 * Whom each node's signal reaches.
 *
 * @param heard those who can receive it
 * @param disturbed those whose channel it fills, who include the others
 */
record SignalReach(Signals heard, Signals disturbed) {}
