package org.rollcall.state;

/**
 * What the radios have spent since a diagnosis began. Frames and bytes count everything sent, the
 * station's share too. Energy counts the sensors alone, since the station is on mains.
 */
public record RadioCost(
    long frames,
    long bytes,
    double seconds,
    double joules,
    double busiestSensorJoules,
    int maxDepth) {}
