package org.rollcall.radio.csma;

import org.rollcall.field.Links;

/**
 * Whom each node's signal reaches.
 *
 * @param links those who can receive it
 * @param disturbed those whose channel it fills, who include the others
 */
record SignalReach(Links links, Links disturbed) {}
