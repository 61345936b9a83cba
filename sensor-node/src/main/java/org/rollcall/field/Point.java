package org.rollcall.field;

/** A place, in metres. */
public record Point(double x, double y, double z) {}
