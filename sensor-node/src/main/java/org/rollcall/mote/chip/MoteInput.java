package org.rollcall.mote.chip;

/** An event for the mote of a node, at a time of the field. */
public record MoteInput(int node, long micros, ChipEvent event) {}
